/**
 * Which values may be changed in place, without reference counts.
 *
 * A variable owns its value from an update until the value is next read in a way that lets it escape. An owned
 * collection in turn owns the elements that it made for a nested update, and marks them with its `claim`. A successor
 * starts with no claim, so it owns none of the elements that it shares with older versions.
 */
import { Dict, toDict } from './dict.js';
import { List, asList } from './list.js';
import type { Value } from './value.js';

type Collection = List | Dict;

export function writableList(value: Value, owned: boolean): List {
  return owned && value instanceof List ? value : asList(value).successor();
}

export function writableDict(value: Value, owned: boolean): Dict {
  return owned && value instanceof Dict ? value : toDict(value).successor();
}

/** Whether a collection that is itself owned is the only holder of one of its elements. */
export function owns(parent: Collection, element: Value): boolean {
  return parent.claim !== undefined && isCollection(element) && element.owner === parent.claim;
}

/** Records that `parent` is about to become the only holder of `element`. */
export function adopt<Element extends Collection>(parent: Collection, element: Element): Element {
  element.owner = parent.claim ??= {};
  return element;
}

/** Hands out an element, after which its parent no longer owns it. */
export function release(parent: Collection, element: Value): Value {
  if (parent.claim !== undefined && isCollection(element)) element.owner = undefined;
  return element;
}

function isCollection(value: Value): value is Collection {
  return value instanceof List || value instanceof Dict;
}
