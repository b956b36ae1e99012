/** The `tcl_platform` array. */
import type { Interpreter } from '../../vm/interpreter.js';
import type { Value } from '../../vm/values/value.js';
import { ensureArray } from '../../vm/variables/operations.js';
import { addTrace, removeTrace } from '../../vm/variables/traces.js';
import type { Variable, VariableTrace } from '../../vm/variables/variable.js';
import { hostOf } from '../host.js';

const HOST_FACTS = ['machine', 'os', 'osVersion', 'user'] as const;

const FIELDS: Readonly<Record<string, Value>> = {
  byteOrder: 'littleEndian',
  engine: 'Tcl',
  pathSeparator: ':',
  platform: 'unix',
  pointerSize: 8,
  wordSize: 8,
  machine: '',
  os: '',
  osVersion: '',
  user: '',
};

/** Gives an element its value when it is first read, unless it has been written by then. */
function fillOnRead(element: Variable, learn: () => Value): void {
  const trace: VariableTrace = {
    operations: ['read', 'write'],
    fire(_interp, _name, _key, operation) {
      removeTrace(element, trace);
      if (operation === 'read' && element.content === '') element.content = learn();
    },
  };
  addTrace(element, trace);
}

/** The host's facts take system calls to learn, so each waits until it is asked for. */
export function createPlatformArray(interp: Interpreter): void {
  const elements = ensureArray(interp.global.variables.variable('tcl_platform'), 'tcl_platform', undefined, 'set');
  for (const key in FIELDS) {
    const element = elements.variable(key);
    element.value = FIELDS[key];
    element.attach();
  }
  const { platform } = hostOf(interp);
  if (platform === undefined) return;
  for (const fact of HOST_FACTS) fillOnRead(elements.variable(fact), () => platform[fact] ?? '');
}
