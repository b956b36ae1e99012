/** `linkedlist`: sequences that are named by handles. */
import { type Definition, command, subcommands } from '../../../vm/commands/definition.js';
import { tclError } from '../../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../../vm/interpreter.js';
import { checkListLength } from '../../../vm/limits.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { toPosition } from '../numbers.js';

/** The items before `first` have been removed, so that use as a queue takes constant time. */
interface Sequence {
  items: Value[];
  first: number;
}

const tableOf = perInterpreter(() => ({ sequences: new Map<string, Sequence>(), made: 0 }));

function toSequence(interp: Interpreter, handle: Value): Sequence {
  const sequence = tableOf(interp).sequences.get(toText(handle));
  if (sequence !== undefined) return sequence;
  throw tclError(`there is no linked list "${toText(handle)}"`, 'TICOL', 'LINKEDLIST', 'HANDLE', handle);
}

function countOf({ items, first }: Sequence): number {
  return items.length - first;
}

function offsetOf(sequence: Sequence, index: Value): number {
  const at = toPosition(index);
  if (at >= 0 && at < countOf(sequence)) return sequence.first + at;
  throw tclError(`index ${toText(index)} is out of range`, 'TICOL', 'LINKEDLIST', 'INDEX', index);
}

function remove(sequence: Sequence, offset: number): Value {
  if (offset > sequence.first) return sequence.items.splice(offset, 1)[0];
  const item = sequence.items[sequence.first++];
  if (sequence.first > countOf(sequence))
    Object.assign(sequence, { items: sequence.items.slice(sequence.first), first: 0 });
  return item;
}

export function linkedListCommand(): Definition {
  return subcommands(
    'linkedlist subcommand ?arg ...?',
    [
      command('add handle value', (interp, handle, value) => {
        const sequence = toSequence(interp, handle);
        checkListLength(sequence.items.length + 1);
        sequence.items.push(value);
        return countOf(sequence);
      }),
      command('count handle', (interp, handle) => countOf(toSequence(interp, handle))),
      command('create', (interp) => {
        const table = tableOf(interp);
        const handle = `linkedlist${++table.made}`;
        table.sequences.set(handle, { items: [], first: 0 });
        return handle;
      }),
      command('delete handle', (interp, handle) => {
        toSequence(interp, handle);
        tableOf(interp).sequences.delete(toText(handle));
        return '';
      }),
      command('get handle index', (interp, handle, index) => {
        const sequence = toSequence(interp, handle);
        return sequence.items[offsetOf(sequence, index)];
      }),
      command('remove handle index', (interp, handle, index) => {
        const sequence = toSequence(interp, handle);
        return remove(sequence, offsetOf(sequence, index));
      }),
    ],
    'subcommand',
  );
}
