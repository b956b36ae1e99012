/** The structure of a JavaScript regular expression that the platform has already accepted in Unicode mode. */
import type { TclError } from '../../../api/index.js';
import { evaluationError, quote } from '../errors.js';

export type Node =
  /** Its source matches one character, or none, and is left to the platform. */
  | { readonly kind: 'character' | 'assertion'; readonly source: string }
  | { readonly kind: 'sequence' | 'choice'; readonly items: readonly Node[] }
  | { readonly kind: 'group'; readonly index: number; readonly body: Node }
  | { readonly kind: 'lookaround'; readonly isBehind: boolean; readonly isNegative: boolean; readonly body: Node }
  /** To a group's number, from 1, or its name. */
  | { readonly kind: 'reference'; readonly target: number | string }
  | Repeat;

export interface Repeat {
  readonly kind: 'repeat';
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
  readonly body: Node;
  /** The indexes of the groups in the body: from the first, up to the second. */
  readonly groups: readonly [number, number];
}

export interface Regexp {
  readonly root: Node;
  /** The name of each group, or undefined for one without. */
  readonly groups: readonly (string | undefined)[];
}

const MAX_DEPTH = 200;

const ASSERTION = /[$^]|\\b/iy;
const REFERENCE = /\\(?:([1-9]\d*)|k<([^>]+)>)/y;
const OPENER = /\((?:\?(?:(:)|(<?)([=!])|<([^>]+)>))?(?!\?)/y;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)/y;
const CHARACTER = /\[(?:\\.|[^\\\]])*\]|\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]..\\u[dD][c-fC-F]..|u....|x..|c.|.)|[^(]/suy;

export function badPattern(source: string, problem: string): TclError {
  return evaluationError(`bad regular expression ${quote(source)}: ${problem}`);
}

function unescapeName(name: string): string {
  return name.replace(/\\u(?:\{(\w+)\}|(\w{4}))/g, (_, long, short) =>
    String.fromCodePoint(parseInt(long ?? short, 16)),
  );
}

class RegexpParser {
  readonly groups: (string | undefined)[] = [];
  private readonly names = new Set<string>();
  private at = 0;

  constructor(private readonly source: string) {}

  /** Reads up to the end, or through the `)` that closes it. */
  choice(depth: number): Node {
    if (depth > MAX_DEPTH) throw badPattern(this.source, 'nested too deeply');
    const items = [this.sequence(depth)];
    while (this.source[this.at++] === '|') items.push(this.sequence(depth));
    return items.length === 1 ? items[0] : { kind: 'choice', items };
  }

  private sequence(depth: number): Node {
    const items: Node[] = [];
    while (!'|)'.includes(this.source.charAt(this.at))) items.push(this.term(depth));
    return items.length === 1 ? items[0] : { kind: 'sequence', items };
  }

  private term(depth: number): Node {
    const firstGroup = this.groups.length;
    const body = this.atom(depth);
    const quantifier = this.take(QUANTIFIER);
    if (quantifier === null) return body;
    const [, sign, least, comma, most, lazy] = quantifier;
    const min = sign ? Number(sign === '+') : Number(least);
    const max = sign ? (sign === '?' ? 1 : Infinity) : comma ? Number(most || Infinity) : min;
    return { kind: 'repeat', min, max, isLazy: lazy !== '', body, groups: [firstGroup, this.groups.length] };
  }

  private atom(depth: number): Node {
    let found;
    if ((found = this.take(ASSERTION))) return { kind: 'assertion', source: found[0] };
    if ((found = this.take(REFERENCE)))
      return { kind: 'reference', target: Number(found[1]) || unescapeName(found[2]) };
    if ((found = this.take(OPENER))) return this.group(found, depth + 1);
    if ((found = this.take(CHARACTER))) return { kind: 'character', source: found[0] };
    // Only some platforms know modifiers, as in `(?i:a)`, and a predicate must mean the same on all.
    throw badPattern(this.source, 'invalid group');
  }

  private group([, plain, behind, sign, name]: RegExpExecArray, depth: number): Node {
    if (plain) return this.choice(depth);
    if (sign)
      return { kind: 'lookaround', isBehind: behind !== '', isNegative: sign === '!', body: this.choice(depth) };
    const index = this.groups.push(name === undefined ? undefined : this.newName(unescapeName(name))) - 1;
    return { kind: 'group', index, body: this.choice(depth) };
  }

  /** As with modifiers, only some platforms allow a name twice. */
  private newName(name: string): string {
    if (this.names.has(name)) throw badPattern(this.source, 'duplicate capture group name');
    this.names.add(name);
    return name;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source);
    if (found !== null) this.at = pattern.lastIndex;
    return found;
  }
}

export function parseRegexp(source: string): Regexp {
  const parser = new RegexpParser(source);
  return { root: parser.choice(0), groups: parser.groups };
}
