/** Standard commands that behave differently when dialect code invokes them. */
import type { Command, Outcome, Run } from '../../vm/commands/command.js';
import { Definition } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { rewriteWords } from '../../vm/commands/usage.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { splitName } from '../../vm/namespace.js';
import { type Value, toText } from '../../vm/values/value.js';
import { runsDialect } from './texts.js';

/** The dialect's form of a command. It may leave the work to the `standard` one. */
export type Variant = (interp: Interpreter, words: readonly Value[], standard: Run) => Outcome;

/** By the name that the command has in the library. */
export type Variants = Readonly<Record<string, Variant>>;

/** It has the standard signature, so that standard code still inlines it. */
class Replacement extends Definition {
  constructor(
    private readonly standard: Definition,
    private readonly variant: Variant,
  ) {
    super(standard.synopsis, standard.run, standard.signature);
    this.subcommands = standard.subcommands;
  }

  override instantiate(command: Command): void {
    const { standard, variant } = this;
    standard.instantiate(command);
    const { run } = command;
    command.definition &&= this;
    command.run = (interp, words) => (runsDialect(interp) ? variant(interp, words, run) : run(interp, words));
  }
}

export function addVariants(library: Library, variants: Variants): void {
  for (const [name, variant] of Object.entries(variants)) {
    library.add([new Replacement(library.find(name) as Definition, variant)], splitName(name)[0] || '::');
  }
}

/** A variant that owes nothing to the standard command. */
export function replacedBy(definition: Definition): Variant {
  return definition.run;
}

/** A variant with more subcommands. They cannot be abbreviated, so that every standard abbreviation keeps its meaning. */
export function withSubcommands(rows: readonly Definition[], otherwise?: Variant): Variant {
  const byName = new Map(rows.map((row) => [row.name, row]));
  return (interp, words, standard) => {
    const row = words.length > 1 ? byName.get(toText(words[1])) : undefined;
    if (row !== undefined) return row.run(interp, rewriteWords(interp, words, 2, words.slice(1), 1));
    return otherwise === undefined ? standard(interp, words) : otherwise(interp, words, standard);
  };
}
