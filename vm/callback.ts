/** For a command that calls the same prefix many times, and that `yield` cannot cross. */
import type { Binding } from './commands/bindings.js';
import type { Interpreter } from './interpreter.js';
import { type FramelessEntry, adoptFrame, framelessEntry, roomAbove } from './jit/frameless.js';
import { type Value, toText } from './values/value.js';

/** How many calls pass between looks at whether the command has become a compiled proc. */
const LOOK_INTERVAL = 64;

/** Calls a command prefix with two more words, as `interp.call` does. A compiled proc is called without a frame. */
export class BinaryCallback {
  private binding: Binding | undefined = undefined;
  private entry: FramelessEntry | undefined = undefined;
  private calls = 0;

  constructor(
    private readonly interp: Interpreter,
    private readonly prefix: readonly Value[],
  ) {}

  wordsFor(first: Value, second: Value): Value[] {
    const { prefix } = this;
    return prefix.length === 1 ? [prefix[0], first, second] : [...prefix, first, second];
  }

  call(first: Value, second: Value): Value {
    const { interp, entry } = this;
    // A poller could suspend the interpreter, unless there is a barrier.
    if (entry !== undefined && this.binding?.command !== undefined && interp.pollers.length === 0) {
      const result = entry.run(roomAbove(interp, interp.frame), undefined, first, second);
      if (result !== undefined) return result ?? this.finishOrphans(this.wordsFor(first, second));
    }
    if (this.calls++ % LOOK_INTERVAL === 0) this.findEntry();
    return interp.call(this.wordsFor(first, second));
  }

  private findEntry(): void {
    const { interp, prefix } = this;
    this.binding = prefix.length === 1 ? interp.bindings.bind(interp.namespace, toText(prefix[0])) : undefined;
    this.entry = undefined;
    const command = this.binding?.command;
    if (command?.procedure?.plainCount !== 2 || command.procedure.code?.tiering?.unit === undefined) return;
    const entry = framelessEntry(interp, command.procedure, command.namespace);
    if (entry?.seesCaller === false) this.entry = entry;
  }

  /** Runs the frames that a frameless call has had to make. */
  private finishOrphans(words: readonly Value[]): Value {
    const { interp } = this;
    const { pending } = interp;
    interp.pending = undefined;
    return interp.complete(() => {
      adoptFrame(interp, words, interp.frame);
      interp.pending = pending;
      return null;
    });
  }
}
