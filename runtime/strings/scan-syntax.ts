/** The format strings of `scan`. */
import { checkListLength, heedTimeFor } from '../../vm/limits.js';
import type { Value } from '../../vm/values/value.js';
import { type CharacterTest, isWhiteSpace } from './characters.js';
import { formatError, mixedSpecifiers, positionOutOfRange } from './format.js';
import { cachedParser, checkItemCount } from './parse-cache.js';

export const enum Action {
  SkipSpace,
  Literal,
  Count,
  Character,
  Word,
  Set,
  Integer,
  Float,
}

export class Step {
  /** Which result it gives; -1 if none. */
  slot = -1;
  /** The most characters that it takes; 0 if any number. */
  width = 0;
  /** For `Literal`: the character. */
  code = 0;
  /** For `Integer`; 0 if the text decides. */
  radix = 0;
  unsigned = false;
  unbounded = false;
  /** For `Word` and `Set`. */
  accepts: CharacterTest = isNotSpace;

  constructor(readonly action: Action) {}
}

export interface ScanFormat {
  readonly steps: readonly Step[];
  readonly resultCount: number;
}

function isNotSpace(code: number): boolean {
  return code < 0x80 ? code !== 32 && (code < 9 || code > 13) : !isWhiteSpace(code);
}

const DASH = 45;
const RADIXES: Readonly<Partial<Record<string, number>>> = { d: 10, u: 10, i: 0, o: 8, x: 16, X: 16, b: 2 };
const ITEM = /%%|%(?:(\*)|(\d+)\$)?(\d+)?(h|ll?|L)?(\[\^?\]?[^\]]*\]?|[^]?)|[^]/g;
const CLOSED_SET = /^\[(?:\^[^]|[^^])[^\]]*\]$/;

/** The lowest and highest code of each range in a set. A dash reaches back to the last character that started one. */
function boundsOf(members: string): number[] {
  const bounds: number[] = [];
  const add = (from: number, to = from): void => void bounds.push(Math.min(from, to), Math.max(from, to));
  let start = members.charCodeAt(0);
  let at = members[0] === ']' || members[0] === '-' ? 1 : 0;
  if (at === 1) add(start);
  while (at < members.length) {
    const code = members.charCodeAt(at++);
    checkItemCount(at);
    if (members[at] === '-') start = code;
    else if (code !== DASH) add(code);
    else if (at < members.length) add(start, members.charCodeAt(at++));
    else bounds.push(start, start, DASH, DASH);
  }
  return bounds;
}

/** The test for what is between the brackets of `%[...]`. */
function characterSet(text: string): CharacterTest {
  const negated = text[0] === '^';
  const bounds = boundsOf(negated ? text.slice(1) : text);
  return (code) => {
    heedTimeFor(text);
    for (let at = 0; at < bounds.length; at += 2) if (code >= bounds[at] && code <= bounds[at + 1]) return !negated;
    return negated;
  };
}

function textStep(conversion: string, hasWidth: boolean, size: string): Step {
  if (conversion === 'c' && hasWidth)
    throw formatError('field width may not be specified in %c conversion', 'BADWIDTH');
  if (size !== '' && size !== 'h') {
    throw formatError(`field size modifier may not be specified in %${conversion[0]} conversion`, 'BADSIZE');
  }
  if (conversion[0] !== '[') {
    return new Step(conversion === 'c' ? Action.Character : conversion === 'n' ? Action.Count : Action.Word);
  }
  if (!CLOSED_SET.test(conversion)) throw formatError('unmatched [ in format string', 'BRACKET');
  const step = new Step(Action.Set);
  step.accepts = characterSet(conversion.slice(1, -1));
  return step;
}

function conversionStep(conversion: string, hasWidth: boolean, size: string): Step {
  if (/^[cns[]/.test(conversion)) return textStep(conversion, hasWidth, size);
  if (/[efgEG]/.test(conversion)) return new Step(Action.Float);
  const radix = RADIXES[conversion];
  if (radix === undefined) throw formatError(`bad scan conversion character "${conversion || '\0'}"`, 'BADTYPE');
  const step = new Step(Action.Integer);
  step.radix = radix;
  step.unsigned = conversion === 'u';
  step.unbounded = size === 'll';
  if (step.unsigned && step.unbounded) throw formatError('unsigned bignum scans are invalid', 'BADUNSIGNED');
  return step;
}

function literalStep(code: number): Step {
  const step = new Step(isWhiteSpace(code) ? Action.SkipSpace : Action.Literal);
  step.code = code;
  return step;
}

/** Checks that each variable is assigned once, and gives the number of results. */
function countResults(steps: readonly Step[], variableCount: number): number {
  const slots = steps.map((step) => step.slot).filter((slot) => slot >= 0);
  slots.sort((left, right) => left - right);
  const unassigned = (): unknown => formatError('variable is not assigned by any conversion specifiers', 'UNASSIGNED');
  slots.forEach((slot, at) => {
    if (slot === slots[at - 1]) {
      throw formatError('variable is assigned by multiple "%n$" conversion specifiers', 'POLYASSIGNED');
    }
    if (slot > at && variableCount > 0) throw unassigned();
  });
  if (slots.length < variableCount) throw unassigned();
  return (slots.at(-1) ?? -1) + 1;
}

function parse(text: string, variableCount: number): ScanFormat {
  const steps: Step[] = [];
  let positional: boolean | undefined;
  let next = 0;
  for (const [item, suppressed, position, width, size = '', conversion] of text.matchAll(ITEM)) {
    checkItemCount(steps.length + 1);
    if (conversion === undefined) {
      steps.push(literalStep(item.charCodeAt(0)));
      continue;
    }
    let slot = -1;
    if (suppressed === undefined) {
      if ((positional ??= position !== undefined) !== (position !== undefined)) throw mixedSpecifiers();
      slot = positional ? Number(position) - 1 : next++;
      if (slot < 0 || (variableCount > 0 && slot >= variableCount)) {
        if (positional) throw positionOutOfRange();
        throw formatError('different numbers of variable names and field specifiers', 'FIELDVARMISMATCH');
      }
      checkListLength(slot + 1);
    }
    const step = conversionStep(conversion, width !== undefined, size);
    step.slot = slot;
    step.width = Math.min(Number(width ?? 0), 2 ** 30 - 1);
    steps.push(step);
  }
  return { steps, resultCount: countResults(steps, variableCount) };
}

/** What is valid depends on the number of variables, so a text is parsed once for each. */
const parsesOf = cachedParser((text) => ({ text, byVariableCount: [] as ScanFormat[] }));

export function parseScanFormat(format: Value, variableCount: number): ScanFormat {
  const { text, byVariableCount } = parsesOf(format);
  return (byVariableCount[variableCount] ??= parse(text, variableCount));
}
