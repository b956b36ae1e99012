import type { Bytecode } from '../vm/bytecode.js';
import { CallSite } from '../vm/call-site.js';
import type { Binding } from '../vm/commands/bindings.js';
import type { Command } from '../vm/commands/command.js';
import type { Definition } from '../vm/commands/definition.js';
import { type Completion, isError } from '../vm/completion.js';
import { Form, INSTRUCTIONS, NONE, Op } from '../vm/instructions.js';
import type { Interpreter } from '../vm/interpreter.js';
import type { Namespace } from '../vm/namespace.js';
import { CommandSite } from '../vm/sites.js';
import { Double } from '../vm/values/double.js';
import { Literal } from '../vm/values/literal.js';
import { type Value, toText } from '../vm/values/value.js';
import { DISCARD, Emitter, type Operand, isNamed } from './emitter.js';
import { copyOfError } from './intrinsics.js';
import type { Language } from './language.js';
import type { Position } from './syntax.js';

/** As a destination: any temporary will do. */
export const ANYWHERE = -2;

/**
 * Where a result is wanted: a register, `DISCARD` or `ANYWHERE`. It is a suggestion: what is lowered returns the
 * operand that has its result. Only its last instruction may write to a named register.
 */
export type Destination = Operand;

/** Folding stops at operands and results past these sizes, whose code may never be reached. */
const MAX_FOLDED_COUNT = 4096;
const MAX_FOLDED_LENGTH = 4096;

function areConstants(operands: readonly Operand[]): boolean {
  for (let at = 0; at < operands.length; at++) if (operands[at] >= 0) return false;
  return true;
}

/** One body being compiled: the emitter, and what is known at the point that it has reached. */
export class Unit extends Emitter implements Position {
  source: Literal;
  base: Literal;
  direct = false;
  /** Whether tclsh would invoke the command being inlined, rather than inline it too. */
  invoked = false;
  /** Where a `Peek` or `Load` has just ended that does not share its value, unless an effect comes before its use. */
  openLook = -1;
  /** The error that last kept something from being folded. */
  foldFailure: Completion | undefined = undefined;
  nesting = 0;
  /**
   * The locals that hold constants. Undefined from a proc's first call, link or loop on, since from there other code
   * may have traced or aliased them.
   */
  known: Map<Operand, Operand> | undefined = undefined;
  readonly isProtected: boolean;
  private readonly assumed: Binding[] = [];

  constructor(
    readonly interp: Interpreter,
    readonly namespace: Namespace,
    readonly language: Language,
    code: Bytecode,
  ) {
    super(code);
    this.source = this.base = code.source;
    this.isProtected = code.source.root.isProtected;
    code.resolver = namespace.resolver;
    code.epoch = interp.bindings.epoch;
    code.inlined = interp.inliningHolds === 0;
    code.isPortable = interp.compiler.isStandard;
  }

  get hasLocals(): boolean {
    return this.code.kind === 'procedure';
  }

  get empty(): Operand {
    return this.constant('');
  }

  /** What a name means now, if the code may depend on that. */
  lookUp(name: string, namespace = this.namespace): Command | undefined {
    return this.code.inlined ? this.interp.bindings.bind(namespace, name)?.command : undefined;
  }

  /** Records that the command at hand is right only while a name keeps its meaning. */
  assume(name: string): void {
    const binding = this.interp.bindings.bind(this.namespace, name);
    const definition = binding?.command?.definition;
    if (binding?.command === undefined || definition === undefined) return;
    binding.assumed = true;
    if (!this.assumed.includes(binding)) {
      this.assumed.push(binding);
      this.code.assumptions.push({ name, definition, version: binding.command.version });
    }
    for (let site = this.site; site !== undefined; site = site.parent) {
      if (!(site instanceof CommandSite)) continue;
      if (site.assumes) break;
      site.assumes = true;
    }
  }

  /** Compiles one of several paths. Afterwards only the constants that it left alone are still known. */
  branch(lower: () => void): void {
    const before = this.known?.size ? new Map(this.known) : undefined;
    lower();
    if (!this.known?.size) return;
    for (const [register, constant] of this.known ?? []) {
      if (before?.get(register) !== constant) this.known?.delete(register);
    }
  }

  /** The register for an instruction to put its result in, after the temporaries since `mark` are free again. */
  resultRegister(destination: Destination, mark: number): Operand {
    this.temporaries = mark;
    if (destination < 0) return this.temporary();
    this.known?.delete(destination);
    return destination;
  }

  /** Emits an instruction whose first operand is its result. Temporaries from `mark` on are its operands. */
  produce(
    op: Op,
    destination: Destination,
    mark: number,
    operands: readonly Operand[],
    values?: readonly Operand[],
  ): Operand {
    const result = this.resultRegister(destination, mark);
    this.emit(op, operands, values, result);
    return result;
  }

  /** Like `produce`, for an instruction that computes a function of its operands: folded, if they are constants. */
  compute(op: Op, destination: Destination, mark: number, operands: readonly Operand[]): Operand {
    const { compute } = INSTRUCTIONS[op];
    const mayExplode = op === Op.Power || op === Op.ShiftLeft || op === Op.ShiftLeft64 || op === Op.ShiftLeftLow;
    const folded =
      compute && areConstants(operands) ? this.fold(operands, mayExplode, ([a, b]) => compute(a, b)) : undefined;
    if (folded === undefined) return this.produce(op, destination, mark, operands);
    this.temporaries = mark;
    return folded;
  }

  /** Calls a pure function, or folds it. With `Op.Inspect`, it lets none of its arguments escape. */
  applyPure(
    definition: Definition,
    destination: Destination,
    mark: number,
    args: readonly Operand[],
    op = Op.Apply,
  ): Operand {
    // The text of a computed double depends on `tcl_precision`, at the time when the command runs.
    const printsDouble = (arg: Operand): boolean => this.valueOf(arg)?.constructor === Double;
    const isFoldable = areConstants(args) && (definition.kernel !== undefined || !args.some(printsDouble));
    const folded = isFoldable ? this.fold(args, true, (values) => definition.callPure(values, 0)) : undefined;
    if (folded === undefined) return this.produce(op, destination, mark, [this.attachment(definition)], args);
    this.temporaries = mark;
    return folded;
  }

  /** Calls one of the compiler's own functions. It is never folded, and frees no temporary. */
  intrinsic(definition: Definition, destination: Destination, args: readonly Operand[]): Operand {
    return this.produce(Op.Apply, destination, this.temporaries, [this.attachment(definition)], args);
  }

  /** An error is left for run time, where it happens only if the code is reached. */
  private fold(
    operands: readonly Operand[],
    mayExplode: boolean,
    compute: (values: Value[]) => Value,
  ): Operand | undefined {
    const values = operands.map((operand) => this.valueOf(operand) as Value);
    const isHuge = (value: Value): boolean => typeof value === 'number' && Math.abs(value) > MAX_FOLDED_COUNT;
    if (mayExplode && values.some(isHuge)) return undefined;
    try {
      const result = compute(values);
      return typeof result === 'string' && result.length > MAX_FOLDED_LENGTH ? undefined : this.constant(result);
    } catch (thrown) {
      if (!isError(thrown)) throw thrown;
      this.foldFailure = thrown;
      return undefined;
    }
  }

  /** Invokes the command with these words. */
  call(destination: Destination, mark: number, words: readonly Operand[]): Operand {
    this.known = undefined;
    return this.produce(Op.Call, destination, mark, [this.attachment(new CallSite())], words);
  }

  /** Puts an operand's value in a register. A variable is read, and written, even if it is its own source. */
  move(destination: Operand, operand: Operand): void {
    if (destination === DISCARD) {
      if (isNamed(operand)) this.produce(Op.Peek, ANYWHERE, this.temporaries, [operand, Form.Any]);
      return;
    }
    if (destination !== operand || isNamed(operand)) this.emit(Op.Move, [destination, operand]);
    if (operand < 0 && isNamed(destination) && !this.code.names[destination].includes('::')) {
      this.known?.set(destination, operand);
    } else {
      this.known?.delete(destination);
    }
  }

  /** Ends with a completion, if the operand holds one. */
  raise(operand: Operand, destination: Destination = ANYWHERE): Operand {
    return this.produce(Op.Raise, destination, this.temporaries, [operand]);
  }

  /** Raises an error that was found while compiling. */
  fail(error: Completion): Operand {
    return this.raise(this.intrinsic(copyOfError, ANYWHERE, [this.attachment(error)]));
  }

  /** The same operand, as plain text if it is a constant. */
  asText(operand: Operand): Operand {
    const value = operand === NONE ? undefined : this.valueOf(operand);
    return value === undefined || typeof value === 'string' || value.constructor === Double
      ? operand
      : this.constant(toText(value));
  }

  /** Runs `lower` with offsets referring to `source`. */
  within<Result>(source: Literal, lower: () => Result): Result {
    const outer = this.source;
    this.source = source;
    const result = lower();
    this.source = outer;
    return result;
  }

  /** The literal for a word of the text at hand. */
  literal(word: {
    text: string | undefined;
    offset: number;
    joins: readonly number[] | undefined;
    value?: Value;
  }): Literal {
    if (word.value !== undefined) return this.interp.literal(word.value);
    return new Literal(word.text ?? '', this.source, word.offset, word.joins);
  }
}
