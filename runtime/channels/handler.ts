/** The command prefix behind a channel or a transform that is written in Tcl. */
import { choices } from '../../vm/commands/usage.js';
import { Code, type Completion, attempt, isError, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toCompletion } from '../../vm/limits.js';
import { List, toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { familyOf } from '../interps/family.js';
import { Direction } from './device.js';

export function directionNames(directions: Direction): List {
  return new List([
    ...(directions & Direction.Read ? ['read'] : []),
    ...(directions & Direction.Write ? ['write'] : []),
  ]);
}

/** The directions in a list of `read` and `write`. `noun` is what errors call an item. */
export function toDirections(list: Value, noun: string): Direction {
  const items = toList(list);
  if (items.length === 0) throw tclError(`bad ${noun} list: is empty`);
  const toName = choices(noun, ['read', 'write']);
  return items.reduce<Direction>((all, item) => all | (toName(item) === 'read' ? Direction.Read : Direction.Write), 0);
}

export class Handler<Method extends string> {
  private readonly prefix: readonly Value[];
  private methods: readonly Method[] = [];

  constructor(
    readonly interp: Interpreter,
    private readonly command: Value,
    /** What the handler knows the channel or transform as. */
    readonly handle: string,
  ) {
    this.prefix = [...toList(command)];
  }

  /** Whether its interpreter has been deleted. */
  get isLost(): boolean {
    return familyOf(this.interp).isDisposed;
  }

  /** Asks which of the `known` methods it has. */
  initialize(mode: Direction, known: readonly Method[], required: readonly Method[]): void {
    const result = this.call('initialize' as Method, directionNames(mode));
    const names = attempt(() => toList(result));
    if (names === undefined) throw this.complaint(`returned non-list: ${toText(result)}`, ' initialize');
    const toMethod = choices('method', known, { exact: true });
    try {
      this.methods = names.toReversed().map(toMethod);
    } catch (thrown) {
      throw isError(thrown) ? this.complaint(`returned ${toText(thrown.value)}`, ' initialize') : thrown;
    }
    if (!required.every((method) => this.has(method))) throw this.complaint('does not support all required methods');
  }

  has(method: Method): boolean {
    return this.methods.includes(method);
  }

  /** Refuses a handler that has one method without another. */
  requireWith(method: Method, companion: Method): void {
    if (this.has(method) && !this.has(companion)) throw this.complaint(`supports "${method}" but not "${companion}"`);
  }

  complaint(fault: string, call = ''): Completion {
    return tclError(`chan handler "${toText(this.command)}${call}" ${fault}`);
  }

  call(method: Method, ...args: Value[]): Value {
    const { interp } = this;
    if (this.isLost) throw tclError('Owner lost');
    const words = new List([...this.prefix, method, this.handle, ...args]);
    try {
      return interp.eval(words, interp.root);
    } catch (thrown) {
      const completion = toCompletion(thrown);
      if (completion.fatal) throw this.isLost ? tclError('Owner lost') : completion;
      const error = completion.code === Code.Error ? completion : badCode(completion.code, words);
      error.logged = false;
      throw error.note(`chan handler subcommand "${method}"`);
    }
  }
}

function badCode(code: number, words: List): Completion {
  return tclError(`chan handler returned bad code: ${code}`).extendTrace(
    `\n    while executing\n"${words.toString()}"`,
  );
}
