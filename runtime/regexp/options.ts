/** The options of `regexp` and `regsub`. */
import { toIndex } from '../../vm/values/position.js';
import { type Value, toText } from '../../vm/values/value.js';
import { Flag } from './syntax/tree.js';

type Switch = '-all' | '-about' | '-indices' | '-inline' | '-start' | '--';
type FlagSwitch = '-nocase' | '-expanded' | '-line' | '-linestop' | '-lineanchor';

const FLAGS: Record<FlagSwitch, Flag> = {
  '-nocase': Flag.Nocase,
  '-expanded': Flag.Expanded,
  '-line': Flag.Line,
  '-linestop': Flag.LineStop,
  '-lineanchor': Flag.LineAnchor,
};

export class Options {
  flags = 0;
  all = false;
  about = false;
  indices = false;
  inline = false;
  /** The index of the first word after the options. */
  next = 1;
  private start: Value | undefined = undefined;

  /** Reads the options among a command's words. */
  constructor(words: readonly Value[], choose: (word: Value) => Switch | FlagSwitch) {
    while (this.next < words.length && toText(words[this.next])[0] === '-') {
      const option = choose(words[this.next++]);
      if (option === '--') break;
      if (option === '-all') this.all = true;
      else if (option === '-inline') this.inline = true;
      else if (option === '-indices') this.indices = true;
      else if (option === '-about') this.about = true;
      else if (option !== '-start') this.flags |= FLAGS[option];
      else if (this.next < words.length) toIndex((this.start = words[this.next++]), 0);
    }
  }

  /** Where to start searching a text. It may be past the end, and `end` means just after the last character. */
  offsetIn(text: string): number {
    return this.start === undefined ? 0 : Math.max(toIndex(this.start, text.length + 1), 0);
  }
}
