/**
 * The Chinese, Japanese and Korean encodings. The platform has Microsoft's extended sets; the national standards are
 * cut out of those. A "raw" code is a row and a cell, each counted from 0x21.
 */
import { type Lookup, amended, platformLookup } from './platform-tables.js';
import { type Recipe, withControls } from './single-byte.js';
import type { TableDefinition } from './table.js';

const between = (value: number, low: number, high: number): boolean => value >= low && value <= high;

/** A set of 94 by 94 raw codes, from the EUC form of it after `prefix`, in the rows that it `uses`. */
function rawSet(label: string, uses: (row: number) => boolean, prefix = 0): Lookup {
  const lookup = platformLookup(label);
  return (code) =>
    between(code >> 8, 0x21, 0x7e) && between(code & 0xff, 0x21, 0x7e) && uses((code >> 8) - 0x20)
      ? lookup((prefix << 16) | code | 0x8080)
      : 0;
}

/** The characters that Microsoft has for six codes of JIS X 0208, each with the standard's own. */
const JIS_VARIANTS = [
  [0xff5e, 0x301c],
  [0x2225, 0x2016],
  [0xff0d, 0x2212],
  [0xffe0, 0xa2],
  [0xffe1, 0xa3],
  [0xffe2, 0xac],
] as const;

function jis0208(): Lookup {
  const lookup = rawSet('euc-jp', (row) => row <= 8 || between(row, 16, 84));
  const standard = new Map<number, number>(JIS_VARIANTS);
  return (code) => {
    const char = lookup(code);
    return standard.get(char) ?? char;
  };
}

function japanese(definition: TableDefinition): TableDefinition {
  return { ...definition, lookAlikes: JIS_VARIANTS };
}

const jis0212 = (): Lookup =>
  amended(
    rawSet('euc-jp', (row) => row <= 77, 0x8f),
    { 0x2237: 0x7e },
  );
const ksc5601 = (): Lookup => rawSet('euc-kr', () => true);

/** The raw codes that GBK added within the rows of GB 2312. */
const GBK_ADDITIONS = [
  [0x2221, 0x222a],
  [0x2263, 0x2263],
  [0x2659, 0x267e],
  [0x283b, 0x2840],
];

function gb2312(): Lookup {
  const lookup = amended(
    rawSet('gbk', (row) => row <= 87),
    { 0x2124: 0x30fb, 0x212a: 0x2015, 0x212c: 0x2225 },
  );
  return (code) => (GBK_ADDITIONS.some(([low, high]) => between(code, low, high)) ? 0 : lookup(code));
}

function wide(characterOf: Lookup, fallback: number): TableDefinition {
  return { wide: true, characterOf, fallback };
}

function euc(raw: Lookup): TableDefinition {
  return {
    characterOf: withControls((code) => ((code & 0x8080) === 0x8080 ? raw(code & 0x7f7f) : 0)),
    isLead: (byte) => between(byte, 0xa1, 0xfe),
  };
}

const halfWidthKana: Lookup = (byte) => (between(byte, 0xa1, 0xdf) ? 0xfec0 + byte : 0);

function eucJapanese(): TableDefinition {
  const { characterOf } = euc(jis0208());
  return {
    characterOf: (code) => (code >> 8 === 0x8e ? halfWidthKana(code & 0xff) : characterOf(code)),
    isLead: (byte) => byte === 0x8e || between(byte, 0xa1, 0xfe),
  };
}

const isShiftLead = (byte: number): boolean => between(byte, 0x81, 0x9f) || between(byte, 0xe0, 0xfc);

/** Each lead byte covers two rows of JIS X 0208. */
function shiftJis(): TableDefinition {
  const raw = jis0208();
  const characterOf: Lookup = (code) => {
    const lead = code >> 8;
    const trail = code & 0xff;
    if (lead === 0) return halfWidthKana(trail);
    if (!between(trail, 0x40, 0xfc) || trail === 0x7f) return 0;
    const index = (lead - (lead < 0xe0 ? 0x81 : 0xc1)) * 188 + trail - (trail < 0x7f ? 0x40 : 0x41);
    return raw(((Math.floor(index / 94) + 0x21) << 8) | ((index % 94) + 0x21));
  };
  return { characterOf: withControls(characterOf), isLead: isShiftLead };
}

function windowsJapanese(): TableDefinition {
  return {
    characterOf: withControls(platformLookup('shift_jis')),
    isLead: isShiftLead,
    isDuplicate: (code) => code < 0xfa5c,
  };
}

function extended(label: string): TableDefinition {
  return { characterOf: withControls(platformLookup(label)), isLead: (byte) => between(byte, 0x81, 0xfe) };
}

/** Unified Hangul Code: the syllables that KS X 1001 lacks fill the codes that it leaves free, in order. */
function unifiedHangul(): TableDefinition {
  const standard = amended(euc(ksc5601()).characterOf, { 0xa2e6: 0x20ac, 0xa2e7: 0xae });
  const present = new Set<number>();
  for (let code = 0xb0a1; code <= 0xc8fe; code++) present.add(standard(code));
  const added = new Map<number, number>();
  for (let code = 0x8141, syllable = 0xac00; syllable <= 0xd7a3; code++) {
    const trail = code & 0xff;
    if (!between(trail & ~0x20, 0x41, 0x5a) && !between(trail, 0x81, code < 0xa100 ? 0xfe : 0xa0)) continue;
    while (present.has(syllable)) syllable++;
    added.set(code, syllable++);
  }
  return { characterOf: (code) => added.get(code) ?? standard(code), isLead: (byte) => between(byte, 0x81, 0xfe) };
}

export function eastAsianRecipes(): Recipe[] {
  return [
    ['jis0208', () => japanese(wide(jis0208(), 0x2129))],
    ['jis0212', () => wide(jis0212(), 0x2244)],
    ['euc-jp', () => japanese(eucJapanese())],
    ['shiftjis', () => japanese(shiftJis())],
    ['cp932', () => japanese(windowsJapanese())],
    ['gb2312-raw', () => wide(gb2312(), 0x233f)],
    ['gb2312', () => euc(gb2312())],
    ['euc-cn', () => euc(gb2312())],
    ['cp936', () => extended('gbk')],
    ['big5', () => extended('big5')],
    ['cp950', () => extended('big5')],
    ['ksc5601', () => wide(ksc5601(), 0x233f)],
    ['euc-kr', () => euc(ksc5601())],
    ['cp949', unifiedHangul],
  ];
}
