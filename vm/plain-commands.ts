/** Scripts that are one command with nothing to substitute, as callbacks mostly are. These need no compiling. */
import type { Interpreter } from './interpreter.js';
import type { Namespace } from './namespace.js';
import { startsWithHash } from './values/concatenation.js';
import { parseList } from './values/list-syntax.js';
import { isPureList, toList } from './values/list.js';
import type { Literal } from './values/literal.js';
import { type Value, toText } from './values/value.js';

/** Words with single spaces between, which a list would spell just so. */
const PLAIN = /^[^\0- "#$;[\\\]{}]+(?: [^\0- "$;[\\\]{}]+){0,63}$/;
const MAX_LENGTH = 1000;

function isPlain(text: string): boolean {
  return text.length < MAX_LENGTH && PLAIN.test(text);
}

/** errorInfo tells whether a command with a body was compiled with its script or invoked. A dialect has its own syntax. */
function mayInvoke(interp: Interpreter, namespace: Namespace, words: readonly Value[]): boolean {
  const definition = interp.bindings.bind(namespace, toText(words[0]))?.command?.definition;
  const hasBody =
    definition !== undefined && (definition.hasBodies || (definition.takesExpression && words.length === 2));
  if (!interp.compiler.isStandard || interp.inliningHolds > 0 || hasBody) return false;
  // If a poll is due, it comes before the first instruction of a script.
  return interp.fuel > 0 && --interp.fuel >= 0;
}

/** The words of a script, if invoking them does the same as evaluating it. */
export function plainCommand(
  interp: Interpreter,
  namespace: Namespace,
  { text, isProtected }: Literal,
): Value[] | undefined {
  const words = isPlain(text) && !isProtected ? parseList(text) : undefined;
  return words !== undefined && mayInvoke(interp, namespace, words) ? words : undefined;
}

/** The same for the script that `concat` would make of the values from `first` on. */
export function joinedCommand(
  interp: Interpreter,
  namespace: Namespace,
  values: readonly Value[],
  first: number,
): Value[] | undefined {
  const words: Value[] = [];
  let isList = true;
  for (let at = first; at < values.length; at++) {
    const value = values[at];
    if (value === '') continue;
    if (isPureList(value)) {
      if (value.items.length > MAX_LENGTH || (words.length > 0 && startsWithHash(value))) return undefined;
    } else {
      isList = false;
      if (typeof value !== 'number' && !isPlain(toText(value))) return undefined;
      if (typeof value === 'number' || (typeof value === 'string' && !value.includes(' '))) {
        words.push(value);
        continue;
      }
    }
    const items = toList(value);
    for (let index = 0; index < items.length; index++) words.push(items[index]);
  }
  return isList || mayInvoke(interp, namespace, words) ? words : undefined;
}
