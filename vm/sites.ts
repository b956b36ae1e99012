/** The side table of a body: a tree of ranges of instructions, read only when something completes abruptly. */
import type { Literal } from './values/literal.js';

/** What stands for the text of a protected script. */
export const PROTECTED = '<protected>';

export abstract class Site {
  /** The instructions from `start` up to `end`. */
  end = 0;

  constructor(
    readonly parent: Site | undefined,
    public start: number,
  ) {}
}

/** A command, and where it is written. */
export class CommandSite extends Site {
  /** Where its result goes, if it can be evaluated from source in place of its instructions. */
  destination: number | undefined = undefined;
  /** Whether its instructions depend on what a command's name means. */
  assumes = false;
  private knownLine = 0;

  /**
   * @param base The script whose lines errorInfo counts: `source`, or one that has it as an inlined body.
   * @param direct Whether tclsh would not have compiled it, and so shows it in errorInfo around a failing substitution.
   */
  constructor(
    parent: Site | undefined,
    start: number,
    readonly source: Literal,
    readonly from: number,
    readonly to: number,
    readonly base: Literal,
    readonly direct: boolean,
  ) {
    super(parent, start);
  }

  /** A site for the same command, around a part of its own instructions. */
  again(parent: Site | undefined, start: number): CommandSite {
    return new CommandSite(parent, start, this.source, this.from, this.to, this.base, this.direct);
  }

  get text(): string {
    return this.source.text.slice(this.from, this.to);
  }

  /** Its line in `base`. */
  get line(): number {
    if (this.knownLine > 0) return this.knownLine;
    let line = this.source.lineAt(this.from);
    for (let inner = this.source; inner !== this.base && inner.parent !== undefined; inner = inner.parent) {
      line += inner.parent.lineAt(inner.offset) - 1;
    }
    return (this.knownLine = line);
  }
}

/** An inlined part of a command that tclsh would have invoked. An error that leaves it is traced as if it had been. */
export class BodySite extends Site {
  /** @param label What errorInfo says of it, if anything; followed by the line if `countsLines`. */
  constructor(
    parent: Site | undefined,
    start: number,
    readonly label: string | undefined,
    readonly countsLines: boolean,
  ) {
    super(parent, start);
  }
}

/** A place in the instructions, known once it has been reached. */
export interface Target {
  pc: number;
}

/** Where `break` and `continue` go. */
export class LoopSite extends Site {
  constructor(
    parent: Site | undefined,
    start: number,
    readonly onBreak: Target,
    readonly onContinue: Target | undefined,
  ) {
    super(parent, start);
  }
}

/** Any completion is put in `register`, and execution goes on at `end`. */
export class CatchSite extends Site {
  constructor(
    parent: Site | undefined,
    start: number,
    public register: number,
  ) {
    super(parent, start);
  }
}
