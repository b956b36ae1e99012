/** Compiled patterns, and the choice of engine for each search. */
import type { Interpreter } from '../../vm/interpreter.js';
import { AutomatonMatcher } from './automaton/matcher.js';
import type { Detail, Match } from './match.js';
import { parsePattern } from './syntax/parser.js';
import type { Syntax } from './syntax/tree.js';

export class Pattern {
  readonly syntax: Syntax;
  readonly groupCount: number;
  readonly automaton: AutomatonMatcher;

  constructor(
    readonly source: string,
    readonly flags: number,
  ) {
    this.syntax = parsePattern(source, flags);
    this.groupCount = this.syntax.groupCount;
    this.automaton = new AutomatonMatcher(this.syntax);
  }

  /** Whether it matches anywhere in the text. */
  test(interp: Interpreter, text: string): boolean {
    return this.automaton.test(interp, text);
  }

  /** The first match in the text from `from` on. Constraints take that position for the start of the text. */
  find(interp: Interpreter, text: string, from: number, detail: Detail): Match | undefined {
    return this.automaton.find(interp, text, from, detail);
  }
}
