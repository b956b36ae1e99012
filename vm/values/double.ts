import { shortestDigits, significantDigits } from './decimal-digits.js';

/** A floating-point value. The box keeps `1.0` apart from the integer `1`. */
export class Double {
  constructor(readonly value: number) {}

  toString(): string {
    return formatDouble(this.value);
  }
}

/** A double that was written in a script, and so keeps its spelling. */
export class SpelledDouble extends Double {
  constructor(
    value: number,
    private readonly text: string,
  ) {
    super(value);
  }

  override toString(): string {
    return this.text;
  }
}

/** The running interpreter's `tcl_precision`: significant digits, or 0 for the fewest that read back the same. */
let precision = 0;

export function getPrecision(): number {
  return precision;
}

export function setPrecision(digits: number): void {
  precision = digits;
}

function formatDouble(value: number): string {
  const size = Math.abs(value);
  if (precision === 0 && size >= 1e-4 && size < 1e17) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  if (Number.isNaN(value)) return 'NaN';
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  if (size === Infinity) return `${sign}Inf`;
  const { digits, exponent } = precision === 0 ? shortestDigits(size) : significantDigits(size, precision);
  return sign + layOut(digits.replace(/(?<=.)0+$/, ''), exponent);
}

function layOut(digits: string, exponent: number): string {
  if (exponent < -4 || exponent > 16) {
    const fraction = digits.length > 1 ? `.${digits.slice(1)}` : '';
    const power = String(Math.abs(exponent)).padStart(precision === 0 ? 1 : 2, '0');
    return `${digits[0]}${fraction}e${exponent < 0 ? '-' : '+'}${power}`;
  }
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  return `${digits.slice(0, exponent + 1).padEnd(exponent + 1, '0')}.${digits.slice(exponent + 1) || '0'}`;
}
