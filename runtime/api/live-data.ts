/**
 * Estimates the size of all that an interpreter can reach. It follows the fields of objects whatever their class, so
 * no family of commands has to declare what it keeps. Closures and `#private` fields are not seen.
 */
import { Definition } from '../../vm/commands/definition.js';
import { Completion } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Double } from '../../vm/values/double.js';
import { roughBitLength } from '../../vm/values/number.js';
import { Rope } from '../../vm/values/rope.js';
import { Variable, VariableTable } from '../../vm/variables/variable.js';
import { MemoryFileSystem } from '../files/memory-file-system.js';
import { hostOf } from '../host.js';

/** Sizes in bytes, close to those of V8 on a 64-bit machine. */
const SLOT = 8;
const HEADER = 24;
const ENTRY = 32;
const DOUBLE = 48;
const VARIABLE = 88;
const CLOSURE = 96;

/** A `Set` holds no more than 2 ** 24 items. */
const SET_CAPACITY = 16_000_000;

class Survey {
  bytes = 0;
  private readonly seen = [new Set<object>()];
  private readonly unvisited: object[] = [];

  /** Marks an object as accounted for. Returns whether it already was. */
  skip(object: object): boolean {
    const { seen } = this;
    for (const set of seen) if (set.has(object)) return true;
    if (seen[0].add(object).size >= SET_CAPACITY) seen.unshift(new Set());
    return false;
  }

  /** A string has no identity to tell it by, so it counts once for each holder. */
  add(item: unknown): void {
    if (typeof item === 'string') this.bytes += item.length > 1 ? HEADER + item.length : 0;
    else if (typeof item === 'bigint') this.bytes += HEADER + roughBitLength(item) / 8;
    else if (typeof item === 'function') this.bytes += CLOSURE;
    else if (typeof item !== 'object' || item === null) return;
    else if (item instanceof Double) this.bytes += DOUBLE;
    else if (item instanceof Variable && item.attached && item.home instanceof VariableTable) this.add(item.home);
    else if (!this.skip(item)) this.unvisited.push(item);
  }

  /** Visits all that has been added, unless the total passes `enough` first. */
  finish(enough: number): number {
    for (let object; this.bytes <= enough && (object = this.unvisited.pop()) !== undefined;) this.visit(object);
    return this.bytes;
  }

  private visit(object: object): void {
    if (Array.isArray(object)) this.addSlots(object);
    else if (object instanceof VariableTable) this.addTable(object);
    else if (object instanceof Rope) this.bytes += HEADER + object.length;
    else if (object instanceof Map) object.forEach((value, key) => this.addEntry(key, value));
    else if (object instanceof Set) object.forEach((item) => this.addEntry(item, undefined));
    else if (ArrayBuffer.isView(object)) this.add(object.buffer);
    else if (object instanceof ArrayBuffer) this.bytes += CLOSURE + object.byteLength;
    else if (object instanceof Completion) this.addSlots(Object.values({ ...object, cause: undefined }));
    else if (!(object instanceof Definition)) this.addSlots(Object.values(object));
  }

  private addSlots(items: readonly unknown[]): void {
    this.bytes += HEADER + SLOT * items.length;
    for (let at = 0; at < items.length; at++) if (typeof items[at] !== 'number') this.add(items[at]);
  }

  private addEntry(key: unknown, value: unknown): void {
    this.bytes += ENTRY;
    this.add(key);
    this.add(value);
  }

  /** A table answers for its variables, which saves marking each one. */
  private addTable(table: VariableTable): void {
    this.bytes += VARIABLE + table.buckets.length * SLOT + table.size * VARIABLE;
    for (const variable of table.list()) {
      this.addEntry(variable.name, variable.value);
      this.add(variable.elements);
      this.add(variable.link);
      this.add(variable.watch);
    }
  }
}

/** The size of an interpreter and its children, with any files in memory; or some size above `enough`. */
export function liveBytes(interp: Interpreter, enough: number): number {
  const survey = new Survey();
  const host = hostOf(interp);
  if (host.files instanceof MemoryFileSystem) survey.add(host.files);
  for (const outside of [interp.library, interp.compiler, host, ...Object.values(host)]) {
    if (typeof outside === 'object') survey.skip(outside);
  }
  survey.add(interp);
  return survey.finish(enough);
}
