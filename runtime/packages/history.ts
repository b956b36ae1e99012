/** The list of commands that were typed. */
import type { Definition } from '../../vm/commands/definition.js';
import { rewriteWords } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { globMatch } from '../../vm/values/glob.js';
import { List } from '../../vm/values/list.js';
import { asInteger } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { procedure } from './library-procedure.js';

class History {
  /** The number of the current event, which is the last one added. */
  current = 0;
  keep = 20;
  readonly events = new Map<number, string>();

  add(command: string): void {
    this.events.set(++this.current, command);
    this.events.delete(this.current - this.keep);
  }

  forgetOld(): void {
    for (const number of this.events.keys()) if (number <= this.current - this.keep) this.events.delete(number);
  }

  /** The number of an event that is given by its own, by an offset from the current one, or by a prefix or pattern. */
  find(event: Value): number {
    const text = toText(event);
    const integer = asInteger(event);
    if (integer === undefined) return this.search(text);
    const number = Number(integer) + (integer <= 0 ? this.current : 0);
    if (number <= this.current - this.keep) throw tclError(`event "${text}" is too far in the past`);
    if (number > this.current) throw tclError(`event "${text}" hasn't occured yet`);
    return number;
  }

  private search(pattern: string): number {
    const [number] =
      [...this.events].findLast(
        ([at, command]) => at < this.current && (command.startsWith(pattern) || globMatch(pattern, command)),
      ) ?? [];
    if (number === undefined) throw tclError(`no event matches "${pattern}"`);
    return number;
  }
}

const historyOf = perInterpreter(() => new History());

function trimEnd(command: string): string {
  let end = command.length;
  while (command[end - 1] === ' ' || command[end - 1] === '\n') end--;
  return command.slice(0, end);
}

function toCount(word: Value): number | undefined {
  const integer = asInteger(word);
  return integer === undefined ? undefined : Number(integer);
}

const SUBCOMMANDS: Record<string, Definition> = {
  add: procedure('::tcl::HistAdd event ?exec?', (interp, event, exec = '') => {
    if (!'exec'.startsWith(toText(exec))) throw tclError(`bad argument "${toText(exec)}": should be "exec"`);
    if (toText(event).trim() === '') return '';
    historyOf(interp).add(toText(event));
    return toText(exec) === '' ? '' : interp.evalScript(event, undefined, interp.root);
  }),

  change: procedure(
    '::tcl::HistChange newValue ?event?',
    (interp, command, event = 0) => {
      historyOf(interp).events.set(historyOf(interp).find(event), toText(command));
      return command;
    },
    ['0'],
  ),

  clear: procedure('::tcl::HistClear', (interp) => {
    historyOf(interp).events.clear();
    historyOf(interp).current = 0;
    return '';
  }),

  event: procedure(
    '::tcl::HistEvent ?event?',
    (interp, event = -1) => trimEnd(historyOf(interp).events.get(historyOf(interp).find(event)) ?? ''),
    ['-1'],
  ),

  info: procedure('::tcl::HistInfo ?count?', (interp, word = '') => {
    const { events, current, keep } = historyOf(interp);
    const count = toText(word) === '' ? keep : toCount(word);
    if (count === undefined) throw tclError(`bad integer "${toText(word)}"`);
    return [...events]
      .filter(([number]) => number > current - count)
      .sort(([left], [right]) => left - right)
      .map(([number, command]) => `${String(number).padStart(6)}  ${trimEnd(command).replaceAll('\n', '\n\t')}`)
      .join('\n');
  }),

  keep: procedure('::tcl::HistKeep ?count?', (interp, word = '') => {
    const history = historyOf(interp);
    const count = toText(word) === '' ? history.keep : (toCount(word) ?? -1);
    if (count < 0 || !Number.isSafeInteger(count)) throw tclError(`illegal keep count "${toText(word)}"`);
    history.keep = count;
    history.forgetOld();
    return count;
  }),

  nextid: procedure('::tcl::HistNextID', (interp) => historyOf(interp).current + 1),

  redo: procedure(
    '::tcl::HistRedo ?event?',
    (interp, event = -1) => {
      const history = historyOf(interp);
      const number = history.find(event);
      if (number === history.current) throw tclError('cannot redo the current event');
      const command = history.events.get(number) ?? '';
      history.events.set(history.current, command);
      return interp.evalScript(command, undefined, interp.root);
    },
    ['-1'],
  ),
};

const HISTORY = procedure('history ?arg ...?', (interp, args) => {
  const words = ['::tcl::history', ...(args.length === 0 ? ['info'] : args)];
  return interp.invoke(rewriteWords(interp, ['history'], 1, words, 1));
});

export const HISTORY_PROCEDURES = [HISTORY, ...Object.values(SUBCOMMANDS)];

export function createHistoryEnsemble(interp: Interpreter): void {
  const map = new List(Object.entries(SUBCOMMANDS).flatMap(([name, definition]) => [name, definition.name]));
  interp.call(['::namespace', 'ensemble', 'create', '-command', '::tcl::history', '-map', map]);
}
