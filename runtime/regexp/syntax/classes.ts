/** The named classes of characters, and case. */
import { textOfCodes } from '../../encodings/bytes.js';
import { CLASS_MEMBERS, lowerCode, titleCode, upperCode } from '../../strings/characters.js';

export type Range = readonly [first: number, last: number];

export const NEWLINE = 10;
export const LAST_CODE = 0xffff;

/** The codes on both sides of the surrogates, which are in no class. */
const BLOCKS: readonly Range[] = [
  [0, 0xd7ff],
  [0xe000, LAST_CODE],
];

function textOf([first, last]: Range): string {
  const codes = new Uint16Array(last - first + 1);
  for (let at = 0; at < codes.length; at++) codes[at] = first + at;
  return textOfCodes(codes);
}

export class CharacterClass {
  private runs: RegExp | undefined = undefined;
  private allRanges: readonly Range[] | undefined = undefined;
  private latinRanges: readonly Range[] | undefined = undefined;

  /** @param members The inside of a bracket in a `RegExp` with the `u` flag. */
  constructor(readonly members: string) {}

  has(code: number): boolean {
    return String.fromCharCode(code).search(this.pattern) === 0;
  }

  /** With `latin`, only those within Latin-1, which are far quicker to list. */
  ranges(latin = false): readonly Range[] {
    if (latin) return (this.latinRanges ??= this.rangesIn([0, 0xff]));
    return (this.allRanges ??= BLOCKS.flatMap((block) => this.rangesIn(block)));
  }

  private rangesIn(block: Range): Range[] {
    return Array.from(textOf(block).matchAll(this.pattern), ({ 0: run, index }): Range => {
      return [block[0] + index, block[0] + index + run.length - 1];
    });
  }

  private get pattern(): RegExp {
    return (this.runs ??= new RegExp(`[${this.members}]+`, 'gu'));
  }
}

export const CLASSES = {
  alnum: new CharacterClass(CLASS_MEMBERS.alnum),
  alpha: new CharacterClass(CLASS_MEMBERS.alpha),
  ascii: new CharacterClass(CLASS_MEMBERS.ascii),
  blank: new CharacterClass(' \\t'),
  cntrl: new CharacterClass(CLASS_MEMBERS.control),
  digit: new CharacterClass(CLASS_MEMBERS.digit),
  graph: new CharacterClass(CLASS_MEMBERS.graph),
  lower: new CharacterClass(CLASS_MEMBERS.lower),
  print: new CharacterClass(`${CLASS_MEMBERS.print}\\x85\\u180e\\u200b\\u2060\\ufeff`),
  punct: new CharacterClass(CLASS_MEMBERS.punct),
  space: new CharacterClass(CLASS_MEMBERS.space),
  upper: new CharacterClass(CLASS_MEMBERS.upper),
  xdigit: new CharacterClass(CLASS_MEMBERS.xdigit),
};

export const WORD = new CharacterClass(CLASS_MEMBERS.wordchar);

/** A character in lower, upper and title case. */
export function caseVariants(code: number): number[] {
  return [lowerCode(code), upperCode(code), titleCode(code)];
}
