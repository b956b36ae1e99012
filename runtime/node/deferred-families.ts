/** Stands in for families of commands that the build has put in a part of their own, until one of them is looked up. */
import { DeferredDefinition, type Definition } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { splitName } from '../../vm/namespace.js';

type AddFamily = (library: Library) => void;

/** A family's calls of `Library.add`, as the build has recorded them. */
type Listing = readonly (readonly [names: readonly string[], namespace: string, exported: boolean])[];

/** The standard library, which is the first to be built. A dialect's looks at the definitions, and gets real ones. */
let standard: Library | undefined;

/** By part: the families that the standard library has yet to get. They come together, as they may rely on each other. */
const waiting = new Map<string, AddFamily[]>();

function realDefinition(library: Library, part: string, name: string, namespace: string): Definition {
  for (const addFamily of waiting.get(part) ?? []) addFamily(library);
  waiting.delete(part);
  return library.find(namespace === '::' ? name : `${namespace}::${splitName(name)[1]}`) as Definition;
}

export function deferFamily(part: string, listing: Listing, addFamily: AddFamily): AddFamily {
  return (library) => {
    if (library !== (standard ??= library)) return addFamily(library);
    waiting.set(part, [...(waiting.get(part) ?? []), addFamily]);
    for (const [names, namespace, exported] of listing) {
      const standIn = (name: string): Definition =>
        new DeferredDefinition(name, () => realDefinition(library, part, name, namespace));
      library.add(names.map(standIn), namespace, { exported });
    }
  };
}
