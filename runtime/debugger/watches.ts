import type { Frame } from '../../vm/frame.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import type { Value } from '../../vm/values/value.js';
import { lookupVariable, splitElement } from '../../vm/variables/lookup.js';
import type { Variable } from '../../vm/variables/variable.js';
import { oneLine } from './places.js';

/** The variables that each stop shows. */
export class Watches {
  /** In the order added. */
  readonly names = new Set<string>();
  areShown = true;
}

function contentOf({ content, elements }: Variable): Value | undefined {
  if (elements === undefined) return content;
  const pairs = elements
    .list()
    .flatMap(({ name: key, target }) => (target.content === undefined ? [] : [key, target.content]));
  return new List(pairs);
}

/** `  total = 12`. Looking fires no trace, so it does not change what the program does. */
export function variableText(interp: Interpreter, scope: Frame, written: string): string {
  const [name, key] = splitElement(written);
  const base = lookupVariable(interp, scope, name).target;
  const variable = key === undefined ? base : base.elements?.find(key)?.target;
  return `  ${written} = ${oneLine((variable && contentOf(variable)) ?? '<out of scope>')}`;
}
