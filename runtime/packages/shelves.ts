/** The parts of the library that, as in tclsh, do not exist until `auto_load` is asked for one of their commands. */
import { Command } from '../../vm/commands/command.js';
import type { Definition } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { installCommand } from '../../vm/commands/table.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { ensureNamespace, splitName } from '../../vm/namespace.js';

/** Commands that are loaded together. */
export interface Shelf {
  readonly definitions: readonly Definition[];
  /** Creates what else belongs with them. */
  readonly setUp?: (interp: Interpreter) => void;
  /** The commands that `setUp` creates. */
  readonly others?: readonly string[];
}

const shelves = new WeakMap<Library, Map<string, Shelf>>();

export function addShelf(library: Library, shelf: Shelf): void {
  const byName = shelves.get(library) ?? new Map<string, Shelf>();
  shelves.set(library, byName);
  for (const { name } of shelf.definitions) byName.set(name, shelf);
  for (const name of shelf.others ?? []) byName.set(name, shelf);
}

/** The shelf that holds a command, named as in `auto_index`. */
export function shelfOf(interp: Interpreter, name: string): Shelf | undefined {
  return shelves.get(interp.library)?.get(name);
}

/** Creates those of its commands that do not exist. */
export function installShelf(interp: Interpreter, { definitions, setUp }: Shelf): void {
  for (const definition of definitions) {
    const [qualifiers, tail] = splitName(definition.name);
    const namespace = ensureNamespace(interp, interp.global, qualifiers);
    if (namespace.command(tail) !== undefined) continue;
    const command = new Command(tail, namespace, definition.run);
    definition.instantiate(command);
    installCommand(interp, command);
  }
  setUp?.(interp);
}
