/** The trees that the parsers make. Offsets are into the text that was parsed. */
import type { Completion } from '../vm/completion.js';
import { parseList } from '../vm/values/list-syntax.js';
import type { Literal } from '../vm/values/literal.js';
import { type Value, toText } from '../vm/values/value.js';

/** Literal text, with its backslashes replaced, or a substitution. */
export type Part = string | VariablePart | ScriptPart | PresetPart | CallPart;

export interface VariablePart {
  readonly kind: 'variable';
  readonly name: string;
  readonly key: readonly Part[] | undefined;
}

export interface ScriptPart {
  readonly kind: 'script';
  readonly commands: readonly ParsedCommand[];
}

/** A value that is already in an operand. Parsers make none. */
export interface PresetPart {
  readonly kind: 'preset';
  readonly operand: number;
}

/** A substitution that a dialect adds: the result of a command, given some text as its one argument. */
export interface CallPart {
  readonly kind: 'call';
  readonly command: string;
  readonly argument: readonly Part[];
}

export interface Word {
  readonly parts: readonly Part[];
  /** Its value, if it has no substitutions. */
  readonly text: string | undefined;
  /** Where its content starts, inside any braces or quotes. */
  readonly offset: number;
  /** Whether it has the `{*}` prefix. */
  readonly expands: boolean;
  /** Whether `text` is exactly what is written. */
  readonly verbatim: boolean;
  /** Offsets in `text` at which a backslash-newline became a space. */
  readonly joins: readonly number[] | undefined;
  /** Whether it is used as an index, and is a substitution followed by a signed constant. */
  readonly isOffsetIndex?: boolean;
  /** On a word of a command that is compiled as it is invoked: the argument itself. */
  readonly value?: Value;
}

export interface ParsedCommand {
  readonly words: readonly Word[];
  readonly from: number;
  readonly to: number;
  /** Whether any of its words does. */
  readonly expands: boolean;
}

/** Where parsing stopped, and why. */
export class SyntaxFault {
  /** Where the outermost command with the fault starts. */
  commandStart = 0;

  /** @param incomplete Whether more text could mend it. */
  constructor(
    readonly error: Completion,
    readonly offset: number,
    readonly incomplete: boolean,
  ) {}
}

/** The commands before a fault still run. */
export interface ParsedScript {
  readonly commands: readonly ParsedCommand[];
  readonly fault: SyntaxFault | undefined;
}

export type Expression =
  | { readonly kind: 'operand'; readonly parts: readonly Part[] }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | BinaryExpression
  | {
      readonly kind: 'conditional';
      readonly test: Expression;
      readonly then: Expression;
      readonly otherwise: Expression;
    }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] };

export interface BinaryExpression {
  readonly kind: 'binary';
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

export function literalWord(text: string, offset: number, value?: Value): Word {
  return { parts: [text], text, offset, expands: false, verbatim: true, joins: undefined, value };
}

/** The elements of a literal word that is a list, each as a word. Their offsets count from `origin`. */
export function elementsOf({ text = '' }: Pick<Word, 'text'>, origin = 0): Word[] {
  const starts: number[] = [];
  return parseList(text, 'list', starts).map((item, at) =>
    literalWord(toText(item), origin + starts[at] + ('{"'.includes(text[starts[at]]) ? 1 : 0)),
  );
}

export function presetWord(operand: number): Word {
  return {
    parts: [{ kind: 'preset', operand }],
    text: undefined,
    offset: 0,
    expands: false,
    verbatim: false,
    joins: undefined,
  };
}

export function allLiteral(words: readonly Word[]): boolean {
  return words.every((word) => word.text !== undefined);
}

/** Whether a word has backslashes that were replaced. tclsh then invokes its command, rather than inline it. */
export function isRespelled(word: Word): boolean {
  return word.text !== undefined && !word.verbatim;
}

export function runsCommands(part: Part): boolean {
  if (typeof part === 'string') return false;
  if (part.kind === 'call') return part.argument.some(runsCommands);
  return part.kind === 'script' || (part.kind === 'variable' && (part.key?.some(runsCommands) ?? false));
}

const HAS_SPACE = /[ \n]/;

/** Text with spaces is likely to be used as a list or a script, which a `Literal` can keep. */
export function deservesLiteral(text: string): boolean {
  return text.length > 2 && HAS_SPACE.test(text);
}

/** Where in a script the compiler or the walker is. */
export interface Position {
  /** The text that offsets in the syntax tree at hand refer to. */
  readonly source: Literal;
  /** The text whose lines errorInfo counts. */
  readonly base: Literal;
  /** Whether tclsh would evaluate the commands at hand without compiling them. */
  readonly direct: boolean;
  /** How many inlined bodies are open. */
  readonly nesting: number;
}
