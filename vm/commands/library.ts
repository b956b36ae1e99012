import type { Interpreter } from '../interpreter.js';
import { Namespace, splitName } from '../namespace.js';
import type { Definition } from './definition.js';
import { EnsembleDefinition } from './ensemble.js';

type Populate = (interp: Interpreter, namespace: Namespace) => void;

/** What every interpreter's namespace of some name starts out as. */
interface Blueprint {
  readonly name: string;
  readonly children: Blueprint[];
  builtins: Map<string, Definition> | undefined;
  isExporting: boolean;
  populate: Populate | undefined;
}

const EVERYTHING = ['*'];

function blueprint(name: string): Blueprint {
  return { name, children: [], builtins: undefined, isExporting: false, populate: undefined };
}

function build(interp: Interpreter, namespace: Namespace, plan: Blueprint): void {
  const { children, populate } = plan;
  namespace.builtins = plan.builtins;
  if (plan.isExporting) namespace.exports = EVERYTHING;
  if (populate !== undefined) namespace.populate = () => populate(interp, namespace);
  for (let at = 0; at < children.length; at++) build(interp, new Namespace(children[at].name, namespace), children[at]);
}

/** The built-in commands, by namespace. It is built once, and an interpreter copies none of it. */
export class Library {
  private readonly global = blueprint('');
  /** By full name. */
  private readonly namespaces = new Map([['::', this.global]]);
  /** The full name that each definition starts out with. */
  private readonly names = new Map<Definition, string>();

  private ensure(path: string): Blueprint {
    let plan = this.namespaces.get(path);
    if (plan === undefined) {
      const [parent, name] = splitName(path);
      this.ensure(parent || '::').children.push((plan = blueprint(name)));
      this.namespaces.set(path, plan);
    }
    return plan;
  }

  /** Adds commands to a namespace, or to the one that their name is qualified with. */
  add(definitions: readonly Definition[], namespace = '::', { exported = false } = {}): this {
    if (exported) this.ensure(namespace).isExporting = true;
    for (let at = 0; at < definitions.length; at++) {
      const definition = definitions[at];
      let home = namespace;
      let tail = definition.name;
      if (tail.includes('::')) {
        const [qualifiers, simple] = splitName(tail);
        if (namespace === '::') home = qualifiers;
        tail = simple;
      }
      (this.ensure(home).builtins ??= new Map()).set(tail, definition);
      this.names.set(definition, home === '::' ? tail : `${home}::${tail}`);
      if (definition instanceof EnsembleDefinition)
        this.add(definition.subcommands, definition.home, { exported: true });
    }
    return this;
  }

  /** Adds a namespace that each interpreter fills for itself, and only if a script comes to name it. */
  defer(namespace: string, populate: Populate): this {
    this.ensure(namespace).populate = populate;
    return this;
  }

  /** The built-in that starts out with a name. */
  find(name: string): Definition | undefined {
    const [qualifiers, tail] = splitName(name);
    return this.builtinsOf(qualifiers || '::')?.get(tail);
  }

  builtinsOf(namespace: string): ReadonlyMap<string, Definition> | undefined {
    return this.namespaces.get(namespace)?.builtins;
  }

  /** The name by which the compiler knows a built-in: `set`, or `::tcl::string::length`. */
  nameOf(definition: Definition): string | undefined {
    return this.names.get(definition);
  }

  install(interp: Interpreter): void {
    build(interp, interp.global, this.global);
  }
}
