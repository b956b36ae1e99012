/**
 * Which code is in the dialect. A text is if it is part of a `DialectText`, and a script that is made at run time has
 * the language of the code that evaluates it.
 */
import type { Outcome } from '../../vm/commands/command.js';
import type { Continuation, Frame } from '../../vm/frame.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { ScriptCache } from '../../vm/script-cache.js';
import { Literal } from '../../vm/values/literal.js';
import { type Value, toText } from '../../vm/values/value.js';

export class DialectText extends Literal {}

/** The main script or an entry at the prompt, whose commands `option echo` applies to. */
export class TopLevelText extends DialectText {}

/** An entry at the prompt in which a backslash is an ordinary character. */
export class UnescapedText extends TopLevelText {}

function isDialect(source: Literal): boolean {
  return source.root instanceof DialectText;
}

/** The frame that has this as its continuation counts as standard code. */
const standardMark = perInterpreter(
  (interp): Continuation =>
    (result) =>
      interp.pass(result),
);

/** Whether the innermost running code is in the dialect. Where there is none, that is the default. */
export function runsDialect(interp: Interpreter): boolean {
  for (let frame: Frame | undefined = interp.frame; frame !== undefined; frame = frame.caller) {
    const { kind, source } = frame.code;
    if (kind !== 'native' && kind !== 'invocation') return isDialect(source);
    if (frame.continuation === standardMark(interp)) return false;
  }
  return true;
}

/** Starts something as standard code would. */
export function asStandard(interp: Interpreter, start: () => Outcome): Outcome {
  return interp.andThen(start, standardMark(interp));
}

class DialectCache extends ScriptCache {
  protected override create(text: string): Literal {
    return new DialectText(text);
  }
}

const dialectCacheOf = perInterpreter(() => new DialectCache());

/** A value as dialect code, whoever wrote it. */
export function dialectLiteral(interp: Interpreter, value: Value): Literal {
  return value instanceof Literal && isDialect(value) ? value : dialectCacheOf(interp).literal(toText(value));
}

/** Keeps the run-time scripts of the two languages apart. */
export class BilingualCache extends ScriptCache {
  constructor(private readonly interp: Interpreter) {
    super();
  }

  override literal(value: Value): Literal {
    return this.isDialectValue(value) ? dialectCacheOf(this.interp).literal(value) : super.literal(value);
  }

  override body(value: Value): Literal {
    return this.isDialectValue(value) ? dialectCacheOf(this.interp).body(value) : super.body(value);
  }

  private isDialectValue(value: Value): boolean {
    return !(value instanceof Literal) && runsDialect(this.interp);
  }
}
