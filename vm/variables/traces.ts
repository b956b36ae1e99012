import { Completion, isError, tclError } from '../completion.js';
import type { Interpreter } from '../interpreter.js';
import { toText } from '../values/value.js';
import {
  type TraceOperation,
  type Variable,
  VariableTable,
  type VariableTrace,
  type Watch,
  frameOf,
} from './variable.js';

const VERBS = { read: 'read', write: 'set', array: 'trace array', unset: 'unset' };

export function spell(name: string, key: string | undefined): string {
  return key === undefined ? name : `${name}(${key})`;
}

function noteTraces({ home }: Variable): void {
  if (home instanceof VariableTable) home.hasTraces = true;
}

export function addTrace(variable: Variable, trace: VariableTrace): void {
  variable.attach();
  noteTraces(variable);
  variable.watch ??= { traces: [], value: variable.value, active: false };
  variable.watch.traces = [trace, ...variable.watch.traces];
  variable.value = undefined;
  variable.owned = false;
  const frame = frameOf(variable);
  if (frame !== undefined) frame.ensureEpilogue().hasTracedLocals = true;
}

export function removeTrace(variable: Variable, trace: VariableTrace): void {
  if (variable.watch === undefined) return;
  variable.watch.traces = variable.watch.traces.filter((other) => other !== trace);
  dropIdleWatch(variable);
}

export function dropIdleWatch(variable: Variable): void {
  if (variable.watch === undefined || variable.watch.active || variable.watch.traces.length > 0) return;
  variable.value = variable.watch.value;
  variable.watch = undefined;
  variable.detachIfUnused();
}

/** Runs the traces for an access to `variable`: first those of the `array` that it was reached through. */
export function fireTraces(
  interp: Interpreter,
  array: Variable | undefined,
  variable: Variable,
  name: string,
  key: string | undefined,
  operation: TraceOperation,
): void {
  const arrayWatch = array?.watch?.active === false ? array.watch : undefined;
  if (variable.watch === undefined ? arrayWatch === undefined : variable.watch.active) return;
  variable.attach();
  noteTraces(variable);
  const watch = (variable.watch ??= { traces: [], value: variable.value, active: false });
  variable.value = undefined;
  watch.active = true;
  try {
    if (arrayWatch !== undefined) runTraces(interp, arrayWatch, name, key, operation);
    runTraces(interp, watch, name, key, operation);
  } catch (thrown) {
    throw isError(thrown) ? refusal(thrown, spell(name, key), operation) : thrown;
  } finally {
    watch.active = false;
    dropIdleWatch(variable);
  }
}

/** Runs one variable's traces. Nothing can refuse an unset, so errors are then ignored. */
export function runTraces(
  interp: Interpreter,
  watch: Pick<Watch, 'traces'>,
  name: string,
  key: string | undefined,
  operation: TraceOperation,
): void {
  for (const trace of watch.traces) {
    if (!trace.operations.includes(operation) || !watch.traces.includes(trace)) continue;
    try {
      trace.fire(interp, name, key, operation);
    } catch (thrown) {
      if (!(thrown instanceof Completion) || thrown.fatal) throw thrown;
      if (operation !== 'unset') throw isError(thrown) ? thrown : tclError(thrown.value);
    }
  }
}

function refusal(error: Completion, name: string, operation: TraceOperation): Completion {
  error.note(`${operation} trace on "${name}"`);
  error.value = `can't ${VERBS[operation]} "${name}": ${toText(error.value)}`;
  error.errorCode = operation === 'array' ? error.errorCode : `TCL ${operation.toUpperCase()} VARNAME`;
  error.logged = false;
  return error;
}
