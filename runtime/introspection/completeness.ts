/** `info complete`. A script that grows by `append` is asked about after each line, and is read only once. */
import { Parser } from '../../compiler/parser.js';
import { SyntaxFault } from '../../compiler/syntax.js';
import { codeAt } from '../../vm/values/code-units.js';
import { Char } from '../../vm/values/list-syntax.js';
import { Rope } from '../../vm/values/rope.js';
import { type Value, toText } from '../../vm/values/value.js';

/** What is known about the start of a script. */
class Progress {
  /**
   * @param finished The commands before this offset have ended.
   * @param depth How many braces of one word are open at the offset `counted`.
   */
  constructor(
    readonly finished: number,
    readonly depth = 0,
    readonly counted = 0,
  ) {}

  /** The same at the end of the script, if the word is still open there. */
  stillOpenIn(script: Rope): Progress | undefined {
    let { depth } = this;
    let at = 0;
    const text = depth === 0 ? '' : script.slice(Math.min(this.counted, script.length), script.length);
    for (const { length } = text; at < length && depth > 0; at++) {
      const code = codeAt(text, at);
      if (code === Char.Backslash) at++;
      else if (code === Char.OpenBrace) depth++;
      else if (code === Char.CloseBrace) depth--;
    }
    return depth === 0 ? undefined : new Progress(this.finished, depth, this.counted + at);
  }
}

export function isCompleteScript(script: Value): boolean {
  if (!(script instanceof Rope)) return new Parser(toText(script)).isComplete();
  const known = script.memo instanceof Progress ? script.memo : new Progress(0);
  if ((script.memo = known.stillOpenIn(script)) !== undefined) return false;
  const start = known.finished;
  const text = script.slice(start, script.length);
  const parser = new Parser(text);
  let ended = 0;
  try {
    while (parser.nextCommand() !== undefined) if (parser.at < text.length) ended = parser.at;
  } catch (thrown) {
    if (!(thrown instanceof SyntaxFault)) throw thrown;
    const { offset, incomplete } = thrown;
    const isInBraces = incomplete && text[offset] === '{' && text[offset - 1] !== '$';
    script.memo = new Progress(start + ended, +isInBraces, start + offset + 1);
    return !incomplete;
  }
  script.memo = new Progress(start + ended);
  return new Parser(text.slice(ended)).isComplete();
}
