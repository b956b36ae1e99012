/** The `tcl_platform` array. */
import type { Interpreter } from '../../vm/interpreter.js';
import type { Value } from '../../vm/values/value.js';
import { ensureArray } from '../../vm/variables/operations.js';
import { addTrace, removeTrace } from '../../vm/variables/traces.js';
import type { VariableTrace } from '../../vm/variables/variable.js';
import { hostOf } from '../host.js';

const HOST_FACTS = ['machine', 'os', 'osVersion', 'user'] as const;

const FIELDS: readonly (readonly [string, Value])[] = [
  ['byteOrder', 'littleEndian'],
  ['engine', 'Tcl'],
  ['pathSeparator', ':'],
  ['platform', 'unix'],
  ['pointerSize', 8],
  ['wordSize', 8],
  ...HOST_FACTS.map((fact) => [fact, ''] as const),
];

/** The host's facts take system calls to learn, so they are empty until the array is first read. */
export function createPlatformArray(interp: Interpreter): void {
  const array = interp.global.variables.variable('tcl_platform');
  const elements = ensureArray(array, 'tcl_platform', undefined, 'set');
  for (const [key, value] of FIELDS) {
    const element = elements.variable(key);
    element.value = value;
    element.attach();
  }
  const { platform } = hostOf(interp);
  if (platform === undefined) return;
  const trace: VariableTrace = {
    operations: ['read', 'array'],
    fire() {
      removeTrace(array, trace);
      for (const fact of HOST_FACTS) {
        const element = elements.entries.get(fact);
        if (element?.content === '') element.content = platform[fact] ?? '';
      }
    },
  };
  addTrace(array, trace);
}
