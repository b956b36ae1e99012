/** `binary decode`. */
import { type Definition, pure } from '../../../vm/commands/definition.js';
import { choices } from '../../../vm/commands/usage.js';
import { type Completion, tclError } from '../../../vm/completion.js';
import { heedTimeFor } from '../../../vm/limits.js';
import { isSpace } from '../../../vm/values/list-syntax.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { nativeBytesFor } from '../../encodings/bytes.js';
import { scratchBytes, textOfBytes } from '../scratch-bytes.js';
import { DIGIT_TYPES } from './digits.js';

const SLICE_LENGTH = 16_384;

function invalid(what: string, text: string, at: number): Completion {
  return tclError(`invalid ${what} "${text[at]}" at position ${at}`, 'TCL', 'BINARY', 'DECODE', 'INVALID');
}

/** Long text goes in slices: the engine's own `replace` keeps a node for each piece until the end. */
function without(text: string, unwanted: RegExp): string {
  let kept = '';
  for (let at = 0; at < text.length; at += SLICE_LENGTH) {
    kept += heedTimeFor(text.slice(at, at + SLICE_LENGTH))
      .split(unwanted)
      .join('');
  }
  return kept;
}

function decodeHex(text: string, strict: boolean): string {
  let digits = text;
  const stranger = text.search(/[^\da-fA-F]/);
  if (stranger >= 0) {
    const fault = strict ? stranger : text.search(/[^\da-fA-F\t-\r ]/);
    if (fault >= 0) throw invalid('hexadecimal digit', text, fault);
    digits = without(text, /[\t-\r ]+/);
  }
  return nativeBytesFor(digits.length)?.fromHex(digits) ?? DIGIT_TYPES.H.pack(digits, digits.length & ~1);
}

/** Where base64 text stops being strictly valid, or -1. Padding may only complete the last group of four. */
function findBase64Fault(text: string): number {
  const end = text.search(/[^A-Za-z\d+/]/);
  if (end < 0) return text.length % 4 === 1 ? text.length - 1 : -1;
  if (text[end] !== '=' || end % 4 < 2) return end;
  const last = end | 3;
  return last < text.length && (text[last] !== '=' || last < text.length - 1) ? last : -1;
}

function decodeBase64(text: string, strict: boolean): string {
  const fault = strict ? findBase64Fault(text) : -1;
  if (fault >= 0) throw invalid('base64 character', text, fault);
  const padding = text.indexOf('=');
  const digits = without(padding < 0 ? text : text.slice(0, padding), /[^A-Za-z\d+/]+/);
  return atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
}

function isUuDigit(code: number): boolean {
  return code >= 32 && code <= 96;
}

function tooShort(): Completion {
  return tclError('short uuencode data', 'TCL', 'BINARY', 'DECODE', 'SHORT');
}

class UuDecoder {
  private at = 0;
  private readonly bytes: Uint8Array;
  private length = 0;

  constructor(
    private readonly text: string,
    private readonly strict: boolean,
  ) {
    this.bytes = scratchBytes(text.length + 3);
  }

  decode(): string {
    while (this.at < this.text.length) {
      const code = this.text.charCodeAt(this.at++);
      if (isUuDigit(code)) this.line((code - 32) & 63);
      else this.skipBetweenLines(code);
    }
    return textOfBytes(this.bytes, this.length);
  }

  private line(count: number): void {
    const { text } = this;
    do {
      const group = this.group();
      for (let shift = 16; shift >= 0 && count > 0; shift -= 8, count--) {
        this.bytes[this.length++] = group >> shift;
      }
    } while (count > 0 && this.at < text.length);
    if (count > 0 && this.strict) throw tooShort();
    while (this.at < text.length && !isUuDigit(text.charCodeAt(this.at))) {
      if (text[this.at++] === '\n') return;
      this.skipBetweenLines(text.charCodeAt(this.at - 1));
    }
  }

  /** Four digits as 24 bits. Where the text ends first, the last character skipped or else NUL stands for a digit. */
  private group(): number {
    let group = 0;
    for (let place = 0; place < 4; place++) {
      let code = 0;
      while (this.at < this.text.length && !isUuDigit((code = this.text.charCodeAt(this.at++)))) {
        if (this.strict && code === 10) throw tooShort();
        if (this.strict && !isSpace(code)) throw this.invalidCharacter();
      }
      group = (group << 6) | ((code - 32) & 63);
    }
    return group;
  }

  private skipBetweenLines(code: number): void {
    if (this.strict || !isSpace(code)) throw this.invalidCharacter();
  }

  private invalidCharacter(): Completion {
    return invalid('uuencode character', this.text, this.at - 1);
  }
}

const chooseOption = choices('option', ['-strict'], { exact: true });

function decoding(name: 'hex' | 'uuencode' | 'base64', decode: (text: string, strict: boolean) => string): Definition {
  return pure(`${name} ?options? data`, (option: Value | undefined, data: Value) =>
    decode(toText(data), option !== undefined && chooseOption(option) === '-strict'),
  );
}

export const DECODERS = [
  decoding('hex', decodeHex),
  decoding('uuencode', (text, strict) => new UuDecoder(text, strict).decode()),
  decoding('base64', decodeBase64),
];
