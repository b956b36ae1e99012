/** The interpreter as embedders see it. public.ts documents each method. */
import { listInstructions } from '../../compiler/disassembler.js';
import { compileBodies } from '../../compiler/listing.js';
import type { Outcome } from '../../vm/commands/command.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { Procedure } from '../../vm/procedure.js';
import { forgetParsedLists } from '../../vm/values/parsed-lists.js';
import { toText } from '../../vm/values/value.js';
import { getVariable, setVariable } from '../../vm/variables/named.js';
import { drainLingering, stopWaitingOnChannels } from '../channels/exit.js';
import { reportInBackground } from '../events/background-errors.js';
import { runIdleJobs, withoutYield } from '../events/waiting.js';
import { onDispose } from '../interps/family.js';
import { disposeInterpreter } from '../interps/lifetime.js';
import { type NativePackage, addNativePackage } from '../packages/database.js';
import { compiledFunction } from './compiled.js';
import { fromThrown } from './errors.js';
import type { HostFunction } from './host-call.js';
import { defineCommand } from './host-functions.js';
import { iterate, iterateAsync } from './iterators.js';
import { interpreterFor } from './options.js';
import type { AsyncOptions, EvalOptions, ReadAs, Script, TclInput, TclType } from './public.js';
import type * as Public from './public.js';
import { schedulerOf } from './scheduler.js';
import { type Session, sessionOf } from './session.js';
import { namedScript, scriptTask, sourceOf } from './tasks.js';
import { type Reader, isThenable, readerOf, toValue } from './values.js';

/** The interpreters that options stand for when one is wrapped rather than made. */
const wrapped = new WeakMap<Public.InterpOptions, Interpreter>();
const facadeSlot = perInterpreter<{ facade?: Interp }>(() => ({}));
const statesOf = perInterpreter(() => new Map<() => object, object>());

function ignore(): void {}

export class Interp implements Public.Interp {
  readonly #interp: Interpreter;
  readonly #session: Session;

  constructor(options: Public.InterpOptions = {}) {
    this.#interp = wrapped.get(options) ?? interpreterFor(options);
    this.#session = sessionOf(this.#interp);
    facadeSlot(this.#interp).facade = this;
  }

  eval<const Type extends TclType = 'string'>(script: Script, options?: EvalOptions<Type>): ReadAs<Type> {
    return this.#session.run(scriptTask(this.#interp, script, options)) as ReadAs<Type>;
  }

  async evalAsync<const Type extends TclType = 'string'>(
    script: Script,
    options?: AsyncOptions<Type>,
  ): Promise<ReadAs<Type>> {
    const task = scriptTask(this.#interp, script, options);
    return schedulerOf(this.#interp).run(task, options?.signal) as Promise<ReadAs<Type>>;
  }

  call(...words: TclInput[]): string {
    return this.eval(words);
  }

  get<const Type extends TclType = 'string'>(name: string, options?: Public.ReadOptions<Type>): ReadAs<Type> {
    return this.#run(() => getVariable(this.#interp, String(name)), readerOf(options?.as)) as ReadAs<Type>;
  }

  set(name: string, input: TclInput): void {
    const value = toValue(input);
    this.#run(() => setVariable(this.#interp, String(name), value));
  }

  define<const Types extends readonly TclType[] = []>(
    name: string | readonly [string, string],
    run: Public.HostFunction<Types>,
    options?: Public.DefineOptions<Types>,
  ): void {
    defineCommand(this.#interp, name, run as unknown as HostFunction, options);
  }

  compile<const Type extends TclType = 'string'>(
    parameters: readonly TclInput[],
    body: string,
    options?: EvalOptions<Type>,
  ): (...args: TclInput[]) => ReadAs<Type> {
    if (typeof body !== 'string') throw new TypeError('the body to compile must be a string');
    const source = sourceOf(body, options);
    const read = readerOf(options?.as);
    const specifiers = toValue(parameters);
    const procedure = this.#session.perform(() => new Procedure(specifiers, namedScript(body, source.file)));
    return compiledFunction(this.#interp, procedure, read, source) as (...args: TclInput[]) => ReadAs<Type>;
  }

  iterate<const Type extends TclType = 'string'>(
    script: Script,
    options?: EvalOptions<Type>,
  ): Generator<ReadAs<Type>, Public.TclValue, TclInput> {
    return iterate(this.#interp, script, options) as Generator<ReadAs<Type>>;
  }

  iterateAsync<const Type extends TclType = 'string'>(
    script: Script,
    options?: AsyncOptions<Type>,
  ): AsyncGenerator<ReadAs<Type>, Public.TclValue, TclInput> {
    return iterateAsync(this.#interp, script, options) as AsyncGenerator<ReadAs<Type>>;
  }

  provide(offered: Public.Package): void {
    const native = toNativePackage(offered);
    this.#session.perform(() => addNativePackage(this.#interp, native));
  }

  state<State extends object>(create: () => State): State {
    const states = statesOf(this.#interp);
    if (!states.has(create)) states.set(create, create());
    return states.get(create) as State;
  }

  reportError(error: unknown): void {
    const interp = this.#interp;
    const isIdle = interp.frame === interp.root;
    // The shell and a parent interpreter run scripts that no call of this object has started.
    const isWithinScript = this.#session.supervisor.call !== undefined || (!isIdle && !interp.suspended);
    this.#run(() => {
      const completion = fromThrown(interp, error);
      if (completion.fatal && isWithinScript) throw completion;
      reportInBackground(interp, completion);
      return isIdle ? withoutYield(interp, runIdleJobs(interp)) : '';
    });
  }

  disassemble(script: string): Public.Listing[] {
    const bodies = this.#session.perform(() =>
      compileBodies(this.#interp, this.#interp.scripts.body(toText(toValue(script)))),
    );
    return bodies.map(({ title, code }) => ({ title, instructions: listInstructions(code) }));
  }

  dispose(): void {
    this.#session.supervisor.call?.stop('dispose');
    stopWaitingOnChannels(this.#interp);
    try {
      disposeInterpreter(this.#interp);
    } finally {
      drainLingering(this.#interp);
      forgetParsedLists();
    }
  }

  #run(start: () => Outcome, read: Reader = ignore): unknown {
    return this.#session.run({ start, read });
  }
}

/** The public face of any interpreter, such as a child or the shell's. */
function facadeOf(interp: Interpreter): Interp {
  const options = {};
  wrapped.set(options, interp);
  return facadeSlot(interp).facade ?? new Interp(options);
}

/** A package on the public API, as `addStandardPackage` and `addNativePackage` take it. */
export function toNativePackage(offered: Public.Package): NativePackage {
  const { name, version } = offered;
  if (typeof name !== 'string' || typeof version !== 'string' || typeof offered.load !== 'function') {
    throw new TypeError('a package must have a name, a version and a load function');
  }
  const load = (interp: Interpreter): void => {
    try {
      const release: unknown = offered.load(facadeOf(interp));
      if (isThenable(release)) throw new TypeError(`the load function of package "${name}" must not be asynchronous`);
      if (typeof release === 'function') onDispose(interp, () => release());
    } catch (thrown) {
      throw fromThrown(interp, thrown);
    }
  };
  return { name, version, load };
}
