/** The debugger's longer commands. */
import { matchPrefix } from '../../vm/commands/usage.js';
import { Code, Completion, tclError } from '../../vm/completion.js';
import { PROTECTED } from '../../vm/sites.js';
import { unexpected } from '../../vm/unwind.js';
import { type Value, toText } from '../../vm/values/value.js';
import { localNames } from '../../vm/variables/lookup.js';
import { Exit } from '../channels/exit.js';
import { breakpointText } from './breakpoints.js';
import type { Resumption, Stop } from './stop.js';

/** `rest` is the text after the command's name. */
type Action = (stop: Stop, rest: string) => Resumption | void;

/** How many lines `list` shows on each side. */
const CONTEXT = 5;

const COMMANDS: readonly (readonly [synopsis: string, summary: string, action: Action])[] = [
  ['break ?place? ?if condition?', 'stop at a line, file:line, proc or method; or list the breakpoints', setBreakpoint],
  ['delete ?number?', 'remove a breakpoint, or all', deleteBreakpoint],
  ['continue', 'run on', () => 'run'],
  ['step', 'run one command, entering procs', () => ({ shows: 'frame' })],
  ['next', 'run to the next command of this body', ({ body }) => ({ shows: 'frame', over: body })],
  ['finish', 'run until this body has ended', ({ body }) => ({ shows: 'frame', out: body })],
  ['where', 'show the stack', (stop) => stop.printStack()],
  ['up', 'select the caller', (stop) => select(stop, String(stop.selected + 1))],
  ['down', 'select the callee', (stop) => select(stop, String(stop.selected - 1))],
  ['frame ?number?', 'select a frame', (stop, number) => select(stop, number || String(stop.selected))],
  ['list', 'show the source around the command', listSource],
  ['vars', "show the frame's variables", showVariables],
  ['print expression', 'evaluate an expression in the frame', (stop, text) => evaluate(stop, 'expression', text)],
  ['eval script', 'evaluate a script in the frame', (stop, text) => evaluate(stop, 'script', text)],
  ['watch ?name?', 'show a variable at each stop; or show the watches', watch],
  ['unwatch ?name?', 'remove a watch, or all', unwatch],
  ['help', 'show this list', showHelp],
  ['quit', 'exit with status 1', quit],
];

/** What a lone letter means, where several commands start with it. */
const INITIALS: Readonly<Record<string, string>> = { d: 'delete', f: 'frame', u: 'up', w: 'where' };

export function runLongCommand(stop: Stop, line: string): Resumption | undefined {
  const [word, rest] = (/^(\S*)\s*(.*)$/s.exec(line) as RegExpExecArray).slice(1);
  if (word === '') return undefined;
  const names = COMMANDS.map(([synopsis]) => synopsis.split(' ')[0]);
  const name = word.length === 1 && word in INITIALS ? INITIALS[word] : matchPrefix(names, word);
  if (name === undefined) throw tclError(`unknown or ambiguous command "${word}": try :help`);
  const [synopsis, , action] = COMMANDS[names.indexOf(name)];
  const isMisused = rest === '' ? / [^?]/.test(synopsis.slice(0, name.length + 2)) : synopsis === name;
  if (isMisused) throw tclError(`should be "${synopsis}"`);
  return action(stop, rest) ?? undefined;
}

function setBreakpoint(stop: Stop, rest: string): void {
  const { breakpoints } = stop.owner;
  if (rest === '') return stop.print(breakpoints.all.length > 0 ? breakpoints.all.map(breakpointText) : ['none']);
  const [, place, condition] = /^(.*?)(?:\s+if\s+(.*))?$/s.exec(rest) as RegExpExecArray;
  const unbraced = /^\{([^{}]*)\}$/.exec(condition ?? '')?.[1] ?? condition;
  stop.print([breakpointText(breakpoints.add(place, unbraced, stop.body.statement.site.source.root.file))]);
}

function deleteBreakpoint({ owner: { breakpoints } }: Stop, number: string): void {
  if (number === '') breakpoints.all = [];
  else breakpoints.remove(number);
}

function select(stop: Stop, number: string): void {
  if (!/^\d+$/.test(number) || Number(number) >= stop.stack.length) throw tclError(`no frame "${number}"`);
  stop.selected = Number(number);
  stop.printFrame();
}

function listSource(stop: Stop): void {
  const { source, from } = stop.body.statement.site;
  if (source.root.isProtected) return stop.print([PROTECTED]);
  const current = source.writtenLineAt(from);
  const first = Math.max(current - CONTEXT, 1);
  const lines = source.root.text.trimEnd().split('\n', current + CONTEXT);
  const numbered = (text: string, line: number): string =>
    `${line === current ? '>' : ' '}${String(line).padStart(4)}  ${text}`.trimEnd();
  stop.print(lines.slice(first - 1).map((text, at) => numbered(text, first + at)));
}

function showVariables(stop: Stop): void {
  const { scope } = stop;
  stop.printVariables((scope.hasLocals ? localNames(scope, true) : scope.namespace.variables.names()).sort());
}

function evaluate(stop: Stop, kind: 'script' | 'expression', text: Value): void {
  const { interp } = stop;
  stop.hasEvaluated = true;
  try {
    const result = toText(interp.complete(() => interp.evalSource(kind, text), stop.scope));
    if (result !== '') stop.print([result]);
  } catch (thrown) {
    const isStray = thrown instanceof Completion && !thrown.fatal && thrown.code !== Code.Error;
    throw isStray ? unexpected(thrown) : thrown;
  }
}

function watch(stop: Stop, name: string): void {
  const { watches } = stop.owner;
  if (name !== '') watches.names.add(name);
  stop.printVariables(name === '' ? watches.names : [name]);
}

function unwatch({ owner: { watches } }: Stop, name: string): void {
  if (name === '') watches.names.clear();
  else if (!watches.names.delete(name)) throw tclError(`"${name}" is not watched`);
}

function showHelp(stop: Stop): void {
  stop.print(COMMANDS.map(([synopsis, summary]) => `:${synopsis.padEnd(30)}${summary}`));
}

function quit(): never {
  throw new Exit(1);
}
