/** How built-in commands are declared. A definition is immutable, and shared by all interpreters. */
import type { CallContext } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import { valuesFrom } from '../values/arrays.js';
import { type Value, toText } from '../values/value.js';
import type { Command, Outcome, Run } from './command.js';
import type { Dispatcher } from './dispatcher.js';
import type { DirectForm } from './operation.js';
import { type Argument, type Arguments, Signature } from './synopsis.js';
import { choices, wrongArguments } from './usage.js';

export type PureFunction = (...parameters: Argument[]) => Value;
export type Implementation = (interp: Interpreter, ...parameters: Argument[]) => Outcome;

/**
 * What a math function does to plain numbers, so that compiled code need not box them: a function from doubles to a
 * double, where NaN is an error; or the name of an operation that also applies to integers. `keep` gives a safe
 * integer or a double back as it is.
 */
export type Kernel = ((x: number, y: number) => number) | 'abs' | 'truncate' | 'round' | 'min' | 'max' | 'keep';

export class Definition {
  /** Its name: within its parent for a subcommand, and otherwise global unless qualified. */
  readonly name: string;
  readonly usage: string;
  /** Set if the result depends on the arguments alone. The compiler then folds it, and calls it directly. */
  pure: PureFunction | undefined = undefined;
  /** The function under the synopsis, if it is not pure and takes its arguments by parameter. */
  implementation: Implementation | undefined = undefined;
  /**
   * For a command with pure forms, such as `scan` without variables: a pure definition that does the same for these
   * arguments, and takes all of them. Each is given as its text, if that is written out.
   */
  pureFor: ((args: readonly (string | undefined)[]) => Definition | undefined) | undefined = undefined;
  /** For a command that bytecode can do by an operation: how, for these arguments. They are given as for `pureFor`. */
  directFor: ((args: readonly (string | undefined)[]) => DirectForm | undefined) | undefined = undefined;
  /** Whether it takes scripts that the compiler can inline, or has a subcommand that does. */
  hasBodies = false;
  /** Whether a lone argument is an expression, which the compiler can inline. */
  takesExpression = false;
  /** What `run` does once the number of words is accepted, if it takes them whole. */
  unchecked: Run | undefined = undefined;
  /** Whether its result is always a collection that nothing else holds, and so may be changed in place. */
  isFresh = false;
  /** Whether its `implementation` runs no code and looks at no frame or variable. */
  ignoresFrame = false;
  /** What it gives in a method when it has no arguments, if that depends on nothing else. */
  ofContext: ((context: CallContext) => Value) | undefined = undefined;
  dispatcher: Dispatcher | undefined = undefined;
  kernel: Kernel | undefined = undefined;
  /** Whether a math function's result may be an argument as it was spelled, such as `0x10`. */
  keepsSpelling = false;
  /** Whether a math function keeps only the low 64 bits of an integer. */
  wraps = false;
  /** The subcommands that it dispatches to, for `help` and completion. */
  subcommands: readonly Definition[] = [];
  private parsed: Signature | undefined;

  constructor(
    readonly synopsis: string,
    readonly run: Run,
    signature?: Signature,
  ) {
    const space = synopsis.indexOf(' ');
    this.name = space < 0 ? synopsis : synopsis.slice(0, space);
    this.usage = space < 0 ? '' : synopsis.slice(space + 1);
    this.parsed = signature;
  }

  get signature(): Signature {
    return (this.parsed ??= Signature.parse(this.usage));
  }

  /** Completes the command that one interpreter has made for this definition. */
  instantiate(command: Command): void {
    command.definition = this;
    command.dispatcher = this.dispatcher;
  }

  /** Checks the number of words after the first `skip`, which are the command's name. */
  check(interp: Interpreter, words: readonly Value[], skip: number): void {
    if (!this.signature.accepts(words.length - skip)) throw wrongArguments(interp, words, skip, this.usage);
  }

  /** Runs it on the words after the first `skip`. Only `builtin` leaves both functions out, and it skips one. */
  call(interp: Interpreter, words: readonly Value[], skip: number): Outcome {
    const { implementation, signature } = this;
    const count = words.length - skip;
    if (count < signature.min || count > signature.max) this.check(interp, words, skip);
    if (implementation === undefined) return this.pure ? this.callPure(words, skip) : this.run(interp, words);
    if (signature.restAt === 0) return implementation(interp, valuesFrom(words, skip));
    if (signature.restAt === 1) return implementation(interp, words[skip], valuesFrom(words, skip + 1));
    if (!signature.isPositional) return implementation(interp, ...signature.bind(words, skip));
    if (count === 1) return implementation(interp, words[skip]);
    if (count === 2) return implementation(interp, words[skip], words[skip + 1]);
    if (count === 3) return implementation(interp, words[skip], words[skip + 1], words[skip + 2]);
    return count === 0 ? implementation(interp) : implementation(interp, ...words.slice(skip));
  }

  /** Calls a pure definition with an accepted number of arguments. */
  callPure(words: readonly Value[], skip: number): Value {
    const { signature } = this;
    const compute = this.pure as PureFunction;
    const count = words.length - skip;
    if (signature.restAt === 0) return compute(valuesFrom(words, skip));
    if (signature.restAt === 1) return compute(words[skip], valuesFrom(words, skip + 1));
    if (signature.isPositional && count === 1) return compute(words[skip]);
    return signature.isPositional && count === 2
      ? compute(words[skip], words[skip + 1])
      : compute(...signature.bind(words, skip));
  }
}

function declare(synopsis: string, signature?: Signature): Definition {
  const definition: Definition = new Definition(
    synopsis,
    (interp, words) => definition.call(interp, words, 1),
    signature,
  );
  return definition;
}

/** A command whose result depends on its arguments alone. */
export function pure<const Synopsis extends string>(
  synopsis: Synopsis,
  compute: (...parameters: Arguments<Synopsis>) => Value,
): Definition {
  const definition = declare(synopsis);
  definition.pure = compute as unknown as PureFunction;
  return definition;
}

/** A command that needs the interpreter. */
export function command<const Synopsis extends string>(
  synopsis: Synopsis,
  implementation: (interp: Interpreter, ...parameters: Arguments<Synopsis>) => Outcome,
): Definition {
  const definition = declare(synopsis);
  definition.implementation = implementation as unknown as Implementation;
  return definition;
}

/** Stands in a library for a command that is large and seldom used, so that a build can leave loading it till then. */
export class DeferredDefinition extends Definition {
  constructor(
    name: string,
    private readonly load: () => Definition,
  ) {
    super(name, (interp, words) => load().run(interp, words));
  }

  override instantiate(command: Command): void {
    const definition = this.load();
    command.run = definition.run;
    definition.instantiate(command);
  }
}

/** Declares that a pure command `isFresh`. */
export function fresh(definition: Definition): Definition {
  definition.isFresh = true;
  return definition;
}

/** Gives a command its `pureFor`. */
export function withPureForms(definition: Definition, pureFor: NonNullable<Definition['pureFor']>): Definition {
  definition.pureFor = pureFor;
  return definition;
}

/** Gives a command its `directFor`. */
export function withDirectForms(definition: Definition, directFor: NonNullable<Definition['directFor']>): Definition {
  definition.directFor = directFor;
  return definition;
}

/** Declares that a command `hasBodies`. */
export function withBodies(definition: Definition): Definition {
  definition.hasBodies = true;
  return definition;
}

/** The least and greatest number of arguments, for a usage text too irregular to declare them. */
export type Arity = readonly [min: number, max: number];

/** Like `command`, for an irregular synopsis: the arguments come as one array. */
export function variadic(
  synopsis: string,
  [min, max]: Arity,
  implementation: (interp: Interpreter, args: Value[]) => Outcome,
): Definition {
  const definition = declare(synopsis, new Signature(['rest'], min, max));
  definition.implementation = implementation as Implementation;
  return definition;
}

/** Like `pure`, for an irregular synopsis: the arguments come as one array. */
export function pureVariadic(synopsis: string, [min, max]: Arity, compute: (args: Value[]) => Value): Definition {
  const definition = declare(synopsis, new Signature(['rest'], min, max));
  definition.pure = compute as PureFunction;
  return definition;
}

/** A command that needs all its words, its own name first. It cannot be a row of `subcommands`. */
export function builtin(synopsis: string, [min, max]: Arity, run: Run): Definition {
  const checked: Run = (interp, words) => {
    if (words.length <= min || words.length - 1 > max) definition.check(interp, words, 1);
    return run(interp, words);
  };
  const definition: Definition = new Definition(synopsis, checked, new Signature(['rest'], min, max));
  definition.unchecked = run;
  return definition;
}

/** A command with fixed subcommands that is not an ensemble, such as `package`. `noun` is what errors call one. */
export function subcommands(synopsis: string, rows: readonly Definition[], noun = 'option'): Definition {
  const choose = choices(
    noun,
    rows.map((row) => row.name),
  );
  const byName = new Map(rows.map((row) => [row.name, row]));
  const definition = builtin(synopsis, [1, Infinity], (interp, words) => {
    const exact = byName.get(toText(words[1]));
    if (exact !== undefined) return exact.call(interp, words, 2);
    const name = choose(words[1]);
    return (byName.get(name) as Definition).call(interp, words.with(1, name), 2);
  });
  definition.subcommands = rows;
  return definition;
}
