/** `struct`. A struct is a scalar variable with a trace, which holds the bytes and refuses ordinary use. */
import { type Definition, builtin, command } from '../../../vm/commands/definition.js';
import { tclError } from '../../../vm/completion.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import { List } from '../../../vm/values/list.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { refer } from '../../../vm/variables/named.js';
import { writeValue } from '../../../vm/variables/operations.js';
import { addTrace } from '../../../vm/variables/traces.js';
import type { TraceOperation, VariableTrace } from '../../../vm/variables/variable.js';
import { referToNew } from '../constants.js';
import { withSubcommands } from '../replacement.js';
import { Struct } from '../struct.js';

class StructTrace implements VariableTrace {
  readonly operations: readonly TraceOperation[] = ['read', 'write'];

  constructor(readonly struct: Struct) {}

  fire(): void {
    throw tclError('variable is a struct');
  }
}

export function findStruct(interp: Interpreter, name: Value): Struct | undefined {
  const { base, key } = refer(interp, name);
  const traces = key === undefined ? base.target.watch?.traces : undefined;
  return traces?.find((trace) => trace instanceof StructTrace)?.struct;
}

export function toStruct(interp: Interpreter, name: Value): Struct {
  const struct = findStruct(interp, name);
  if (struct === undefined) throw tclError(`"${toText(name)}" isn't a struct`, 'TICOL', 'STRUCT', 'LOOKUP', name);
  return struct;
}

function accessField(interp: Interpreter, path: Value, value: Value | undefined): Value {
  const text = toText(path);
  const dot = text.lastIndexOf('.');
  if (dot < 0) throw tclError(`expected name.field but got "${text}"`, 'TICOL', 'STRUCT', 'FIELD', path);
  const struct = toStruct(interp, text.slice(0, dot));
  if (value !== undefined) struct.set(text.slice(dot + 1), value);
  return struct.get(text.slice(dot + 1));
}

export function structCommand(): Definition {
  const create = command('struct name fields', (interp, variable, layout) => {
    const { base, name } = referToNew(interp, variable, 'struct');
    const struct = new Struct(layout);
    writeValue(interp, base, name, undefined, '');
    addTrace(base.target, new StructTrace(struct));
    return '';
  });
  const rows = [
    command('fields name', (interp, name) => new List([...toStruct(interp, name).fields.keys()])),
    command('set name.field ?value?', accessField),
    command('size name', (interp, name) => toStruct(interp, name).bytes.length),
  ];
  const dispatch = withSubcommands(rows);
  const definition = builtin(create.synopsis, [1, Infinity], (interp, words) => dispatch(interp, words, create.run));
  definition.subcommands = rows;
  return definition;
}
