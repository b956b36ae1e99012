/** Coroutines as JavaScript's iterators. */
import type { Outcome } from '../../vm/commands/command.js';
import { deleteCommand, findCommand } from '../../vm/commands/table.js';
import { Coroutine } from '../../vm/coroutine.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { ensureNamespace } from '../../vm/namespace.js';
import type { Value } from '../../vm/values/value.js';
import { familyOf } from '../interps/family.js';
import type { AsyncOptions, EvalOptions, Script, TclType } from './public.js';
import { schedulerOf } from './scheduler.js';
import { type Task, sessionOf } from './session.js';
import { scriptTask } from './tasks.js';
import { TclValue, toValue } from './values.js';

const counterOf = perInterpreter(() => ({ count: 0 }));

class Iteration {
  private readonly body: Task;
  private coroutine: Coroutine | undefined = undefined;

  constructor(
    private readonly interp: Interpreter,
    private readonly script: Script,
    options: EvalOptions<TclType> | undefined,
  ) {
    this.body = scriptTask(interp, script, options);
  }

  get isDone(): boolean {
    return this.coroutine?.command.deleted ?? false;
  }

  /** Runs the coroutine until it yields or ends. `sent` is what its last `yield` gives. */
  step(sent: unknown): Task {
    const args = sent === undefined ? [] : [toValue(sent)];
    const read = (value: Value): unknown => (this.isDone ? new TclValue(value) : this.body.read(value));
    return { start: () => this.resume(args), read, source: this.body.source };
  }

  /** Deletes the coroutine, if it has not ended. */
  close(): void {
    const { interp, coroutine } = this;
    if (coroutine === undefined || this.isDone || familyOf(interp).isDisposed) return;
    sessionOf(interp).perform(() => deleteCommand(interp, coroutine.command));
  }

  private resume(args: Value[]): Outcome {
    const { interp, script } = this;
    if (this.isDone) return '';
    const named = typeof script === 'string' ? findCommand(interp, interp.global, script)?.subject : undefined;
    if (named instanceof Coroutine) this.coroutine ??= named;
    if (this.coroutine === undefined) return this.create();
    const { command } = this.coroutine;
    return command.run(interp, [command.fullName, ...args]);
  }

  private create(): null {
    const { interp, body } = this;
    const home = ensureNamespace(interp, interp.global, '::tcl::iterators');
    this.coroutine = new Coroutine(interp, home, `iterator${++counterOf(interp).count}`);
    return this.coroutine.startWith(body.start);
  }
}

export function* iterate(interp: Interpreter, script: Script, options?: EvalOptions<TclType>): Generator {
  const iteration = new Iteration(interp, script, options);
  try {
    for (let sent: unknown; ;) {
      const value = sessionOf(interp).run(iteration.step(sent));
      if (iteration.isDone) return value;
      sent = yield value;
    }
  } finally {
    iteration.close();
  }
}

export async function* iterateAsync(
  interp: Interpreter,
  script: Script,
  options?: AsyncOptions<TclType>,
): AsyncGenerator {
  const iteration = new Iteration(interp, script, options);
  try {
    for (let sent: unknown; ;) {
      const value = await schedulerOf(interp).run(iteration.step(sent), options?.signal);
      if (iteration.isDone) return value;
      sent = yield value;
    }
  } finally {
    iteration.close();
  }
}
