/** The predicates of each interpreter, by the tokens that scripts know them by. */
import type { Interp } from '../../api/index.js';
import { unknownToken } from './errors.js';
import { compile } from './evaluation/compiler.js';
import type { Condition } from './evaluation/values.js';
import type { Predicate } from './syntax/tree.js';

interface Entry {
  readonly tree: Predicate;
  readonly condition: Condition;
}

/** Its methods throw a `TclError` for an unknown token. */
class PredicateTable {
  private readonly entries = new Map<string, Entry>();
  private count = 0;

  /** Returns a new token. */
  add(tree: Predicate): string {
    const entry = { tree, condition: compile(tree) };
    const token = `predicate${++this.count}`;
    this.entries.set(token, entry);
    return token;
  }

  treeOf(token: string): Predicate {
    return this.entryOf(token).tree;
  }

  conditionOf(token: string): Condition {
    return this.entryOf(token).condition;
  }

  delete(token: string): void {
    if (!this.entries.delete(token)) throw unknownToken(token);
  }

  /** Oldest first. */
  tokens(): string[] {
    return [...this.entries.keys()];
  }

  private entryOf(token: string): Entry {
    const entry = this.entries.get(token);
    if (entry === undefined) throw unknownToken(token);
    return entry;
  }
}

function newTable(): PredicateTable {
  return new PredicateTable();
}

export function predicatesOf(tcl: Interp): PredicateTable {
  return tcl.state(newTable);
}
