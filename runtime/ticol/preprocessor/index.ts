/** The macro preprocessor: its directives, and the pass over a whole text. */
import { attempt, isError } from '../../../vm/completion.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import { checkStringLength } from '../../../vm/limits.js';
import { PROTECTED } from '../../../vm/sites.js';
import { toBoolean, toInt } from '../../../vm/values/number.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { Exit } from '../../channels/exit.js';
import { writeStandard } from '../../channels/table.js';
import { cross } from '../../interps/crossing.js';
import { isSafe } from '../../interps/family.js';
import { createChild, disposeInterpreter, unusedName } from '../../interps/lifetime.js';
import { decimal } from '../numbers.js';
import { stateOf } from '../state.js';
import { unsupported } from '../system.js';
import { DialectText } from '../texts.js';
import { expandCalc } from './calc.js';
import { predefinedMacro } from './predefined.js';
import { QUOTED, Scanner, VERBATIM, countNewlines, preprocessingError } from './scanner.js';

const DIRECTIVE = /[ \t]*#(?:define|undefine|undef|ifdef|ifndef|if|elif|else|endif|echo|exec|exit)\b/y;
const NEWLINE = /\n/y;

/** An open conditional. */
interface Section {
  readonly line: number;
  /** Whether the branch at hand is kept, one that is kept may yet come, or none can. */
  state: 'keeping' | 'waiting' | 'done';
  hasElse: boolean;
}

class Preprocessor {
  /** A copy, so that a text with an error defines nothing. */
  readonly macros: Map<string, string>;
  /** The line that an error is reported at. */
  line = 1;
  /** The interpreter for `#if` and `#exec`, once one is needed. */
  helper: Interpreter | undefined = undefined;
  private readonly scanner: Scanner;
  private readonly sections: Section[] = [];

  constructor(
    private readonly interp: Interpreter,
    text: string,
    private readonly file: string | undefined,
    private readonly verbatim: RegExp,
  ) {
    this.scanner = new Scanner(text, verbatim);
    this.macros = new Map(stateOf(interp).macros);
  }

  run(): string {
    const { scanner } = this;
    let output = '';
    while (!scanner.isAtEnd) {
      this.line = scanner.line;
      const kept = this.readLine();
      scanner.take(NEWLINE);
      output += kept + '\n'.repeat(scanner.line - this.line - countNewlines(kept));
      checkStringLength(output.length);
      if (--this.interp.fuel < 0) this.interp.poll();
    }
    const open = this.sections.at(-1);
    if (open === undefined) return expandCalc(output, this.verbatim);
    this.line = open.line;
    throw preprocessingError('a conditional has no #endif');
  }

  private get isKeeping(): boolean {
    return (this.sections.at(-1)?.state ?? 'keeping') === 'keeping';
  }

  private readLine(): string {
    const { scanner } = this;
    const directive = scanner.take(DIRECTIVE)?.trimStart();
    if (directive === undefined && this.isKeeping) return scanner.readLine((name) => this.lookUp(name, scanner.line));
    if (directive !== undefined && !this.conditional(directive) && this.isKeeping) this.perform(directive);
    scanner.skipLine();
    return '';
  }

  private lookUp(name: string, line: number): string | undefined {
    return name[0] === '#' ? predefinedMacro(this.interp, name, this.file, line) : this.macros.get(name);
  }

  /** The rest of a directive's line, as it is written. */
  private argument(): string {
    const text = this.scanner.readLine(() => undefined).trim();
    if (text.includes('\n')) throw preprocessingError('a directive must end on its own line');
    return text;
  }

  private expand(text: string): string {
    const expanded = new Scanner(text, this.verbatim).readLine((name) => this.lookUp(name, this.line));
    checkStringLength(expanded.length);
    return expanded;
  }

  /** The name that the rest of the line starts with, and what follows it if that is allowed. */
  private named(directive: string, takesText = false): [name: string, text: string] {
    const [, name, text = ''] = /^(\w+)(?:\s+([^]*))?$/.exec(this.argument()) ?? [];
    if (name !== undefined && (takesText || text === '')) return [name, text];
    throw preprocessingError(`${directive} needs one name, of letters, digits and underscores`);
  }

  /** Returns whether it is a conditional directive. */
  private conditional(directive: string): boolean {
    if (directive.startsWith('#if')) {
      const state = !this.isKeeping ? 'done' : this.holds(directive) ? 'keeping' : 'waiting';
      this.sections.push({ line: this.line, state, hasElse: false });
      return true;
    }
    if (directive !== '#elif' && directive !== '#else' && directive !== '#endif') return false;
    const section = this.sections.at(-1);
    if (section === undefined) throw preprocessingError(`${directive} has no #if`);
    if (directive === '#endif') this.sections.pop();
    else if (section.hasElse) throw preprocessingError(`${directive} comes after #else`);
    else if (section.state !== 'waiting') section.state = 'done';
    else if (directive === '#else' || this.holds(directive)) section.state = 'keeping';
    section.hasElse = directive === '#else';
    if (directive !== '#elif' && this.isKeeping) this.argument();
    return true;
  }

  private holds(directive: string): boolean {
    if (directive.endsWith('def')) return this.macros.has(this.named(directive)[0]) === (directive === '#ifdef');
    const condition = this.expand(this.argument()).trim();
    const helper = this.ensureHelper();
    const isCommand = helper.bindings.bind(helper.global, condition.split(/\s/, 1)[0]) !== undefined;
    return toBoolean(decimal(this.evaluate(isCommand ? 'script' : 'expression', condition)));
  }

  private perform(directive: string): void {
    if (directive === '#define') {
      const [name, text] = this.named(directive, true);
      return void this.macros.set(name, this.expand(text));
    }
    if (directive.startsWith('#undef')) return void this.macros.delete(this.named(directive)[0]);
    const text = this.expand(this.argument());
    if (directive === '#echo') return writeStandard(this.interp, 'stdout', `${text}\n`);
    if (directive === '#exec') return void this.evaluate('script', text);
    throw isSafe(this.interp) ? unsupported('#exit') : new Exit(toInt(decimal(text || 0)));
  }

  private ensureHelper(): Interpreter {
    return (this.helper ??= createChild(this.interp, unusedName(this.interp), false));
  }

  private evaluate(kind: 'script' | 'expression', text: string): Value {
    const { interp } = this;
    const helper = this.ensureHelper();
    stateOf(helper).macros = this.macros;
    return interp.complete(() => cross(interp, helper, () => helper.evalSource(kind, new DialectText(text)), true));
  }
}

interface Source {
  readonly text: string;
  readonly file?: string;
  readonly isProtected?: boolean;
}

/** The text of a script as it is to be compiled. Its macros stay defined in the interpreter. */
export function preprocess(interp: Interpreter, { text, file, isProtected }: Source, hasEscapes = true): string {
  const state = stateOf(interp);
  if (!state.preprocesses) return text;
  const preprocessor = new Preprocessor(interp, text, file, hasEscapes ? VERBATIM : QUOTED);
  try {
    const output = preprocessor.run();
    state.macros = preprocessor.macros;
    return output;
  } catch (thrown) {
    if (!isError(thrown)) throw thrown;
    const place = file === undefined ? '' : ` of "${file}"`;
    throw preprocessingError(
      `preprocessing line ${preprocessor.line}${place}: ${isProtected ? PROTECTED : toText(thrown.value)}`,
    );
  } finally {
    if (preprocessor.helper !== undefined) disposeInterpreter(preprocessor.helper);
  }
}

/** A text without its comments, directives and conditional sections; undefined if one of those or a quote is open. */
export function outline(text: string): string | undefined {
  const scanner = new Scanner(text);
  let output = '';
  let depth = 0;
  while (!scanner.isAtEnd) {
    const directive = scanner.take(DIRECTIVE)?.trimStart();
    depth += directive?.startsWith('#if') ? 1 : directive === '#endif' ? -1 : 0;
    const line = directive === undefined && depth <= 0 ? attempt(() => scanner.readLine(() => undefined)) : '';
    if (line === undefined) return undefined;
    scanner.skipLine();
    output += line + (scanner.take(NEWLINE) ?? '');
  }
  return depth > 0 ? undefined : output;
}
