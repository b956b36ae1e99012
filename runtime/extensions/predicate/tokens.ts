/** The predicates of each interpreter, by the tokens that scripts know them by. */
import type { Interp } from '../../api/index.js';
import { unknownToken } from './errors.js';
import type { Predicate } from './syntax/tree.js';

export class PredicateTable {
  private readonly entries = new Map<string, Predicate>();
  private count = 0;

  /** Returns a new token. */
  add(tree: Predicate): string {
    const token = `predicate${++this.count}`;
    this.entries.set(token, tree);
    return token;
  }

  /** Throws a `TclError` for an unknown token. */
  treeOf(token: string): Predicate {
    const tree = this.entries.get(token);
    if (tree === undefined) throw unknownToken(token);
    return tree;
  }

  delete(token: string): void {
    if (!this.entries.delete(token)) throw unknownToken(token);
  }

  /** Oldest first. */
  tokens(): string[] {
    return [...this.entries.keys()];
  }
}

const tables = new WeakMap<Interp, PredicateTable>();

export function predicatesOf(tcl: Interp): PredicateTable {
  let table = tables.get(tcl);
  if (table === undefined) tables.set(tcl, (table = new PredicateTable()));
  return table;
}
