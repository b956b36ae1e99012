/** The encodings with one byte to a character. */
import { CODE_PAGES } from './code-pages.js';
import { type Lookup, amended, platformLookup } from './platform-tables.js';
import type { TableDefinition } from './table.js';

export type Recipe = readonly [name: string, define: () => TableDefinition];

const SYMBOL_FONTS = ['dingbats', 'macDingbats', 'symbol'];

function spellRun(run: string): string {
  let text = '';
  for (let code = run.charCodeAt(0); code <= run.charCodeAt(2); code++) text += String.fromCharCode(code);
  return text;
}

function codePageLookup(name: string): Lookup {
  const tail = CODE_PAGES[name].replace(/.\u22ef./gs, spellRun);
  const first = 256 - tail.length;
  return (byte) => (byte < first ? byte : tail.charCodeAt(byte - first));
}

/** Where the upper control characters are unused, they stand for themselves. */
export function withControls(lookup: Lookup): Lookup {
  return (code) => lookup(code) || (code < 0xa0 ? code : 0);
}

function fromPlatform(name: string, label: string, changes: Readonly<Record<number, number>> = {}): Recipe {
  return [name, () => ({ characterOf: withControls(amended(platformLookup(label), changes)) })];
}

export function singleByteRecipes(): Recipe[] {
  return [
    ...[2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15].map((part) => fromPlatform(`iso8859-${part}`, `iso-8859-${part}`)),
    ...[874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((n) => fromPlatform(`cp${n}`, `windows-${n}`)),
    fromPlatform('cp866', 'ibm866'),
    fromPlatform('koi8-r', 'koi8-r'),
    // Browsers have two Belarusian letters in place of these box corners.
    fromPlatform('koi8-u', 'koi8-u', { 0xae: 0x255d, 0xbe: 0x256c }),
    fromPlatform('macRoman', 'macintosh'),
    fromPlatform('macCyrillic', 'x-mac-cyrillic'),
    fromPlatform('macUkraine', 'x-mac-cyrillic', { 0xff: 0xa4 }),
    ['gb1988', () => ({ characterOf: amended(codePageLookup('jis0201'), { 0x24: 0xa5 }) })],
    ...Object.keys(CODE_PAGES).map((name): Recipe => [
      name,
      () => ({ characterOf: codePageLookup(name), symbolic: SYMBOL_FONTS.includes(name) }),
    ]),
  ];
}
