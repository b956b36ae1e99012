/** The `env` array. Traces keep it in step with the host's environment, which other interpreters may change too. */
import type { Interpreter } from '../../vm/interpreter.js';
import { toText } from '../../vm/values/value.js';
import { ensureArray } from '../../vm/variables/operations.js';
import { addTrace } from '../../vm/variables/traces.js';
import type { VariableTable } from '../../vm/variables/variable.js';
import { type Environment, hostOf } from '../host.js';

function refresh(elements: VariableTable, environment: Environment, key: string): void {
  const element = elements.variable(key);
  element.content = Object.hasOwn(environment, key) ? environment[key] : undefined;
  if (element.isDefined) element.attach();
  else element.detachIfUnused();
}

function refreshAll(elements: VariableTable, environment: Environment): void {
  for (const key of new Set([...elements.names(), ...Object.keys(environment)])) {
    refresh(elements, environment, key);
  }
}

function store(environment: Environment, key: string, value: string): void {
  // Assignment would take `__proto__` for the prototype.
  Object.defineProperty(environment, key, { value, writable: true, enumerable: true, configurable: true });
}

export function createEnvironmentArray(interp: Interpreter): void {
  const array = interp.global.variables.variable('env');
  const elements = ensureArray(array, 'env', undefined, 'set');
  const { environment } = hostOf(interp);
  if (environment === undefined) return;
  // Each look at the process's environment is a call into the platform, so this takes as few as it can.
  for (const key of Object.keys(environment)) {
    const element = elements.variable(key);
    element.value = environment[key];
    if (element.value !== undefined) element.attach();
  }
  addTrace(array, {
    operations: ['read', 'write', 'unset', 'array'],
    fire(_interp, _name, key, operation) {
      if (operation === 'array') refreshAll(elements, environment);
      else if (key === undefined) return;
      else if (operation === 'read') refresh(elements, environment, key);
      else if (operation === 'unset') delete environment[key];
      else store(environment, key, toText(elements.variable(key).content ?? ''));
    },
  });
}
