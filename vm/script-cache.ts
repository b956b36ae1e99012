import type { Bytecode } from './bytecode.js';
import type { Procedure } from './procedure.js';
import { Literal } from './values/literal.js';
import { type Value, toText } from './values/value.js';

const GENERATION_COUNT = 500;
const GENERATION_CHARACTERS = 1_000_000;

/** Literals by their text. What is not used for two generations is dropped. */
class Generations {
  private young = new Map<string, Literal>();
  private old: Map<string, Literal> | undefined = undefined;
  private characters = 0;

  find(text: string): Literal | undefined {
    const young = this.young.get(text);
    const old = young === undefined ? this.old?.get(text) : undefined;
    return old === undefined ? young : this.add(old);
  }

  add(literal: Literal): Literal {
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

/** Keeps the literals of recent run-time scripts, and so their code. */
export class ScriptCache {
  private scripts = new Generations();
  /** Apart, so that a flood of scripts that run once does not wash them out. */
  private bodies = new Generations();
  /** In a child: the literals and lambdas that its code is on. Its parent may keep those for longer than it lives. */
  private lent: Set<Literal | Procedure> | undefined = undefined;

  literal(value: Value): Literal {
    if (value instanceof Literal) return value;
    const text = toText(value);
    return this.scripts.find(text) ?? this.scripts.add(this.create(text));
  }

  /** The literal for the body of a proc, lambda or method. */
  body(value: Value): Literal {
    if (value instanceof Literal) return value;
    const text = toText(value);
    return this.bodies.find(text) ?? this.bodies.add(this.create(text));
  }

  protected create(text: string): Literal {
    return new Literal(text);
  }

  /** Makes it a child's, which gives the same literals as its parent's. */
  shareWith(parent: ScriptCache): void {
    this.scripts = parent.scripts;
    this.bodies = parent.bodies;
    this.lent = new Set();
  }

  /** Call when the interpreter has put its code on a literal or a lambda. */
  lend(holder: Literal | Procedure): void {
    if (this.lent === undefined) return;
    if (this.lent.size >= 8 * GENERATION_COUNT) this.recall();
    this.lent.add(holder);
  }

  /** Leaves code on the lent literals that belongs to no interpreter, and so keeps none alive. */
  recall(): void {
    const isOurs = (code: Bytecode | undefined): code is Bytecode => code?.interp?.scripts === this;
    const released = (code: Bytecode): Bytecode | undefined =>
      code.isPortable && code.detours === undefined ? code.copyFor(undefined) : undefined;
    for (const holder of this.lent ?? []) {
      if (holder instanceof Literal) {
        if (isOurs(holder.code)) holder.code = released(holder.code);
        if (isOurs(holder.bodyCode)) holder.bodyCode = released(holder.bodyCode);
      } else if (isOurs(holder.code)) holder.forgetCode();
    }
    this.lent?.clear();
  }
}
