import type { Namespace } from './namespace.js';
import { interned } from './values/interning.js';
import type { Value } from './values/value.js';

/** The namespaces, other than `::`, that have been found by their full names and still have them. */
export class NamespacePaths {
  private readonly known = new Map<Value, Namespace>();
  /** An object's methods ask for its namespace again and again. */
  private lastPath: Value | undefined = undefined;
  private last: Namespace | undefined = undefined;

  find(path: Value): Namespace | undefined {
    if (path === this.lastPath) return this.last;
    const found = this.known.get(path);
    if (found === undefined) return undefined;
    this.lastPath = path;
    return (this.last = found);
  }

  /** One whose name could join with what follows it in a variable's name is left out. */
  add(namespace: Namespace, path: string): void {
    if (!path.endsWith(':') && !path.includes('(')) this.known.set(interned(path), namespace);
  }

  remove(namespace: Namespace): void {
    if (this.last === namespace) this.lastPath = this.last = undefined;
    this.known.delete(namespace.fullName);
  }
}
