import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toText } from '../../vm/values/value.js';
import { refer } from '../../vm/variables/named.js';
import { locate } from '../../vm/variables/operations.js';
import { addTrace, removeTrace } from '../../vm/variables/traces.js';
import type { TraceOperation, Variable, VariableTrace } from '../../vm/variables/variable.js';
import { ScriptTrace, type TraceKind, operationList } from './script-trace.js';

class VariableScript extends ScriptTrace<TraceOperation> implements VariableTrace {
  /** @param lettered Whether the script gets the operation as its initial, as with `trace variable`. */
  constructor(
    interp: Interpreter,
    operations: readonly TraceOperation[],
    prefix: string,
    private readonly variable: Variable,
    private readonly lettered: boolean,
  ) {
    super(interp, operations, prefix);
  }

  fire(_interp: Interpreter, name: string, key: string | undefined, operation: TraceOperation): void {
    this.run([name, key ?? '', this.lettered ? operation[0] : operation]);
  }

  remove(): void {
    removeTrace(this.variable, this);
  }
}

function adding(lettered: boolean): TraceKind<TraceOperation>['add'] {
  return (interp, text, operations, prefix) => {
    const { base, name, key } = refer(interp, text);
    const variable = locate(base, name, key, 'trace');
    addTrace(variable, new VariableScript(interp, operations, prefix, variable, lettered));
  };
}

function list(interp: Interpreter, text: string): VariableScript[] {
  const { base, key } = refer(interp, text);
  const variable = key === undefined ? base.target : base.target.elements?.find(key);
  return variable?.watch?.traces.filter((trace) => trace instanceof VariableScript) ?? [];
}

const SHOWN = ['array', 'read', 'write', 'unset'] as const;

export const VARIABLE_TRACES: TraceKind<TraceOperation> = {
  ...operationList(['array', 'read', 'unset', 'write'], SHOWN),
  add: adding(false),
  list,
};

/** The same traces, as `trace variable`, `vdelete` and `vinfo` spell them. */
export const LETTERED_TRACES: TraceKind<TraceOperation> = {
  parse(word) {
    const letters = toText(word);
    if (/^[rwua]+$/.test(letters)) return SHOWN.filter((operation) => letters.includes(operation[0]));
    throw tclError(`bad operations "${letters}": should be one or more of rwua`, 'TCL', 'OPERATION', 'TRACE', 'BADOPS');
  },
  format: (operations) => [...'rwua'].filter((letter) => operations.some((name) => name[0] === letter)).join(''),
  add: adding(true),
  list,
};
