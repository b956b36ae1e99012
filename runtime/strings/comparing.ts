/** `string compare`, `equal` and `match`. */
import { type Definition, pure, pureVariadic, withPureForms } from '../../vm/commands/definition.js';
import { choices, usageError } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import { compareAsText, sameText } from '../../vm/values/arithmetic.js';
import { toInt } from '../../vm/values/number.js';
import { decidingParts, matchValue } from '../../vm/values/rope-search.js';
import { isInPieces, textStart } from '../../vm/values/rope.js';
import { compareText } from '../../vm/values/text-order.js';
import { type Value, toText } from '../../vm/values/value.js';
import { foldCase } from './characters.js';

/** Like `choices`, for the options of `string`, which a lone dash does not abbreviate. */
function options<const Name extends string>(names: readonly Name[]): (word: Value) => Name {
  const choose = choices('option', names);
  return (word) => {
    if (toText(word).length > 1) return choose(word);
    const message = `bad option "${toText(word)}": must be ${names.join(' or ')}`;
    throw tclError(message, 'TCL', 'LOOKUP', 'INDEX', 'option', word);
  };
}

const comparisonOption = options(['-nocase', '-length']);
const caseOption = options(['-nocase']);

type Binary = (first: Value, second: Value) => Value;

/** Adds the forms that compiled code calls without parsing options: with none, and with `-nocase` alone. */
function withCaseForms(definition: Definition, exact: Binary, caseless: Binary): Definition {
  const name = definition.name as 'name';
  const plain = pure(`${name} first second`, exact);
  const folded = pure(`${name} option first second`, (_option, first, second) => caseless(first, second));
  return withPureForms(definition, (args) =>
    args.length === 2 ? plain : args.length === 3 && args[0] === '-nocase' ? folded : undefined,
  );
}

/** A subcommand that takes `?-nocase?` and then two arguments. */
export function optionallyCaseless(synopsis: string, exact: Binary, caseless: Binary): Definition {
  const definition = pureVariadic(synopsis, [2, 3], (args) => {
    if (args.length === 2) return exact(args[0], args[1]);
    caseOption(args[0]);
    return caseless(args[1], args[2]);
  });
  return withCaseForms(definition, exact, caseless);
}

function comparison(name: string, exact: Binary, caseless: Binary): Definition {
  const synopsis = `${name} ?-nocase? ?-length int? string1 string2`;
  const definition = pureVariadic(synopsis, [2, 5], (args) => {
    const optionCount = args.length - 2;
    let nocase = false;
    let length = -1;
    for (let at = 0; at < optionCount; at++) {
      if (comparisonOption(args[at]) === '-nocase') nocase = true;
      else if (++at < optionCount) length = toInt(args[at]);
      else throw usageError(`string ${synopsis}`);
    }
    return (nocase ? caseless : exact)(limit(args[optionCount], length), limit(args[optionCount + 1], length));
  });
  const caseForms = withCaseForms(definition, exact, caseless).pureFor;
  const limited = pure('compare option length first second', (_option, count, left, right) => {
    const length = toInt(count);
    return exact(limit(left, length), limit(right, length));
  });
  return withPureForms(definition, (args) =>
    args.length === 4 && args[0] === '-length' ? limited : caseForms?.(args),
  );
}

function limit(value: Value, length: number): Value {
  return length < 0 ? value : textStart(value, length);
}

/** Longer text is folded only as far as it has to be compared. */
const FOLDED_WHOLE = 256;

function isShort(value: Value): boolean {
  return !isInPieces(value) && toText(value).length <= FOLDED_WHOLE;
}

function compareCaseless(left: Value, right: Value): number {
  if (isShort(left) && isShort(right)) return compareText(foldCase(toText(left)), foldCase(toText(right)));
  return compareText(...decidingParts(left, right, foldCase));
}

export const compare = comparison('compare', compareAsText, compareCaseless);
export const equal = comparison(
  'equal',
  (left, right) => +sameText(left, right),
  (left, right) => +(compareCaseless(left, right) === 0),
);

export const match = optionallyCaseless(
  'match ?-nocase? pattern string',
  (pattern, text) => +matchValue(toText(pattern), text),
  (pattern, text) => +matchValue(foldCase(toText(pattern)), text, foldCase),
);
