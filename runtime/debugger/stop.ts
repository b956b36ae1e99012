/** One stop: what it shows, and the keys that end it. */
import { isError } from '../../vm/completion.js';
import type { Frame } from '../../vm/frame.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toCompletion } from '../../vm/limits.js';
import { toText } from '../../vm/values/value.js';
import { Exit, flushAllChannels } from '../channels/exit.js';
import { writeStandard } from '../channels/table.js';
import { runLongCommand } from './commands.js';
import type { Debugger } from './debugger.js';
import { readAnswer } from './input.js';
import { type Body, commandText, frameText } from './stack.js';
import { variableText } from './watches.js';

const PROMPT = '[R]un [T]race [N]ext [W]atch [Q]uit> ';

/** How far to go before the next stop. With neither body, one statement. */
export interface Motion {
  /** What that stop shows: just the command, also its frame, or also the whole stack. */
  readonly shows: 'command' | 'frame' | 'stack';
  /** To the next statement of this body, or past its end. */
  readonly over?: Body;
  /** Past the end of this body. */
  readonly out?: Body;
}

/** What ends a stop. */
export type Resumption = Motion | 'run';

export class Stop {
  /** The place in `stack` of the body that commands look at. */
  selected = 0;
  /** Whether the user has run code, which may have changed variables. */
  hasEvaluated = false;

  constructor(
    readonly interp: Interpreter,
    readonly owner: Debugger,
    readonly stack: readonly Body[],
  ) {}

  get body(): Body {
    return this.stack[this.selected];
  }

  get scope(): Frame {
    return this.body.statement.frame.scope;
  }

  /** Shows the stop, and takes commands until one resumes. Returns undefined to run on. */
  converse(reason: string | undefined, shows: Motion['shows']): Motion | undefined {
    flushAllChannels(this.interp);
    if (reason !== undefined) this.print([reason]);
    if (shows === 'stack') this.printStack();
    if (shows === 'frame') this.printFrame();
    else this.printCommand();
    for (;;) {
      const answer = readAnswer(this.interp, PROMPT);
      if (answer === undefined) this.owner.enabled = false;
      const resumption = answer === undefined ? 'run' : this.obey(answer);
      if (resumption !== undefined) return resumption === 'run' ? undefined : resumption;
    }
  }

  private obey(answer: string): Resumption | undefined {
    if (answer.length <= 1) return this.press(answer.toUpperCase());
    try {
      return runLongCommand(this, answer.replace(/^:\s*/, ''));
    } catch (thrown) {
      const error = toCompletion(thrown);
      if (!isError(error)) throw error;
      this.print([`error: ${toText(error.value)}`]);
      return undefined;
    }
  }

  private press(key: string): Resumption | undefined {
    if (key === 'R') return 'run';
    if (key === 'T') return { shows: 'stack' };
    if (key === 'N') return { shows: 'command' };
    if (key === 'Q') throw new Exit(1);
    if (key !== 'W') return undefined;
    this.owner.watches.areShown = !this.owner.watches.areShown;
    this.printCommand();
    return undefined;
  }

  print(lines: readonly string[]): void {
    writeStandard(this.interp, 'stderr', lines.map((line) => `${line}\n`).join(''));
  }

  printVariables(names: Iterable<string>): void {
    this.print([...names].map((name) => variableText(this.interp, this.scope, name)));
  }

  printStack(): void {
    this.print(this.stack.map(frameText));
  }

  printFrame(): void {
    this.print([frameText(this.body, this.selected)]);
    this.printCommand();
  }

  private printCommand(): void {
    const { names, areShown } = this.owner.watches;
    this.print([commandText(this.body)]);
    if (areShown) this.printVariables(names);
  }
}
