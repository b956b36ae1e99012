import type { CharacterSet } from '../syntax/character-set.js';
import { NEWLINE, WORD } from '../syntax/classes.js';
import { type Node, childrenOf, isAboutWords } from '../syntax/tree.js';
import { Side, sideOf } from './sides.js';

/** The symbols that stand for no character. */
export const enum Boundary {
  Edge,
  Resumption,
}

const UNKNOWN = -1;
const PAGE_SIZE = 256;

/** Gives one symbol to all the characters that a pattern cannot tell apart, as they are met. */
export class Alphabet {
  /** For each symbol, one of its characters. */
  readonly examples: number[] = [UNKNOWN, UNKNOWN];
  /** For each symbol, what constraints see in it. */
  readonly sides: Side[] = [Side.Edge, Side.Resumption];
  /** The symbols of the first characters; 0 for one not yet met. */
  readonly latin = new Int32Array(PAGE_SIZE);
  /** The characters that the pattern names alone, and its other sets. */
  private readonly singles = new Set<number>();
  private readonly sets = new Map<string, CharacterSet>();
  private readonly symbols = new Map<string, number>();
  private readonly pages: (Int32Array | undefined)[] = [this.latin];
  private seesWords = false;
  private seesLines = false;
  private isComplete = false;

  constructor(root: Node) {
    this.collect(root);
  }

  symbolOf(code: number): number {
    const page = code < PAGE_SIZE ? this.latin : (this.pages[code >> 8] ??= new Int32Array(PAGE_SIZE));
    return (page[code & 0xff] ||= this.classify(code));
  }

  /** Makes every symbol known. */
  complete(): this {
    if (this.isComplete) return this;
    this.isComplete = true;
    const ranges = [...this.sets.values()].flatMap((set) => set.ranges());
    for (const code of this.singles) ranges.push([code, code]);
    const codes = new Set([0, NEWLINE, NEWLINE + 1]);
    for (const [first, last] of ranges.concat(this.seesWords ? WORD.ranges() : []))
      codes.add(first).add((last + 1) & 0xffff);
    for (const code of codes) this.classify(code);
    return this;
  }

  private collect(node: Node): void {
    if (node.kind === 'character') this.addSet(node.set);
    if (node.kind === 'constraint') {
      this.seesWords ||= isAboutWords(node.constraint);
      this.seesLines ||= node.constraint.startsWith('line');
    }
    if (node.kind === 'backReference') return this.collect(node.group);
    for (const child of childrenOf(node)) this.collect(child);
  }

  private addSet(set: CharacterSet): void {
    const { single } = set;
    if (single === undefined) this.sets.set(set.key, set);
    else this.singles.add(single);
  }

  private classify(code: number): number {
    const side = (code === NEWLINE ? this.seesLines : this.seesWords) ? sideOf(code) : Side.Other;
    let signature = this.singles.has(code) ? `=${code}` : '' + side;
    let index = 0;
    for (const set of this.sets.values()) {
      if (set.has(code)) signature += ` ${index}`;
      index++;
    }
    let symbol = this.symbols.get(signature);
    if (symbol === undefined) {
      this.symbols.set(signature, (symbol = this.examples.length));
      this.examples.push(code);
      this.sides.push(side);
    }
    return symbol;
  }
}
