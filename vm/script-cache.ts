import { Literal } from './values/literal.js';
import { type Value, toText } from './values/value.js';

const GENERATION_COUNT = 200;
const GENERATION_CHARACTERS = 1_000_000;

/** Keeps the literals of recent run-time scripts. What is not used for two generations is dropped. */
export class ScriptCache {
  private young = new Map<string, Literal>();
  private old: Map<string, Literal> | undefined = undefined;
  private characters = 0;

  literal(value: Value): Literal {
    if (value instanceof Literal) return value;
    const text = toText(value);
    return this.young.get(text) ?? this.remember(this.old?.get(text) ?? this.own(text));
  }

  /** A literal that is not shared with other values of the same text, as the body of a procedure needs. */
  own(value: Value): Literal {
    return value instanceof Literal ? value : new Literal(toText(value));
  }

  private remember(literal: Literal): Literal {
    if (this.young.size >= GENERATION_COUNT || this.characters > GENERATION_CHARACTERS) {
      this.old = this.young;
      this.young = new Map();
      this.characters = 0;
    }
    this.characters += literal.text.length;
    this.young.set(literal.text, literal);
    return literal;
  }
}
