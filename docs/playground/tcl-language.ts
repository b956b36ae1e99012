/**
 * Tcl highlighting. Braces are taken to hold code, as they mostly do. CodeMirror's own legacy Tcl mode is not used,
 * as it colours strings and operators as comments.
 */
import { StreamLanguage, type StringStream } from '@codemirror/language';

interface State {
  /** The brackets, braces and quotes that are open, innermost last. */
  open: string[];
  /** Whether the next word would be the name of a command. */
  isAtCommand: boolean;
}

const KEYWORDS = new Set(
  `break catch continue coroutine error for foreach if lmap method namespace package proc return switch tailcall throw
   try while yield yieldto`.split(/\s+/),
);
const CLAUSES = new Set(['else', 'elseif', 'finally', 'then', 'trap']);
const VARIABLE = /^\$(?:\{[^}]*\}|(?:\w|::)+)/;
const NUMBER = /^[-+]?(?:0[xob][\da-f]+|\d+\.?\d*(?:e[-+]?\d+)?)(?!\w)/i;

function inQuotes(stream: StringStream, state: State): string {
  if (stream.eat('"')) state.open.pop();
  else if (!stream.match(/^(?:[^"$[\\]|\\.?)+/)) stream.next();
  return 'string';
}

function punctuation(character: string, stream: StringStream, state: State): string | null {
  const { open } = state;
  if ('[{"'.includes(character)) open.push(character);
  else if (open.at(-1) === (character === ']' ? '[' : character === '}' ? '{' : '')) open.pop();
  // A brace with text right after it opens data or an expression more often than a script.
  state.isAtCommand = character === '[' || character === ';' || (character === '{' && /\s/.test(stream.peek() ?? ' '));
  return character === '"' ? 'string' : null;
}

function word(stream: StringStream, isCommand: boolean): string | null {
  if (stream.match(NUMBER)) return 'number';
  if (!stream.match(/^(?:[\w:.-]|\\.?)+/)) stream.next();
  const text = stream.current();
  if (CLAUSES.has(text) || KEYWORDS.has(text)) return isCommand || CLAUSES.has(text) ? 'keyword' : null;
  return isCommand && /^[\w:]/.test(text) ? 'name' : null;
}

function token(stream: StringStream, state: State): string | null {
  const isQuoted = state.open.at(-1) === '"';
  if (!isQuoted && stream.eatSpace()) return null;
  const isCommand = state.isAtCommand;
  state.isAtCommand = false;
  if (stream.match(VARIABLE)) return 'variableName';
  if (isQuoted && stream.peek() !== '[') return inQuotes(stream, state);
  if (isCommand && stream.match(/^#.*/)) return 'comment';
  // A quote opens a string only at the start of a word.
  const startsWord = /^[\s[{(]?$/.test(stream.string.charAt(stream.pos - 1));
  const character = stream.eat(startsWord ? /[[\]{};"]/ : /[[\]{};]/);
  return character ? punctuation(character, stream, state) : word(stream, isCommand);
}

export const tclLanguage = StreamLanguage.define<State>({
  name: 'tcl',
  startState: () => ({ open: [], isAtCommand: true }),
  token(stream, state) {
    const style = token(stream, state);
    if (stream.eol()) state.isAtCommand = !stream.string.endsWith('\\');
    return style;
  },
  indent: ({ open }, after, { unit }) => Math.max(open.length - Number(/^[}\]]/.test(after)), 0) * unit,
  languageData: { commentTokens: { line: '#' }, indentOnInput: /^\s*\}$/ },
});
