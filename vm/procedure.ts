import type { Bytecode } from './bytecode.js';
import { Command } from './commands/command.js';
import { wrongUsage } from './commands/usage.js';
import { type Completion, abbreviate, tclError } from './completion.js';
import { Frame, type Label, type Register } from './frame.js';
import type { Interpreter } from './interpreter.js';
import type { FramelessEntry } from './jit/frameless.js';
import { nestedTooDeeply } from './limits.js';
import { type Namespace, isQualified } from './namespace.js';
import { arrayOfValues, valuesFrom } from './values/arrays.js';
import { List, toList } from './values/list.js';
import { Literal } from './values/literal.js';
import { type Value, toText } from './values/value.js';
import { splitElement } from './variables/lookup.js';

export interface Parameter {
  readonly name: string;
  readonly fallback: Value | undefined;
}

/** The parameters and body of a proc, a lambda or a method. */
export class Procedure {
  readonly parameters: readonly Parameter[];
  /** Whether the last parameter is `args`. */
  readonly isVariadic: boolean;
  readonly body: Literal;
  /** The number of arguments that go straight into the registers, or -1 if `args` is always built. */
  readonly plainCount: number;
  /** The body as last compiled. */
  code: Bytecode | undefined = undefined;
  /** The resolver and epoch for which that was last found to fit. Procs in other namespaces may share the code. */
  private resolver: Namespace | undefined = undefined;
  private epoch = 0;
  frameless: FramelessEntry | undefined = undefined;
  /** What it is the body of: a proc's command, or a lambda term. */
  owner: Command | Literal | undefined = undefined;

  /** @param prelinked Whether the caller may link locals before the body starts, as a method's declared variables are. */
  constructor(
    parameters: Value,
    body: Value,
    readonly prelinked = false,
  ) {
    this.parameters = toList(parameters).map(parseParameter);
    this.isVariadic = this.parameters.at(-1)?.name === 'args';
    this.plainCount = this.isVariadic ? -1 : this.parameters.length;
    this.body = body instanceof Literal ? body : new Literal(toText(body));
  }

  /** The body's code, right for a namespace. */
  codeFor(interp: Interpreter, namespace: Namespace): Bytecode {
    const { code } = this;
    const isCurrent = this.resolver === namespace.resolver && this.epoch === interp.bindings.epoch;
    return isCurrent && code !== undefined && code.detours === undefined ? code : this.findCode(interp, namespace);
  }

  private findCode(interp: Interpreter, namespace: Namespace): Bytecode {
    const { body } = this;
    if (!this.code?.fits(interp, namespace)) {
      const shared =
        body.bodyCode !== undefined && this.suits(body.bodyCode)
          ? body.bodyCode.reusedIn(interp, namespace)
          : undefined;
      this.code = body.bodyCode = shared ?? interp.compiler.procedure(interp, namespace, this);
      interp.scripts.lend(body);
      if (this.owner instanceof Literal) interp.scripts.lend(this);
    }
    this.resolver = namespace.resolver;
    this.epoch = interp.bindings.epoch;
    return this.code as Bytecode;
  }

  /** Lets go of the interpreter that it last ran in. */
  forgetCode(): void {
    this.code = this.resolver = undefined;
  }

  private suits({ parameters, prelinked }: Bytecode): boolean {
    const isSame = prelinked === this.prelinked && parameters.length === this.parameters.length;
    return isSame && parameters.every((name, at) => name === this.parameters[at].name);
  }

  /** Calls it as a proc, whose name is the first word. */
  call(interp: Interpreter, namespace: Namespace, words: readonly Value[]): null {
    this.enter(interp, namespace, words, 1, procedureLabel);
    return null;
  }

  /** Pushes the frame for a call whose arguments are the words after the first `skip`. The caller returns null. */
  enter(interp: Interpreter, namespace: Namespace, words: readonly Value[], skip: number, label: Label): Frame {
    const code = this.codeFor(interp, namespace);
    const registers = code.newRegisters();
    if (words.length - skip === this.plainCount) {
      for (let at = skip; at < words.length; at++) registers[at - skip] = words[at];
    } else if (!this.bind(registers, words, skip)) {
      throw this.wrongArguments(interp, words, words.slice(0, skip));
    }
    const frame = this.start(interp, namespace, code, registers, words);
    frame.label = label;
    return frame;
  }

  /** Pushes a proc's frame, given registers with the arguments in place. See `Frame.call`. */
  start(
    interp: Interpreter,
    namespace: Namespace,
    code: Bytecode,
    registers: Register[],
    call: Value | readonly Value[],
  ): Frame {
    const caller = interp.frame;
    if (caller.depth >= interp.recursionLimit) throw nestedTooDeeply();
    const frame = new Frame(code, registers, caller, caller.depth + 1, namespace, undefined);
    frame.openScope(caller.scope, call);
    frame.procedure = this;
    frame.label = procedureLabel;
    if (code.tiering === undefined) code.calls++;
    return (interp.frame = frame);
  }

  /** The words of a call that gave each parameter a value, from registers that still hold those. */
  wordsOf(name: Value, registers: readonly Register[]): Value[] {
    const fixed = this.parameters.length - (this.isVariadic ? 1 : 0);
    const rest = this.isVariadic ? toList(registers[fixed] as Value) : [];
    const words = arrayOfValues(1 + fixed + rest.length);
    words[0] = name;
    for (let at = 0; at < fixed; at++) words[1 + at] = registers[at] as Value;
    for (let at = 0; at < rest.length; at++) words[1 + fixed + at] = rest[at];
    return words;
  }

  accepts(count: number): boolean {
    const fixed = this.parameters.length - (this.isVariadic ? 1 : 0);
    if (count > fixed) return this.isVariadic;
    for (let at = count; at < fixed; at++) if (this.parameters[at].fallback === undefined) return false;
    return true;
  }

  /** The usage error for a call by `words`, which shows `prefix` and then the parameters. */
  wrongArguments(interp: Interpreter, words: readonly Value[], prefix: readonly Value[]): Completion {
    const shown = this.parameters.map(({ name, fallback }) => (fallback === undefined ? name : `?${name}?`));
    const endsOpen = this.isVariadic && shown.at(-1) === 'args';
    return wrongUsage(
      interp,
      words,
      [...prefix, ...(endsOpen ? shown.slice(0, -1) : shown)],
      endsOpen ? '?arg ...?' : '',
    );
  }

  private bind(registers: Register[], words: readonly Value[], skip: number): boolean {
    if (!this.accepts(words.length - skip)) return false;
    const fixed = this.parameters.length - (this.isVariadic ? 1 : 0);
    for (let at = 0; at < fixed; at++) {
      registers[at] = skip + at < words.length ? words[skip + at] : this.parameters[at].fallback;
    }
    if (this.isVariadic) registers[fixed] = new List(valuesFrom(words, skip + fixed));
    return true;
  }
}

const PLAIN_NAME = /^\w+$/;

function parseParameter(specifier: Value): Parameter {
  if (typeof specifier === 'string' && PLAIN_NAME.test(specifier)) return { name: specifier, fallback: undefined };
  const malformed = (message: string): Completion =>
    tclError(message, 'TCL', 'OPERATION', 'PROC', 'FORMALARGUMENTFORMAT');
  const fields = toList(specifier);
  if (fields.length > 2) throw malformed(`too many fields in argument specifier "${toText(specifier)}"`);
  const name = toText(fields[0] ?? '');
  if (name === '') throw malformed('argument with no name');
  const [array, key] = splitElement(name);
  if (isQualified(array)) throw malformed(`formal parameter "${name}" is not a simple name`);
  if (key !== undefined) throw malformed(`formal parameter "${name}" is an array element`);
  return { name, fallback: fields[1] };
}

export function procedureLabel(frame: Frame): string {
  return `procedure "${abbreviate(toText(frame.words[0]), 60)}"`;
}

/** The command for a proc. It is not installed yet. */
export function procedureCommand(name: string, namespace: Namespace, procedure: Procedure): Command {
  const command: Command = new Command(name, namespace, (interp, words) =>
    procedure.call(interp, command.namespace, words),
  );
  command.procedure = procedure;
  procedure.owner = command;
  return command;
}
