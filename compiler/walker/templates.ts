/** Walking the text of `subst`. See `lowerTemplate` for what a completion does there. */
import { Code, type Completion } from '../../vm/completion.js';
import type { Steps } from '../../vm/interpreter.js';
import { announceSize } from '../../vm/limits.js';
import { CatchSite } from '../../vm/sites.js';
import { type Value, joinParts } from '../../vm/values/value.js';
import { Parser } from '../parser.js';
import { type Part, type SyntaxFault, runsCommands } from '../syntax.js';
import type { Walker } from './scripts.js';

export class Template {
  private readonly parts: readonly Part[];
  private readonly fault: SyntaxFault | undefined;
  private at = 0;
  private text: Value = '';

  /** @param disabled The initials of the substitutions that are turned off. */
  constructor(
    private readonly walker: Walker,
    disabled: string,
  ) {
    ({ parts: this.parts, fault: this.fault } = new Parser(walker.source.text).template(disabled));
  }

  /** Goes on from the part at hand, or from after it if that has ended in `caught`. */
  *steps(caught?: Completion): Steps {
    const { walker, parts } = this;
    walker.site = undefined;
    if (caught?.code === Code.Error) throw caught;
    if (caught?.code === Code.Break) return this.text;
    if (caught !== undefined) this.add(caught.code === Code.Continue ? '' : caught.value);
    while (this.at < parts.length) {
      const part = parts[this.at];
      if (runsCommands(part)) walker.site = CATCH;
      this.add(typeof part === 'string' ? part : yield* walker.parts([part]));
      walker.site = undefined;
    }
    if (this.fault !== undefined) throw this.fault.error;
    return this.text;
  }

  private add(piece: Value): void {
    this.text = joinParts(this.text, piece);
    if (typeof this.text === 'string') announceSize(this.text.length);
    this.walker.waiting.length = 0;
    this.at++;
  }
}

/** Hands a completion to the `Walk` instruction, whose pc and register are both 0. */
const CATCH = new CatchSite(undefined, 0, 0);
