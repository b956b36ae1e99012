/** Commands that only put other words in place of their first ones: aliases and ensembles. */
import type { Interpreter } from '../interpreter.js';
import type { Namespace } from '../namespace.js';
import { arrayOfValues } from '../values/arrays.js';
import { interned } from '../values/interning.js';
import { type Value, toText } from '../values/value.js';
import type { Binding } from './bindings.js';
import type { Command, Outcome } from './command.js';
import { rewriteWords } from './usage.js';

export interface Router {
  /** Counts the changes that end its routes. */
  readonly version: number;
  /** Where a call goes whose first argument is `word`; undefined if finding out takes more than a look. */
  route(word: Value): Route | undefined;
}

/** A command prefix, and what its first word was last found to mean. */
export class Route {
  private binding: Binding | undefined = undefined;
  private readonly version: number;
  private readonly exports: readonly string[];

  /**
   * @param word The subcommand that selects it; undefined for an alias.
   * @param home Where the first word of `prefix` is looked up.
   * @param exported The command of `home` that is a subcommand only because it is exported, if that is the case.
   */
  constructor(
    private readonly router: Router,
    private readonly word: string | undefined,
    readonly prefix: readonly Value[],
    private readonly home: Namespace,
    private readonly exported?: Command,
  ) {
    this.version = router.version;
    this.exports = home.exports;
    for (const word of prefix) if (typeof word === 'string') interned(word);
  }

  /** How many words of a call the prefix stands for. */
  get skip(): number {
    return this.word === undefined ? 1 : 2;
  }

  get isCurrent(): boolean {
    const { exported, home } = this;
    if (this.version !== this.router.version) return false;
    return (
      exported === undefined ||
      (home.exports === this.exports && !exported.deleted && exported.namespace === home && exported.name === this.word)
    );
  }

  serves(router: Router, word: Value): boolean {
    return router === this.router && (word === this.word || this.word === undefined) && this.isCurrent;
  }

  /** The binding of the prefix's command, unless that is missing or means something else in each object. */
  bind(interp: Interpreter): Binding | undefined {
    const { binding, home } = this;
    if (binding !== undefined && binding.holdsIn(home)) return binding;
    const found = interp.bindings.bind(home, toText(this.prefix[0]));
    return (this.binding = home.resolver === home || found?.found.namespace !== home.resolver ? found : undefined);
  }

  /** The prefix's command, if that is a proc. */
  procedureCommand(interp: Interpreter): Command | undefined {
    const command = this.bind(interp)?.command;
    return command?.procedure === undefined ? undefined : command;
  }

  /** The prefix, and then the words that it does not stand for. */
  expand(words: readonly Value[]): Value[] {
    const { prefix, skip } = this;
    const expanded = arrayOfValues(prefix.length + words.length - skip);
    for (let at = 0; at < prefix.length; at++) expanded[at] = prefix[at];
    for (let at = skip; at < words.length; at++) expanded[prefix.length + at - skip] = words[at];
    return expanded;
  }

  follow(interp: Interpreter, words: readonly Value[]): Outcome {
    const expanded = this.expand(words);
    const command = this.bind(interp)?.command;
    // Only a usage error needs to know how the words were written.
    if (command?.procedure?.accepts(expanded.length - 1))
      return command.procedure.call(interp, command.namespace, expanded);
    rewriteWords(interp, words, this.skip, expanded, this.prefix.length);
    return command === undefined ? interp.invoke(expanded, this.home) : command.run(interp, expanded);
  }
}
