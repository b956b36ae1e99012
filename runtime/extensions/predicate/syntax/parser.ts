/** From text to a syntax tree, by recursive descent and without backtracking. */
import { quote, syntaxError } from '../errors.js';
import { Cursor, isSymbol } from './cursor.js';
import { AGGREGATE_NAMES, ARITIES, CAST_TYPES } from './tree.js';
import type { Expression, FunctionName, NamedStep, Operator, Options, Predicate, Step } from './tree.js';

/** The height that a tree may have, so that whatever walks one can recurse. */
export const MAX_HEIGHT = 200;
/** Canonical text may add a pair of parentheses at each level of the tree, and must parse again. */
const MAX_NESTING = 2 * MAX_HEIGHT;
/** Well below where the engine's arrays, maps and `replace` give out. */
const MAX_SOURCE_LENGTH = 10_000_000;

const OPERATORS: readonly Operator[] = [
  '==',
  '!=',
  '<',
  '<=',
  '>',
  '>=',
  'BETWEEN',
  'IN',
  'CONTAINS',
  'BEGINSWITH',
  'ENDSWITH',
  'LIKE',
  'MATCHES',
  'UTI-EQUALS',
  'UTI-CONFORMS-TO',
];
const CONTINUATIONS = ['+', '-', '*', '/', '**', '.', '['];
const CONSTANTS = { TRUE: true, FALSE: false, NULL: null };

type Node = Predicate | Expression | Step;

class Parser {
  /** Of the nodes that have children. */
  private readonly heights = new Map<Node, number>();
  private nesting = 0;

  constructor(private readonly cursor: Cursor) {}

  whole(): Predicate {
    const predicate = this.predicate();
    if (this.cursor.current.kind !== 'end') throw this.cursor.expected('AND, OR or the end');
    return predicate;
  }

  private predicate(): Predicate {
    return this.junction('or', () => this.junction('and', () => this.not()));
  }

  private junction(kind: 'and' | 'or', operand: () => Predicate): Predicate {
    const operands = [operand()];
    while (this.cursor.accept(kind.toUpperCase())) operands.push(operand());
    return operands.length === 1 ? operands[0] : this.parent({ kind, operands }, operands);
  }

  private not(): Predicate {
    const { cursor } = this;
    if (cursor.accept('NOT')) {
      const operand = this.nested(this.not);
      return this.parent({ kind: 'not', operand }, [operand]);
    }
    const constant = cursor.accept('TRUEPREDICATE', 'FALSEPREDICATE');
    if (constant) return { kind: 'constant', value: constant === 'TRUEPREDICATE' };
    return !this.opensExpression() && cursor.accept('(') ? this.closedBy(')', this.predicate) : this.comparison();
  }

  /** A group at the start of a comparison is told from a predicate by the operator that must follow it. */
  private opensExpression(): boolean {
    const follower = this.cursor.afterGroup;
    return follower !== undefined && (isSymbol(follower, OPERATORS) || isSymbol(follower, CONTINUATIONS));
  }

  private comparison(): Predicate {
    const { cursor } = this;
    const qualifier = cursor.accept('ANY', 'ALL', 'NONE');
    const left = this.expression();
    const operator = cursor.accept(...OPERATORS);
    if (operator === undefined) throw cursor.expected('a comparison operator');
    const options = operator !== 'BETWEEN' && cursor.accept('[') ? this.closedBy(']', this.options) : '';
    const right = this.expression();
    return this.parent({ kind: 'comparison', qualifier, left, operator, options, right }, [left, right]);
  }

  private options(): Options {
    const { kind, text } = this.cursor.current;
    if (kind !== 'word' || !/^(?:cd?|dc?)$/i.test(text)) throw this.cursor.expected('the option c, d or cd');
    this.cursor.advance();
    return text.length === 2 ? 'cd' : (text.toLowerCase() as Options);
  }

  private expression(): Expression {
    const { cursor } = this;
    if (cursor.current.kind !== 'variable' || !cursor.isFollowedBy(':=')) return this.sum();
    const name = cursor.advance().text;
    cursor.advance();
    const value = this.nested(this.expression);
    return this.parent({ kind: 'assignment', name, value }, [value]);
  }

  private sum(): Expression {
    return this.chain(['+', '-'], this.product);
  }

  private product(): Expression {
    return this.chain(['*', '/'], this.power);
  }

  private chain(operators: readonly ('+' | '-' | '*' | '/')[], operand: () => Expression): Expression {
    let left = operand.call(this);
    for (let operator; (operator = this.cursor.accept(...operators));) {
      const right = operand.call(this);
      left = this.parent({ kind: 'arithmetic', left, operator, right }, [left, right]);
    }
    return left;
  }

  private power(): Expression {
    const left = this.unary();
    if (!this.cursor.accept('**')) return left;
    const right = this.nested(this.power);
    return this.parent({ kind: 'arithmetic', left, operator: '**', right }, [left, right]);
  }

  private unary(): Expression {
    if (!this.cursor.accept('-')) return this.path(this.primary());
    const operand = this.nested(this.unary);
    return this.parent({ kind: 'negation', operand }, [operand]);
  }

  private path(start: Expression): Expression {
    if (!isSymbol(this.cursor.current, ['.', '['])) return start;
    const [base, steps] = start.kind === 'path' ? [start.base, [...start.steps]] : [start, []];
    for (let opener; (opener = this.cursor.accept('.', '['));) {
      steps.push(opener === '.' ? this.namedStep('a key') : this.closedBy(']', this.index));
    }
    return this.parent({ kind: 'path', base, steps }, [base, ...steps]);
  }

  private index(): Step {
    const name = this.cursor.accept('FIRST', 'LAST', 'SIZE');
    if (name) return { kind: 'position', name };
    const index = this.expression();
    return this.parent({ kind: 'index', index }, [index]);
  }

  private namedStep(wanted: string): NamedStep {
    const { cursor } = this;
    const { kind, text } = cursor.current;
    if (cursor.accept('SELF')) return { kind: 'self' };
    if (kind === 'word' || kind === 'key') return { kind: 'key', name: cursor.advance().text };
    if (kind === 'symbol' && /^[A-Z]/.test(text)) throw cursor.expected(`${wanted} (a reserved word needs "#")`);
    if (kind !== 'aggregate') throw cursor.expected(wanted);
    const name = AGGREGATE_NAMES.find((known) => known === text);
    if (name === undefined) throw cursor.error(`unknown step ${quote(`@${text}`)}`);
    cursor.advance();
    return { kind, name };
  }

  private primary(): Expression {
    const { cursor } = this;
    const { kind } = cursor.current;
    if (kind === 'number') return this.number();
    if (kind === 'string') return { kind: 'literal', value: cursor.advance().text };
    if (kind === 'variable') return { kind, name: cursor.advance().text };
    if (kind === 'word' && cursor.isFollowedBy('(', ':')) return this.call();
    const symbol = cursor.accept('(', '{', 'CAST', 'SUBQUERY', 'TRUE', 'FALSE', 'NULL');
    switch (symbol) {
      case undefined:
        return this.namedStep('an expression');
      case '(':
        return this.closedBy(')', this.expression);
      case '{': {
        const elements = this.sequence('}');
        return this.parent({ kind: 'list', elements }, elements);
      }
      case 'CAST':
      case 'SUBQUERY':
        cursor.expect('(');
        return this.closedBy(')', symbol === 'CAST' ? this.cast : this.subquery);
      default:
        return { kind: 'literal', value: CONSTANTS[symbol] };
    }
  }

  private number(): Expression {
    const lexeme = this.cursor.advance();
    const value = Number(lexeme.text);
    if (value === Infinity) throw this.cursor.error('number too large', lexeme);
    return { kind: 'literal', value };
  }

  private call(): Expression {
    const { cursor } = this;
    const word = cursor.advance();
    const name = word.text.toLowerCase() as FunctionName;
    if (!Object.hasOwn(ARITIES, name)) throw cursor.error(`unknown function ${quote(word.text)}`, word);
    cursor.accept(':');
    cursor.expect('(');
    const args = this.sequence(')');
    if (args.length === ARITIES[name]) return this.parent({ kind: 'call', name, args }, args);
    throw cursor.error(`"${name}" takes ${ARITIES[name] === 0 ? 'no arguments' : 'one argument'}`, word);
  }

  private sequence(closer: string): Expression[] {
    const items: Expression[] = [];
    if (this.cursor.accept(closer)) return items;
    do items.push(this.nested(this.expression));
    while (this.cursor.accept(','));
    this.cursor.expect(closer);
    return items;
  }

  private cast(): Expression {
    const { cursor } = this;
    const operand = this.expression();
    cursor.expect(',');
    const type = CAST_TYPES.find((known) => cursor.current.kind === 'string' && known === cursor.current.text);
    if (type === undefined) throw cursor.expected('"NSDate", "NSNumber" or "NSString"');
    cursor.advance();
    return this.parent({ kind: 'cast', operand, type }, [operand]);
  }

  private subquery(): Expression {
    const { cursor } = this;
    const collection = this.expression();
    cursor.expect(',');
    if (cursor.current.kind !== 'variable') throw cursor.expected('a variable');
    const variable = cursor.advance().text;
    cursor.expect(',');
    const predicate = this.predicate();
    return this.parent({ kind: 'subquery', collection, variable, predicate }, [collection, predicate]);
  }

  private closedBy<Result>(closer: string, rule: () => Result): Result {
    const result = this.nested(rule);
    this.cursor.expect(closer);
    return result;
  }

  /** All recursion passes through here. */
  private nested<Result>(rule: () => Result): Result {
    if (++this.nesting > MAX_NESTING) throw this.cursor.error('nested too deeply');
    const result = rule.call(this);
    this.nesting--;
    return result;
  }

  private parent<const Parent extends Node>(node: Parent, children: readonly Node[]): Parent {
    const height = 1 + children.reduce((most, child) => Math.max(most, this.heights.get(child) ?? 0), 0);
    if (height > MAX_HEIGHT) throw this.cursor.error('nested too deeply');
    this.heights.set(node, height);
    return node;
  }
}

/** Throws a `TclError` whose code is `PREDICATE SYNTAX position`. */
export function parse(source: string, checkLimits = (): void => {}): Predicate {
  if (source.length > MAX_SOURCE_LENGTH) throw syntaxError('too long', MAX_SOURCE_LENGTH);
  return new Parser(new Cursor(source, checkLimits)).whole();
}
