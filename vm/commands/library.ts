import type { Interpreter } from '../interpreter.js';
import { type Namespace, ensureNamespace, splitName } from '../namespace.js';
import type { Definition } from './definition.js';
import { EnsembleDefinition } from './ensemble.js';

type Populate = (interp: Interpreter, namespace: Namespace) => void;

/** The built-in commands, by namespace. It is built once, and an interpreter copies none of it. */
export class Library {
  private readonly namespaces = new Map<string, Map<string, Definition>>();
  private readonly exporting = new Set<string>();
  /** The full name that each definition starts out with. */
  private readonly names = new Map<Definition, string>();
  private readonly deferred = new Map<string, Populate>();

  /** Adds commands to a namespace, or to the one that their name is qualified with. */
  add(definitions: readonly Definition[], namespace = '::', { exported = false } = {}): this {
    if (exported) this.exporting.add(namespace);
    for (const definition of definitions) {
      const [qualifiers, tail] = splitName(definition.name);
      const home = qualifiers === '' || namespace !== '::' ? namespace : qualifiers;
      this.namespaces.set(home, (this.namespaces.get(home) ?? new Map()).set(tail, definition));
      this.names.set(definition, home === '::' ? tail : `${home}::${tail}`);
      if (definition instanceof EnsembleDefinition)
        this.add(definition.subcommands, definition.home, { exported: true });
    }
    return this;
  }

  /** Adds a namespace that each interpreter fills for itself, and only if a script comes to name it. */
  defer(namespace: string, populate: Populate): this {
    this.deferred.set(namespace, populate);
    return this;
  }

  /** The built-in that starts out with a name. */
  find(name: string): Definition | undefined {
    const [qualifiers, tail] = splitName(name);
    return this.namespaces.get(qualifiers || '::')?.get(tail);
  }

  /** The name by which the compiler knows a built-in: `set`, or `::tcl::string::length`. */
  nameOf(definition: Definition): string | undefined {
    return this.names.get(definition);
  }

  install(interp: Interpreter): void {
    for (const [name, builtins] of this.namespaces) {
      const namespace = ensureNamespace(interp, interp.global, name);
      namespace.builtins = builtins;
      if (this.exporting.has(name)) namespace.exports = ['*'];
    }
    for (const [name, populate] of this.deferred) {
      const namespace = ensureNamespace(interp, interp.global, name);
      namespace.populate = () => populate(interp, namespace);
    }
  }
}
