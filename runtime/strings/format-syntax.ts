/** The format strings of `format`. */
import { cachedParser, checkItemCount } from './parse-cache.js';

/** For a width or precision: written as `*`, or not written. */
export const FROM_ARGUMENT = -2;
export const ABSENT = -1;

/** One conversion. A fault in it is reported when it is reached, after any fault in the arguments before it. */
export interface Field {
  /** The plain text before it. */
  readonly lead: string;
  /** The `n` of `%n$`, or `ABSENT`. */
  readonly position: number;
  readonly leftAligned: boolean;
  readonly zeroPadded: boolean;
  readonly alternate: boolean;
  /** What a number that is not negative starts with. */
  readonly plus: string;
  readonly width: number;
  /** Without a point, a precision is read and then ignored. */
  readonly hasPoint: boolean;
  readonly precision: number;
  /** `h`, `l`, `ll` or nothing. */
  readonly size: string;
  /** Empty if the format ends too soon. */
  readonly conversion: string;
  /** Whether it is just `%` and the conversion. */
  readonly isBare: boolean;
}

export interface Format {
  readonly fields: readonly Field[];
  readonly tail: string;
  /** Whether each field takes the next argument and no other, and its width and precision are small. */
  readonly isRegular: boolean;
}

const SMALL_COUNT = 100;

const SPECIFIER = /%%|%(?:(\d+)\$)?([-#0 +]*)(\d+|\*)?(\.)?(\d+|\*)?(h|ll?)?([^]?)/g;

function readCount(text: string | undefined): number {
  return text === undefined ? ABSENT : text === '*' ? FROM_ARGUMENT : Number(text);
}

function readField(lead: string, specifier: RegExpMatchArray): Field {
  const { 1: position, 2: flags, 3: width, 4: point, 5: precision, 6: size = '', 7: conversion } = specifier;
  return {
    lead,
    position: readCount(position),
    leftAligned: flags.includes('-'),
    zeroPadded: flags.includes('0'),
    alternate: flags.includes('#'),
    plus: flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '',
    width: readCount(width),
    hasPoint: point !== undefined,
    precision: readCount(precision),
    size,
    conversion,
    isBare: specifier[0].length === 2,
  };
}

function isRegular({ position, width, precision }: Field): boolean {
  return position === ABSENT && Math.min(width, precision) >= ABSENT && Math.max(width, precision) <= SMALL_COUNT;
}

export const parseFormat = cachedParser((text): Format => {
  const fields: Field[] = [];
  let lead = '';
  let copied = 0;
  let count = 0;
  SPECIFIER.lastIndex = 0;
  for (let specifier; (specifier = SPECIFIER.exec(text)) !== null;) {
    checkItemCount(++count);
    lead += text.slice(copied, specifier.index);
    copied = specifier.index + specifier[0].length;
    if (specifier[0] === '%%') lead += '%';
    else {
      fields.push(readField(lead, specifier));
      lead = '';
    }
  }
  return {
    fields,
    tail: lead + text.slice(copied),
    isRegular: fields.length <= SMALL_COUNT && fields.every(isRegular),
  };
});
