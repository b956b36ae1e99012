import type { Interpreter } from '../interpreter.js';
import type { Namespace } from '../namespace.js';
import type { Procedure } from '../procedure.js';
import type { Value } from '../values/value.js';
import type { Binding } from './bindings.js';
import type { Definition } from './definition.js';
import type { Dispatcher } from './dispatcher.js';
import type { Ensemble } from './ensemble.js';
import type { Router } from './route.js';

/**
 * What a command gives back: its result, or null if it has handed control elsewhere by pushing a frame, raising a
 * completion or switching coroutines. A null from the interpreter's methods must be returned at once.
 */
export type Outcome = Value | null;

/** The body of a command. The first word is its name as called. It fails by throwing a `Completion`. */
export type Run = (interp: Interpreter, words: readonly Value[]) => Outcome;

export interface CommandWatcher {
  /** Runs once the command has its new name, and may refuse that by throwing. */
  checkRename?(): void;
  renamed?(oldName: string, newName: string): void;
  /** Runs while the command still has its name. */
  deleting?(name: string): void;
}

export class Command {
  /** At most one of these says what kind of command it is. */
  definition: Definition | undefined = undefined;
  procedure: Procedure | undefined = undefined;
  ensemble: Ensemble | undefined = undefined;
  /** The command that this one imports. */
  imported: Command | undefined = undefined;
  /** What else the command stands for, to whoever made it: a coroutine, an object, an alias. */
  subject: object | undefined = undefined;
  dispatcher: Dispatcher | undefined = undefined;
  router: Router | undefined = undefined;
  /** For a built-in: 0 until it has been traced, moved or reconfigured, and then a number that no other has had. */
  version = 0;
  /** A binding that only this command's going can end. Objects and coroutines seldom have a second. */
  firstBinding: Binding | undefined = undefined;
  /** The commands that import this one. */
  importers: Set<Command> | undefined = undefined;
  /** Told of renaming and deletion, in order. */
  watchers: readonly CommandWatcher[] = [];
  deleted = false;

  constructor(
    public name: string,
    public namespace: Namespace,
    public run: Run,
  ) {}

  get fullName(): string {
    return this.namespace.qualify(this.name);
  }

  /** The real command at the end of a chain of imports. */
  get origin(): Command {
    return this.imported?.origin ?? this;
  }
}
