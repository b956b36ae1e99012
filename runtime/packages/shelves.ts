/** The parts of the library that, as in tclsh, do not exist until `auto_load` is asked for one of their commands. */
import type { Definition } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import type { Interpreter } from '../../vm/interpreter.js';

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
