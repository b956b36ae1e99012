import type { Interpreter } from '../../../vm/interpreter.js';
import { codeAt } from '../../../vm/values/code-units.js';
import type { Lookahead } from '../syntax/tree.js';
import { spend } from '../work.js';
import { type Alphabet, Boundary } from './alphabet.js';
import { Side, originSide } from './sides.js';

/** The text of one search, which starts at `origin` and sees nothing before it. */
export class Subject {
  /** Whether the search has looked at the end, so that more text could change its outcome. */
  reachedEnd = false;

  constructor(
    private readonly interp: Interpreter,
    readonly text: string,
    readonly origin: number,
    private readonly alphabet: Alphabet,
    readonly satisfies: (subject: Subject, lookahead: Lookahead, at: number) => boolean,
  ) {}

  symbolBefore(at: number): number {
    if (at > this.origin) return this.alphabet.symbolOf(codeAt(this.text, at - 1));
    return originSide(this.text, at) === Side.Edge ? Boundary.Edge : Boundary.Resumption;
  }

  symbolAt(at: number): number {
    if (at < this.text.length) return this.alphabet.symbolOf(codeAt(this.text, at));
    this.reachedEnd = true;
    return Boundary.Edge;
  }

  spend(characters: number): void {
    spend(this.interp, characters);
  }
}
