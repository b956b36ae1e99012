/** The `scan` command. */
import { command, pure, withDirectForms, withPureForms } from '../../vm/commands/definition.js';
import type { DirectForm } from '../../vm/commands/operation.js';
import { type Completion, isError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { checkIntegerBits } from '../../vm/limits.js';
import { Double } from '../../vm/values/double.js';
import { List } from '../../vm/values/list.js';
import { normalize } from '../../vm/values/number.js';
import { detached, pieceOf } from '../../vm/values/pieces.js';
import { isInPieces } from '../../vm/values/rope.js';
import { type Integer, type Value, toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import { digitValue, encodedLength, isWhiteSpace } from './characters.js';
import { Action, type ScanFormat, type Step, parseScanFormat } from './scan-syntax.js';

const FLOAT = /[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?)/iy;
const START_OF_FLOAT = /[+-]?(?:\.|in?|na?)?/iy;
const BIGINT_PREFIXES: Readonly<Record<number, string>> = { 2: '0b', 8: '0o', 10: '', 16: '0x' };
/** Past this, the digits of an integer of 64 bits no longer matter. */
const BEYOND_WIDE = 2 ** 65;

/** Wraps an integer to 64 bits. One whose magnitude needs more becomes the nearest limit. */
function narrow(integer: bigint, { unbounded, unsigned }: Step): Integer {
  if (unbounded) return normalize(integer);
  if ((integer < 0n ? -integer : integer) >> 64n !== 0n) integer = integer < 0n ? -(2n ** 63n) : 2n ** 63n - 1n;
  return normalize(unsigned ? BigInt.asUintN(64, integer) : BigInt.asIntN(64, integer));
}

class Scanner {
  at = 0;
  /** Whether the last step failed for lack of text, rather than on text that did not fit. */
  private exhausted = false;

  constructor(private readonly text: string) {}

  /** The results, with holes for those not reached; undefined if the text ran out before the first conversion. */
  run({ steps, resultCount }: ScanFormat): (Value | undefined)[] | undefined {
    const results = new Array<Value | undefined>(resultCount);
    let converted = false;
    for (const step of steps) {
      const value = this.take(step);
      if (value === undefined) break;
      if (step.slot >= 0) results[step.slot] = value;
      if (step.action > Action.Literal) converted = true;
    }
    return this.exhausted && !converted ? undefined : results;
  }

  private take(step: Step): Value | undefined {
    const { text } = this;
    const { action } = step;
    if (action === Action.Count) return encodedLength(text.slice(0, this.at));
    if (action !== Action.Literal && action !== Action.Character && action !== Action.Set) {
      while (this.at < text.length && isWhiteSpace(text.charCodeAt(this.at))) this.at++;
    }
    if (action === Action.SkipSpace) return '';
    this.exhausted = this.at === text.length;
    if (this.exhausted) return undefined;
    const limit = step.width === 0 ? text.length : Math.min(this.at + step.width, text.length);
    switch (action) {
      case Action.Literal:
        return text.charCodeAt(this.at++) === step.code ? '' : undefined;
      case Action.Character:
        return this.character();
      case Action.Integer:
        return this.integer(step, limit);
      case Action.Float:
        return this.float(step, limit);
      default:
        return this.span(step, limit);
    }
  }

  private character(): number {
    const code = this.text.codePointAt(this.at) ?? 0;
    this.at += code > 0xffff ? 2 : 1;
    return code;
  }

  private span({ accepts }: Step, limit: number): string | undefined {
    const { text, at: start } = this;
    let end = start;
    while (end < limit && accepts(text.charCodeAt(end))) end++;
    this.at = end;
    return end > start ? pieceOf(text, start, end) : undefined;
  }

  /** Notes that what could have been a number stopped at `end`. */
  private noNumber({ width }: Step, end: number): undefined {
    this.exhausted = end === (width === 0 ? this.text.length : this.at + width);
    return undefined;
  }

  private integer(step: Step, limit: number): Integer | undefined {
    const { text } = this;
    const negative = text[this.at] === '-';
    let start = negative || text[this.at] === '+' ? this.at + 1 : this.at;
    let radix = step.radix || (text[start] === '0' ? 8 : 10);
    if (text[start] === '0' && start + 2 < limit) {
      const mark = text[start + 1].toLowerCase();
      const marked = mark === 'x' ? 16 : mark === 'b' ? 2 : -1;
      if (marked === (step.radix || 16) && digitValue(text.charCodeAt(start + 2)) < marked) {
        radix = marked;
        start += 2;
      }
    }
    let end = start;
    let magnitude = 0;
    for (let digit; end < limit && (digit = digitValue(text.charCodeAt(end))) < radix; end++) {
      magnitude = magnitude * radix + digit;
    }
    if (end === start) return this.noNumber(step, end);
    this.at = end;
    if (magnitude <= Number.MAX_SAFE_INTEGER && !(negative && step.unsigned))
      return negative ? 0 - magnitude : magnitude;
    const isClamped = !step.unbounded && magnitude > BEYOND_WIDE;
    if (!isClamped && magnitude === Infinity) checkIntegerBits((end - start) * Math.log2(radix));
    const exact = BigInt(isClamped ? BEYOND_WIDE : BIGINT_PREFIXES[radix] + text.slice(start, end));
    return narrow(negative ? -exact : exact, step);
  }

  private float(step: Step, limit: number): Double | undefined {
    const field = limit === this.text.length ? this.text : this.text.slice(0, limit);
    FLOAT.lastIndex = START_OF_FLOAT.lastIndex = this.at;
    if (!FLOAT.test(field)) return this.noNumber(step, START_OF_FLOAT.test(field) ? START_OF_FLOAT.lastIndex : this.at);
    const spelling = field.slice(this.at, FLOAT.lastIndex);
    this.at = FLOAT.lastIndex;
    const number = Number(spelling);
    if (Number.isNaN(number)) return new Double(spelling[0] === '-' ? -Infinity : Infinity);
    // Plain digits are read as an integer, which has no negative zero.
    return new Double(number === 0 && !/[.e]/i.test(spelling) ? 0 : number);
  }
}

/** No step looks further than this past where the scan ends. */
const LOOKAHEAD = 16;
const FIRST_WINDOW = 128;

/** A rope is tried by ever longer starts, until the scan ends within one. */
function scanValue(text: Value, format: ScanFormat): (Value | undefined)[] | undefined {
  for (let size = FIRST_WINDOW; isInPieces(text) && 8 * size < text.length; size *= 8) {
    const scanner = new Scanner(detached(text.slice(0, size), text.length));
    const results = scanner.run(format);
    if (scanner.at + LOOKAHEAD < size) return results;
  }
  return new Scanner(toText(text)).run(format);
}

function firstCode(text: Value): number | undefined {
  return (isInPieces(text) ? text.slice(0, 2) : toText(text)).codePointAt(0);
}

function scanToList(text: Value, format: Value): Value {
  const results = scanValue(text, parseScanFormat(format, 0));
  if (results === undefined) return '';
  if (results.length === 1 && typeof results[0] === 'number') return results[0];
  for (let at = 0; at < results.length; at++) results[at] ??= '';
  return new List(results as Value[]);
}

/** A variable that cannot be set does not stop the others. */
function scanToVariables(interp: Interpreter, text: Value, format: Value, names: readonly Value[]): number {
  const results = scanValue(text, parseScanFormat(format, names.length));
  if (results === undefined) return -1;
  let count = 0;
  let failure: Completion | undefined;
  for (let at = 0; at < results.length; at++) {
    const value = results[at];
    if (value === undefined) continue;
    count++;
    try {
      setVariable(interp, names[at], value);
    } catch (thrown) {
      if (!isError(thrown)) throw thrown;
      failure ??= thrown;
    }
  }
  if (failure !== undefined) throw failure;
  return count;
}

const withoutVariables = pure('scan string format', scanToList);

/** The usual way to a character's code. */
const characterCode = pure('scan string format', (text) => firstCode(text) ?? '');

/** With one variable, as no other is then left to set if that cannot be. */
const INTO_VARIABLE: DirectForm = {
  operation: {
    name: 'scan',
    effect: 'none',
    run(_interp, text, format) {
      const value = format === '%c' ? firstCode(text) : undefined;
      const results = value === undefined ? scanValue(text, parseScanFormat(format, 1)) : [value];
      return [results === undefined ? -1 : results[0] === undefined ? 0 : 1, results?.[0]];
    },
  },
  operands: [0, 1],
  firstVariable: 2,
};

const general = command('scan string format ?varName ...?', (interp, text, format, names) =>
  names.length === 0 ? scanToList(text, format) : scanToVariables(interp, text, format, names),
);

export const scan = withDirectForms(
  withPureForms(general, (args) => (args.length > 2 ? undefined : args[1] === '%c' ? characterCode : withoutVariables)),
  (args) => (args.length === 3 ? INTO_VARIABLE : undefined),
);
