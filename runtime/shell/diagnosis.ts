/** What a terminal is told of an uncaught error, beyond tclsh's text. */
import { findCommand } from '../../vm/commands/table.js';
import { type Completion, abbreviate, attempt } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import type { Namespace } from '../../vm/namespace.js';
import { toList } from '../../vm/values/list.js';
import { toText } from '../../vm/values/value.js';
import { standardChannelOf } from '../channels/table.js';
import { currentDirectory } from '../files/locate.js';
import { type Paint, paintFor } from './colour.js';
import { nearestCommand } from './spelling.js';

const MAX_LINE = 200;

function shortPath(interp: Interpreter, file: string): string {
  const here = attempt(() => `${currentDirectory(interp)}/`);
  return here !== undefined && file.startsWith(here) ? file.slice(here.length) : file;
}

/** The file and line of the failing command, its source line, and a mark under its first word. */
function excerpt(interp: Interpreter, { origin }: Completion, paint: Paint): string[] {
  const root = origin?.source.root;
  if (origin === undefined || root?.file === undefined) return [];
  const number = origin.source.writtenLineAt(origin.offset);
  const place = `  at ${paint('cyan', `${shortPath(interp, root.file)}:${number}`)}`;
  if (root.isProtected) return [place];
  const line = root.text.split('\n', number).at(-1) ?? '';
  const [rest] = origin.source.text.slice(origin.offset).split('\n', 1);
  const gutter = (label: string): string => paint('dim', `  ${label.padStart(String(number).length)} | `);
  const lines = [place, gutter(String(number)) + abbreviate(line, MAX_LINE)];
  const column = line.lastIndexOf(rest);
  if (column < 0 || column >= MAX_LINE) return lines;
  const mark = '^'.repeat(/^[^\s;\]]{0,40}/.exec(rest)?.[0].length || 1);
  return [...lines, gutter('') + line.slice(0, column).replace(/[^\t]/g, ' ') + paint('red', mark)];
}

/** The namespace of the proc that the error arose in, as far as the name that it was called by tells. */
function namespaceOfFailure(interp: Interpreter, { errorStack = [] }: Completion): Namespace | undefined {
  const call = errorStack[2] === 'CALL' ? attempt(() => toList(errorStack[3])[0]) : undefined;
  return call === undefined ? undefined : findCommand(interp, interp.global, toText(call))?.origin.namespace;
}

function suggestion(interp: Interpreter, error: Completion, paint: Paint): string[] {
  const code = attempt(() => toList(error.errorCode ?? '').map(toText)) ?? [];
  if (code.length !== 4 || code.slice(0, 3).join(' ') !== 'TCL LOOKUP COMMAND') return [];
  const nearest = nearestCommand(interp, code[3], namespaceOfFailure(interp, error));
  return nearest === undefined ? [] : [`  did you mean "${paint('green', nearest)}"?`];
}

/** tclsh's text for an error, `trace`. On a terminal, where it arose and what may have been meant follow the message. */
export function explain(interp: Interpreter, error: Completion, trace = toText(error.value)): string {
  if (!standardChannelOf(interp, 'stderr')?.device.isTerminal || error.fatal) return trace;
  const paint = paintFor(2);
  const message = toText(error.value);
  const rest = trace.startsWith(message) ? trace.slice(message.length).replace(/^\n/, '') : trace;
  const lines = [paint('red', message), ...excerpt(interp, error, paint), ...suggestion(interp, error, paint)];
  return [...lines, ...(rest === '' ? [] : [paint('dim', rest)])].join('\n');
}
