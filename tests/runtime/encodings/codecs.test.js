import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { builtInEncoding, builtInNames } from '../../../runtime/encodings/catalog.ts';
import { decodeAll, encodeAll } from '../../../runtime/encodings/encoding.ts';

const NAMES = ['utf-8', 'iso8859-1', 'unicode', 'cp1251', 'shiftjis', 'euc-kr', 'jis0208', 'iso2022-jp', 'iso2022-kr'];
const texts = fc
  .array(fc.constantFrom(...'a\né€Дあ漢한😀'), { maxLength: 150, size: 'max' })
  .map((all) => all.join(''));

/** Decodes as a channel does: bytes arrive `step` at a time, and `limit` characters are asked for at a time. */
function decodeInPieces(encoding, bytes, step, limit) {
  const decoder = encoding.decoder();
  let text = '';
  for (let from = 0, to = 0; from < bytes.length; from = decoder.position) {
    to = Math.min(to + step, bytes.length);
    const piece = decoder.decode(bytes, from, to, to === bytes.length, limit);
    expect(piece.length).toBeLessThanOrEqual(limit + 1);
    text += piece;
  }
  return text;
}

describe.each(NAMES)('%s', (name) => {
  const encoding = builtInEncoding(name);

  test('decodes the same however the bytes and the reads are cut', () => {
    const inputs = fc.oneof(
      texts.map((text) => encodeAll(encoding, text)),
      fc.uint8Array({ maxLength: 150, size: 'max' }),
    );
    const sizes = fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 30, max: 200 }));
    fc.assert(
      fc.property(inputs, sizes, sizes, (bytes, step, limit) => {
        expect(decodeInPieces(encoding, bytes, step, limit)).toBe(decodeAll(encoding, bytes));
      }),
    );
  });

  test('counts exactly the bytes of the characters that it gives', () => {
    fc.assert(
      fc.property(texts, fc.nat(100), (text, limit) => {
        const bytes = encodeAll(encoding, text);
        const decoder = encoding.decoder();
        const head = decoder.decode(bytes, 0, bytes.length, true, Math.min(limit, text.length));
        expect(decoder.position).toBe(encoding.encoder().encodeInto(head, new Uint8Array(4096), 0));
      }),
    );
  });
});

test("UTF-8 is the platform's for well-formed text", () => {
  fc.assert(
    fc.property(fc.fullUnicodeString({ maxLength: 300, size: 'max' }), (text) => {
      const bytes = encodeAll(builtInEncoding('utf-8'), text);
      expect(bytes).toEqual(new TextEncoder().encode(text));
      expect(decodeAll(builtInEncoding('utf-8'), bytes)).toBe(text);
    }),
  );
});

test('every encoding reads back what it writes', () => {
  for (const name of builtInNames()) {
    const encoding = builtInEncoding(name);
    const sample = name === 'jis0212' ? '˘' : encoding.maxBytes === 2 && !encoding.keepsControls ? '\u3000' : ' ';
    expect(decodeAll(encoding, encodeAll(encoding, sample)), name).toBe(sample);
  }
});
