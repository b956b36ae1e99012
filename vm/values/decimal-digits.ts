/** A finite, non-negative double in decimal, rounded as C does: to the nearest, and to even on an exact tie. */

/** The most digits that the platform will give. */
const PLATFORM_DIGITS = 100;
/** No double has a non-zero digit this far after the point. */
const EXACT_PLACES = 1100;

/** Whether rounding to `places` after the point could be a tie, which the platform would break upwards. */
function mayTie(size: number, places: number): boolean {
  return (size * 2 ** (places + 1)) % 2 === 1;
}

/** The digits of `size` times ten to the power of `places`, rounded to an integer. */
function scaledDigits(size: number, places: number): string {
  if (places > EXACT_PLACES) return scaledDigits(size, EXACT_PLACES) + '0'.repeat(places - EXACT_PLACES);
  let doublings = 0;
  for (; !Number.isInteger(size); doublings++) size *= 2;
  const numerator = BigInt(size) * 10n ** BigInt(Math.max(places, 0));
  const denominator = (10n ** BigInt(Math.max(-places, 0))) << BigInt(doublings);
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return String(excess > 0n ? quotient + 1n : excess === 0n ? quotient + (quotient & 1n) : quotient);
}

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** As `scaledDigits`, where the product is so small, and so far from a tie, that its own rounding cannot matter. */
function easyDigits(size: number, places: number): string | undefined {
  if (places >= POWERS_OF_TEN.length) return undefined;
  const product = size * POWERS_OF_TEN[places];
  const nearest = Math.round(product);
  return product < 1e12 && Math.abs(product - nearest) < 0.499 ? '' + nearest : undefined;
}

/** With `places` digits after the point, as in `%f`. */
export function fixedDigits(size: number, places: number): string {
  let digits = easyDigits(size, places);
  if (digits === undefined && places <= PLATFORM_DIGITS && size < 1e21 && !mayTie(size, places)) {
    return size.toFixed(places);
  }
  digits ??= scaledDigits(size, places);
  if (digits.length <= places) digits = digits.padStart(places + 1, '0');
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

export interface Significand {
  readonly digits: string;
  /** The power of ten of the first digit. */
  readonly exponent: number;
}

function readExponential(text: string): Significand {
  const mark = text.indexOf('e');
  return { digits: text[0] + text.slice(2, mark), exponent: Number(text.slice(mark + 1)) };
}

/** The fewest digits that read back as the same double. */
export function shortestDigits(size: number): Significand {
  return readExponential(size.toExponential());
}

/** The first `count` significant digits. */
export function significantDigits(size: number, count: number): Significand {
  const rounded = readExponential(size.toExponential(Math.min(count - 1, PLATFORM_DIGITS)));
  const places = count - 1 - rounded.exponent;
  if (count <= PLATFORM_DIGITS && !mayTie(size, places)) return rounded;
  return { digits: scaledDigits(size, places).padEnd(count, '0'), exponent: rounded.exponent };
}
