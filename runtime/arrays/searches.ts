/** `array startsearch` and the subcommands that take its identifiers. */
import { type Definition, command } from '../../vm/commands/definition.js';
import { tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { type Value, toText } from '../../vm/values/value.js';
import type { Variable, VariableTable } from '../../vm/variables/variable.js';
import { requireElements } from './elements.js';

interface Search {
  readonly id: number;
  /** What it was started with, and what that gave. */
  readonly name: string;
  readonly identifier: string;
  /** The next entry of the chain at hand, and the bucket to go on from after that chain. */
  next: Variable | undefined;
  bucket: number;
}

const searchesByArray = perInterpreter(() => new WeakMap<VariableTable, { changes: number; searches: Search[] }>());

/** The searches under way, oldest first. Adding or removing an element ends them all. */
function searchesOf(interp: Interpreter, elements: VariableTable): Search[] {
  let state = searchesByArray(interp).get(elements);
  if (state?.changes !== elements.changes) {
    state = { changes: elements.changes, searches: [] };
    searchesByArray(interp).set(elements, state);
  }
  return state.searches;
}

function findSearch(searches: readonly Search[], name: Value, identifier: Value): Search {
  const text = toText(identifier);
  const known = searches.find((search) => search.identifier === text && search.name === name);
  if (known !== undefined) return known;
  const parts = /^s-\s*\+?(\d+)-(.*)$/s.exec(text);
  const search = searches.find(({ id }) => id === Number(parts?.[1]));
  let message = `couldn't find search "${text}"`;
  if (parts === null) message = `illegal search identifier "${text}"`;
  else if (parts[2] !== toText(name)) message = `search identifier "${text}" isn't for variable "${toText(name)}"`;
  else if (search !== undefined) return search;
  throw tclError(message, 'TCL', 'LOOKUP', 'ARRAYSEARCH', text);
}

/** The search, moved on to an element that has a value if there is one left. */
function advanced(interp: Interpreter, name: Value, identifier: Value): Search {
  const elements = requireElements(interp, name);
  const search = findSearch(searchesOf(interp, elements), name, identifier);
  while (search.next?.content === undefined) {
    if (search.next !== undefined) search.next = search.next.next;
    else {
      const at = elements.nextBucket(search.bucket);
      if (at < 0) break;
      search.next = elements.buckets[at];
      search.bucket = at + 1;
    }
  }
  return search;
}

export const SEARCH_SUBCOMMANDS: Definition[] = [
  command('startsearch arrayName', (interp, name) => {
    const elements = requireElements(interp, name);
    const searches = searchesOf(interp, elements);
    const id = (searches.at(-1)?.id ?? 0) + 1;
    const identifier = `s-${id}-${toText(name)}`;
    searches.push({ id, name: toText(name), identifier, next: undefined, bucket: 0 });
    return identifier;
  }),

  command('anymore arrayName searchId', (interp, name, id) => +(advanced(interp, name, id).next !== undefined)),

  command('nextelement arrayName searchId', (interp, name, id) => {
    const search = advanced(interp, name, id);
    const element = search.next;
    search.next = element?.next;
    return element?.name ?? '';
  }),

  command('donesearch arrayName searchId', (interp, name, id) => {
    const searches = searchesOf(interp, requireElements(interp, name));
    searches.splice(searches.indexOf(findSearch(searches, name, id)), 1);
    return '';
  }),
];
