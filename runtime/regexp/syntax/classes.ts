/** The named classes of characters, and case. */
import { textOfCodes } from '../../encodings/bytes.js';
import { CLASS_MEMBERS, LATIN_RUNS, isInRuns, lowerCode, titleCode, upperCode } from '../../strings/characters.js';

export type Range = readonly [first: number, last: number];

export const NEWLINE = 10;
export const LAST_CODE = 0xffff;

/** The codes on both sides of the surrogates, which are in no class. */
const BLOCKS: readonly Range[] = [
  [0, 0xd7ff],
  [0xe000, LAST_CODE],
];

export function overlap(some: readonly Range[], others: readonly Range[]): boolean {
  for (let one = 0; one < some.length; one++) {
    for (let other = 0; other < others.length; other++) {
      if (some[one][0] <= others[other][1] && others[other][0] <= some[one][1]) return true;
    }
  }
  return false;
}

/** Every character of each block. */
let blockTexts: readonly string[] | undefined;

function textOf([first, last]: Range): string {
  const codes = new Uint16Array(last - first + 1);
  for (let at = 0; at < codes.length; at++) codes[at] = first + at;
  return textOfCodes(codes);
}

function rangesOfRuns(runs: string): Range[] {
  const ranges: Range[] = [];
  for (let at = 0; at < runs.length; at += 2) ranges.push([runs.charCodeAt(at), runs.charCodeAt(at + 1)]);
  return ranges;
}

export class CharacterClass {
  private runs: RegExp | undefined = undefined;
  private allRanges: readonly Range[] | undefined = undefined;
  private latinRanges: readonly Range[] | undefined = undefined;

  /**
   * @param members The inside of a bracket in a `RegExp` with the `u` flag.
   * @param latinRuns Those within Latin-1, as in `LATIN_RUNS`.
   */
  constructor(
    readonly members: string,
    private readonly latinRuns: string,
  ) {}

  has(code: number): boolean {
    return code <= 0xff ? isInRuns(this.latinRuns, code) : String.fromCharCode(code).search(this.pattern) === 0;
  }

  /** With `latin`, only those within Latin-1, which are far quicker to list. */
  ranges(latin = false): readonly Range[] {
    if (latin) return (this.latinRanges ??= rangesOfRuns(this.latinRuns));
    return (this.allRanges ??= BLOCKS.flatMap((block, at) =>
      this.rangesIn(block[0], (blockTexts ??= BLOCKS.map(textOf))[at]),
    ));
  }

  private rangesIn(first: number, block: string): Range[] {
    return Array.from(block.matchAll(this.pattern), ({ 0: run, index }): Range => {
      return [first + index, first + index + run.length - 1];
    });
  }

  private get pattern(): RegExp {
    return (this.runs ??= new RegExp(`[${this.members}]+`, 'gu'));
  }
}

/** The class that `string is` has by that name. */
function asInStringIs(name: keyof typeof CLASS_MEMBERS): CharacterClass {
  return new CharacterClass(CLASS_MEMBERS[name], LATIN_RUNS[name]);
}

export const CLASSES = {
  alnum: asInStringIs('alnum'),
  alpha: asInStringIs('alpha'),
  ascii: asInStringIs('ascii'),
  blank: new CharacterClass(' \\t', '\t\t  '),
  cntrl: asInStringIs('control'),
  digit: asInStringIs('digit'),
  graph: asInStringIs('graph'),
  lower: asInStringIs('lower'),
  print: new CharacterClass(`${CLASS_MEMBERS.print}\\x85\\u180e\\u200b\\u2060\\ufeff`, `${LATIN_RUNS.print}\x85\x85`),
  punct: asInStringIs('punct'),
  space: asInStringIs('space'),
  upper: asInStringIs('upper'),
  xdigit: asInStringIs('xdigit'),
};

export const WORD = asInStringIs('wordchar');

/** A character in lower, upper and title case. */
export function caseVariants(code: number): number[] {
  return [lowerCode(code), upperCode(code), titleCode(code)];
}
