/** A position in a pattern, with the options that decide how it is read. */
import { CLASSES } from './classes.js';
import { patternError } from './errors.js';
import { Flag, type Trait } from './tree.js';

type Flavour = 'advanced' | 'extended' | 'basic' | 'literal';

export class Scanner {
  at = 0;
  flavour: Flavour = 'advanced';
  /** How many capturing groups have been opened. */
  groupCount = 0;
  readonly traits = new Set<Trait>();

  constructor(
    readonly text: string,
    public flags: number,
  ) {}

  get atEnd(): boolean {
    return this.at >= this.text.length;
  }

  has(flag: Flag): boolean {
    return (this.flags & flag) !== 0;
  }

  note(...traits: Trait[]): void {
    for (const trait of traits) this.traits.add(trait);
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.at);
  }

  seesMember(name: 'alnum' | 'alpha' | 'digit' | 'space'): boolean {
    return !this.atEnd && CLASSES[name].has(this.text.charCodeAt(this.at));
  }

  /** Passes over `text`, if it comes next. */
  take(text: string): boolean {
    const found = this.sees(text);
    if (found) this.at += text.length;
    return found;
  }

  next(): string {
    return this.text[this.at++];
  }

  /** Moves to just after the next `text`, or to the end. */
  skipPast(text: string): void {
    this.at = this.text.indexOf(text, this.at) + 1 || this.text.length;
  }

  /** Passes over the white space and comments of expanded syntax. */
  skipLayout(): void {
    if (!this.has(Flag.Expanded)) return;
    for (; this.seesMember('space') || this.sees('#'); this.note('NONPOSIX')) {
      if (this.next() === '#') this.skipPast('\n');
    }
  }

  /** Reads the director and the embedded options that may begin a pattern. */
  readPrefixes(): void {
    if (this.text.length > 3 && this.take('***')) {
      const director = this.next();
      if (director !== '=' && director !== ':') throw patternError(director === '?' ? 'BADPAT' : 'BADRPT');
      this.note('NONPOSIX');
      if (director === '=') this.flavour = 'literal';
    }
    if (this.flavour === 'literal' || !this.take('(?')) return;
    if (!this.seesMember('alpha')) {
      this.at -= 2;
      return;
    }
    this.note('NONPOSIX');
    while (this.seesMember('alpha')) this.setOption(this.next());
    if (!this.take(')')) throw patternError('BADOPT');
  }

  private setOption(letter: string): void {
    const flavour = FLAVOURS[letter];
    const change = FLAG_CHANGES[letter];
    if (flavour !== undefined) this.flavour = flavour;
    else if (change !== undefined) this.flags = (this.flags & ~change.clear) | change.set;
    else throw patternError('BADOPT');
  }
}

const FLAVOURS: Partial<Record<string, Flavour>> = { b: 'basic', e: 'extended', q: 'literal' };

const FLAG_CHANGES: Partial<Record<string, { set: number; clear: number }>> = {
  c: { set: 0, clear: Flag.Nocase },
  i: { set: Flag.Nocase, clear: 0 },
  m: { set: Flag.Line, clear: 0 },
  n: { set: Flag.Line, clear: 0 },
  p: { set: Flag.LineStop, clear: Flag.LineAnchor },
  s: { set: 0, clear: Flag.Line },
  t: { set: 0, clear: Flag.Expanded },
  w: { set: Flag.LineAnchor, clear: Flag.LineStop },
  x: { set: Flag.Expanded, clear: 0 },
};
