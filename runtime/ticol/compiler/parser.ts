import { Parser, type Until } from '../../../compiler/parser.js';
import type { Part } from '../../../compiler/syntax.js';

/** The command that reads the variable whose name is computed. */
export const READ_VARIABLE = '::tcl::ticol::value';

const NUMBER =
  /0x[\da-f]+|0b[01]+|0o[0-7]+|(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?|inf(?:inity)?|nan(?:\([\da-f ]{1,13}\))?/iy;

function variableNamed(name: readonly Part[]): Part {
  if (!name.every((part) => typeof part === 'string')) return { kind: 'call', command: READ_VARIABLE, argument: name };
  return { kind: 'variable', name: name.join(''), key: undefined };
}

/** Adds `$$name` and nested `${...}`, and takes any run of digits for a number. */
export class DialectParser extends Parser {
  /** Where the last run of dollar signs that was looked at ends, so that a long one is measured once. */
  private dollars = { from: 0, last: -1 };

  override get numberToken(): RegExp {
    return NUMBER;
  }

  override startsVariable(): boolean {
    const { at, text, dollars } = this;
    if (text[at] !== '$') return false;
    if (at < dollars.from || at > dollars.last) {
      dollars.from = dollars.last = at;
      while (text[dollars.last + 1] === '$') dollars.last++;
    }
    this.at = dollars.last;
    const starts = super.startsVariable();
    this.at = at;
    return starts;
  }

  override variable(): Part {
    const following = this.text[this.at + 1];
    if (following !== '$' && following !== '{') return super.variable();
    this.at++;
    this.enter();
    return this.leave(variableNamed(following === '$' ? [this.variable()] : this.bracedName(1)));
  }

  /** The variable that `{$` and a name stand for within another name. */
  private group(): Part {
    this.enter();
    return this.leave(variableNamed(this.bracedName(2)));
  }

  /** The name that starts `skip` characters after the brace at hand, up to the partner of that. */
  private bracedName(skip: number): Part[] {
    const { text } = this;
    const open = this.at;
    const parts: Part[] = [];
    let from = (this.at += skip);
    for (let depth = 0; depth > 0 || text[this.at] !== '}';) {
      if (this.at >= text.length) throw this.fault('missing close-brace for variable name', open);
      const isGroup = text.startsWith('{$', this.at);
      if (isGroup || this.startsVariable()) {
        if (from < this.at) parts.push(text.slice(from, this.at));
        parts.push(isGroup ? this.group() : this.variable());
        from = this.at;
      } else {
        const character = text[this.at++];
        depth += character === '{' ? 1 : character === '}' ? -1 : 0;
      }
    }
    if (from < this.at) parts.push(text.slice(from, this.at));
    this.at++;
    return parts;
  }
}

/** For text in which a backslash is an ordinary character. */
export class UnescapedParser extends DialectParser {
  protected override isContinuation(): boolean {
    return false;
  }

  protected override parts(until: Until, disabled = '', parts?: Part[]): Part[] {
    return super.parts(until, `${disabled}b`, parts);
  }

  override braced(): string {
    const { text, at: open } = this;
    for (let depth = 0; this.at < text.length;) {
      const character = text[this.at++];
      if (character === '{') depth++;
      else if (character === '}' && --depth === 0) return text.slice(open + 1, this.at - 1);
    }
    throw this.fault('missing close-brace', open);
  }
}
