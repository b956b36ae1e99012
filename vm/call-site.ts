import { InstructionCache } from './caches.js';
import type { Binding } from './commands/bindings.js';
import type { Command, Outcome } from './commands/command.js';
import type { Route, Router } from './commands/route.js';
import type { Interpreter } from './interpreter.js';
import type { Namespace } from './namespace.js';
import { type Value, toText } from './values/value.js';

/** The command that a call found last. */
export class CallSite extends InstructionCache {
  name: Value | undefined = undefined;
  binding: Binding | undefined = undefined;
  /** How often the command was not the one before. */
  changes = 0;
  /** What a `Dispatcher` keeps about it. */
  memo: object | undefined = undefined;
  /** How often compiled code has found no way to call its method without a frame. */
  refusals = 0;
  needsFrame = false;
  private lastRoute: Route | undefined = undefined;

  blank(): CallSite {
    return new CallSite();
  }

  command(interp: Interpreter, namespace: Namespace, name: Value): Command | undefined {
    const { binding } = this;
    if (name === this.name && binding !== undefined && binding.holdsIn(namespace)) return binding.command;
    if (this.changes < 0xffff) this.changes++;
    this.name = name;
    return (this.binding = interp.bindings.bind(namespace, toText(name)))?.command;
  }

  /** Where an alias or an ensemble leads, given the word after its name. */
  route(router: Router, word: Value): Route | undefined {
    const route = this.lastRoute;
    return route !== undefined && route.serves(router, word) ? route : (this.lastRoute = router.route(word));
  }

  /** Invokes the command with these words, of which there is at least one. */
  invoke(interp: Interpreter, namespace: Namespace, words: readonly Value[]): Outcome {
    const command = this.command(interp, namespace, words[0]);
    if (command === undefined) return interp.invoke(words);
    const { procedure, router } = command;
    if (procedure !== undefined) return procedure.call(interp, command.namespace, words);
    const route = router === undefined ? undefined : this.route(router, words.length > 1 ? words[1] : '');
    return route === undefined || words.length < route.skip ? command.run(interp, words) : route.follow(interp, words);
  }
}
