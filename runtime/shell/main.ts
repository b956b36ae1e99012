/** The shell: a drop-in for tclsh. */
import { disassemble } from '../../compiler/disassembler.js';
import { compileBodies } from '../../compiler/listing.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { NEVER } from '../../vm/jit/thresholds.js';
import { Literal } from '../../vm/values/literal.js';
import { toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import type { Exit } from '../channels/exit.js';
import { writeStandard } from '../channels/table.js';
import { debuggerOf } from '../debugger/index.js';
import { ProtectionFlag, protectionFlags } from '../files/protected-scripts.js';
import { currentScript, readScriptBytes, scriptInBytes } from '../files/source.js';
import { nodeHost } from '../node/host.js';
import { type Invocation, parseCommandLine } from './command-line.js';
import { compileScript } from './compile.js';
import { handleCtrlC } from './ctrl-c.js';
import { type Dialect, standardDialect } from './dialect.js';
import { finish } from './ending.js';
import { startProfile } from './profile.js';
import { runRepl } from './repl/index.js';
import { ticolDialect } from './ticol/index.js';
import { tune } from './tuning.js';

const DIALECTS = { tcl: standardDialect, ticol: ticolDialect };

/** Runs the shell, and gives its exit status. Only the REPL is asynchronous. */
export function main(args: string[]): number | Promise<number> {
  const invocation = parseCommandLine(args);
  return typeof invocation === 'number' ? invocation : new Shell(invocation).run();
}

class Shell {
  private readonly host = nodeHost({ executable: `${__dirname}/cli.cjs`, closesStandardStreams: true });
  private dialect: Dialect;
  private interp: Interpreter;
  private endProfile: (() => string) | undefined = undefined;

  constructor(private readonly invocation: Invocation) {
    this.dialect = DIALECTS[invocation.dialect ?? 'tcl'](invocation);
    this.interp = this.dialect.createInterpreter(this.host);
  }

  run(): number | Promise<number> {
    try {
      return this.act()?.then((exit) => this.finish(exit)) ?? this.finish();
    } catch (thrown) {
      return this.finish(thrown);
    }
  }

  private finish(thrown?: unknown): number {
    const table = this.endProfile?.();
    const status = finish(this.interp, thrown);
    if (table !== undefined) console.error(table.trimEnd());
    return status;
  }

  private act(): Promise<Exit | undefined> | void {
    const { file, script, expr, compile } = this.invocation;
    if (compile && file !== undefined) return compileScript(this.interp, file, this.invocation);
    const program =
      file !== undefined ? this.readProgram(file) : script === undefined ? undefined : new Literal(script);
    this.start();
    const { interp, dialect, invocation } = this;
    if (expr !== undefined) return printExpression(interp, expr);
    if (program === undefined) return this.isOnTerminal ? runRepl(interp, dialect) : dialect.runStandardInput(interp);
    if (invocation.disassemble) return list(interp, dialect.prepare?.(interp, program) ?? program);
    if (invocation.debug && this.isOnTerminal) handleCtrlC(interp, () => debuggerOf(interp).interrupt());
    currentScript(interp).name = file ?? '';
    interp.complete(() => dialect.evalProgram(interp, program, file === undefined ? '-e script' : `file "${file}"`));
  }

  private get isOnTerminal(): boolean {
    return this.host.stdin?.isTerminal ?? false;
  }

  /** A protected script runs in the dialect that it was compiled for. */
  private readProgram(file: string): Literal {
    const bytes = readScriptBytes(this.interp, file);
    const program = scriptInBytes(this.interp, file, bytes, this.invocation.encoding);
    const flags = protectionFlags(bytes);
    if (flags === undefined) return program;
    const { disassemble, preprocess } = this.invocation;
    if (disassemble || preprocess) throw tclError(`"${file}" is a protected script, and cannot be listed`);
    this.dialect = DIALECTS[flags & ProtectionFlag.Ticol ? 'ticol' : 'tcl'](this.invocation);
    this.interp = this.dialect.createInterpreter(this.host);
    return program;
  }

  private start(): void {
    const { interp, invocation } = this;
    interp.jitThreshold = invocation.jit === false ? NEVER : (invocation.jitThreshold ?? interp.jitThreshold);
    tune(interp);
    interp.jitObserver = {
      log: invocation.jitLog ? (line) => console.error('jit: %s', line) : undefined,
      dump: invocation.jitDump ? (source) => console.error('%s', source) : undefined,
    };
    setVariable(interp, 'tcl_interactive', 0);
    this.dialect.start(interp);
    if (invocation.profile) this.endProfile = startProfile(interp, invocation.profileOutput);
  }
}

function printExpression(interp: Interpreter, expression: string): void {
  const value = interp.complete(() => interp.evalSource('expression', expression));
  writeStandard(interp, 'stdout', `${toText(value)}\n`);
}

function list(interp: Interpreter, program: Literal): void {
  for (const { title, code } of compileBodies(interp, program)) {
    writeStandard(interp, 'stdout', `${title}\n${disassemble(code)}\n\n`);
  }
}
