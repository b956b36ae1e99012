import type { Interpreter } from '../../../vm/interpreter.js';
import type { Lookahead } from '../syntax/tree.js';
import { type Alphabet, Boundary } from './alphabet.js';
import { Side, originSide } from './sides.js';

/** The text of one search, which starts at `origin` and sees nothing before it. */
export class Subject {
  constructor(
    private readonly interp: Interpreter,
    readonly text: string,
    readonly origin: number,
    private readonly alphabet: Alphabet,
    readonly satisfies: (subject: Subject, lookahead: Lookahead, at: number) => boolean,
  ) {}

  symbolBefore(at: number): number {
    if (at > this.origin) return this.alphabet.symbolOf(this.text.charCodeAt(at - 1));
    return originSide(this.text, at) === Side.Edge ? Boundary.Edge : Boundary.Resumption;
  }

  symbolAt(at: number): number {
    return at < this.text.length ? this.alphabet.symbolOf(this.text.charCodeAt(at)) : Boundary.Edge;
  }

  /** Accounts for work, in characters scanned, so that limits can stop it. */
  spend(characters: number): void {
    if ((this.interp.fuel -= 1 + (characters >> 5)) < 0) this.interp.poll();
  }
}
