/** The grammar of regular expressions. */
import { patternError } from './errors.js';
import { Scanner } from './scanner.js';
import { type Token, bound, bracket, literal, nextToken } from './tokens.js';
import { Flag, type Group, type Node, type Syntax, childrenOf, sequence } from './tree.js';

/** Everything that works on the tree recurses, so its depth is limited. */
const MAX_NESTING = 400;
const MAX_EXPANDED_SIZE = 1_000_000;
const MAX_LENGTH = 4_000_000;

export function parsePattern(text: string, flags: number): Syntax {
  if (text.length > MAX_LENGTH) throw patternError('ESPACE');
  const scanner = new Scanner(text, flags);
  scanner.readPrefixes();
  const root = new Parser(scanner).parse();
  const size = expandedSize(root, new Map());
  if (size > MAX_EXPANDED_SIZE) throw patternError('ESPACE');
  return { root, size, groupCount: scanner.groupCount, nocase: scanner.has(Flag.Nocase), traits: scanner.traits };
}

function expandedSize(node: Node, groupSizes: Map<Group, number>): number {
  if (node.kind === 'backReference') return groupSizes.get(node.group) ?? expandedSize(node.group, groupSizes);
  const size = childrenOf(node).reduce((sum, child) => sum + expandedSize(child, groupSizes), 1);
  if (node.kind === 'group') groupSizes.set(node, size);
  return node.kind === 'repeat' ? (size - 1) * (node.max === Infinity ? node.min + 1 : node.max) + 1 : size;
}

class Parser {
  private token: Token = { kind: 'start' };
  /** The groups that have been closed, by number. */
  private readonly groups: (Group | undefined)[] = [];
  private depth = 0;
  private atomCount = 0;

  constructor(private readonly scanner: Scanner) {}

  parse(): Node {
    this.advance();
    return this.alternatives(false);
  }

  private advance(): void {
    this.token = nextToken(this.scanner, this.token);
  }

  /** `inLookahead` holds directly within a lookahead, where nothing captures or refers back. */
  private alternatives(inLookahead: boolean): Node {
    const items = [this.branch(inLookahead)];
    while (this.token.kind === '|') {
      this.advance();
      items.push(this.branch(inLookahead));
    }
    return items.length === 1 ? items[0] : { kind: 'choice', items };
  }

  private branch(inLookahead: boolean): Node {
    const items: Node[] = [];
    if (this.endsBranch()) this.scanner.note('UNSPEC');
    while (!this.endsBranch()) {
      if (++this.atomCount > MAX_EXPANDED_SIZE) throw patternError('ESPACE');
      const atom = this.atom(inLookahead);
      this.advance();
      items.push(atom.kind === 'constraint' || atom.kind === 'lookahead' ? atom : this.quantified(atom));
    }
    return sequence(items);
  }

  private endsBranch(): boolean {
    const { kind } = this.token;
    return kind === '|' || kind === 'end' || (kind === ')' && this.depth > 0);
  }

  /** Leaves the atom's last token current. */
  private atom(inLookahead: boolean): Node {
    const { token, scanner } = this;
    switch (token.kind) {
      case 'character':
      case 'constraint':
        return token;
      case 'bracket':
        return bracket(scanner);
      case 'backReference': {
        const group = this.groups[token.number];
        if (group === undefined || inLookahead) throw patternError('ESUBREG');
        scanner.note('BACKREF');
        return { kind: 'backReference', group };
      }
      case '(':
        return inLookahead ? this.parenthesised(false) : this.group();
      case '(?:':
        return this.parenthesised(false);
      case '(?=':
      case '(?!':
        return { kind: 'lookahead', body: this.parenthesised(true), negated: token.kind === '(?!' };
      case ')':
        if (scanner.flavour !== 'extended') throw patternError('EPAREN');
        scanner.note('PBOTCH');
        return literal(scanner, ')');
      default:
        throw patternError('BADRPT');
    }
  }

  private group(): Group {
    const number = ++this.scanner.groupCount;
    return (this.groups[number] = { kind: 'group', number, body: this.parenthesised(false) });
  }

  private parenthesised(inLookahead: boolean): Node {
    if (++this.depth > MAX_NESTING) throw patternError('ESPACE');
    this.advance();
    const body = this.alternatives(inLookahead);
    if (this.token.kind !== ')') throw patternError('EPAREN');
    this.depth--;
    return body;
  }

  private quantified(body: Node): Node {
    const token = this.token.kind === 'bound' ? bound(this.scanner) : this.token;
    if (token.kind !== 'quantifier') return body;
    this.advance();
    const { min, max, preference } = token;
    if (max > 0) return { kind: 'repeat', body, min, max, preference };
    if (body.kind === 'group') this.groups[body.number] = undefined;
    return sequence([]);
  }
}
