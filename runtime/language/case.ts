/** `case`, the forerunner of `switch`. */
import { type Definition, variadic } from '../../vm/commands/definition.js';
import { abbreviate, tclError } from '../../vm/completion.js';
import { globMatch } from '../../vm/values/glob.js';
import { toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';

/** The position of the first pattern that matches, or else of the last `default`. A pattern may be a list of them. */
function selectArm(text: string, arms: readonly Value[]): number | undefined {
  let fallback: number | undefined;
  for (let at = 0; at < arms.length; at += 2) {
    if (at + 1 === arms.length) throw tclError('extra case pattern with no body');
    const pattern = toText(arms[at]);
    if (pattern === 'default') fallback = at;
    const alternatives = /[\t-\r \\]/.test(pattern) ? toList(arms[at]) : [pattern];
    if (alternatives.some((alternative) => globMatch(toText(alternative), text))) return at;
  }
  return fallback;
}

const SYNOPSIS = 'case string ?in? ?pattern body ...? ?default body?';

export const CASE_COMMAND: Definition = variadic(SYNOPSIS, [2, Infinity], (interp, args) => {
  const rest = args.slice(toText(args[1]) === 'in' ? 2 : 1);
  const arms = rest.length === 1 ? toList(rest[0]) : rest;
  const at = selectArm(toText(args[0]), arms);
  return at === undefined ? '' : interp.evalScript(arms[at + 1], `"${abbreviate(toText(arms[at]), 50)}" arm`);
});
