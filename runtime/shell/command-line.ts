/** The shell's arguments. */
import type * as Commander from 'commander';
import { flagFor, respellSwitches } from './ticol/switches.js';

/** The package's version, which the build writes in. */
declare const PACKAGE_VERSION: string;

interface Options {
  /** A script given in place of a file. */
  readonly script?: string;
  readonly encoding?: string;
  readonly disassemble?: boolean;
  readonly jit?: boolean;
  readonly jitThreshold?: number;
  readonly jitLog?: boolean;
  readonly jitDump?: boolean;
  /** An expression to print in place of running a file. */
  readonly expr?: string;
  readonly debug?: boolean;
  readonly profile?: boolean;
  readonly profileOutput?: string;
  readonly compile?: boolean;
  readonly password?: boolean;
  /** For each lock, true stands for this machine. */
  readonly lockHost?: string | true;
  readonly lockMac?: string | true;
  readonly dialect?: 'tcl' | 'ticol';
  /** True to print the preprocessed script, and false to turn the preprocessor off. */
  readonly preprocess?: boolean;
  readonly autoexec?: boolean;
  readonly ini?: string;
}

export interface Invocation extends Options {
  readonly file?: string;
  /** The script's own arguments. */
  readonly args: readonly string[];
}

/** What to run, or an exit status if there is nothing more to do. */
export function parseCommandLine(args: readonly string[]): Invocation | number {
  const [first = ''] = args;
  return first.startsWith('-') || flagFor(first) ? parseOptions(args) : { file: args[0], args: args.slice(1) };
}

function declare({ Command, InvalidArgumentError, Option }: typeof Commander): Commander.Command {
  const count = (text: string): number => {
    if (/^\d{1,9}$/.test(text)) return Number(text);
    throw new InvalidArgumentError('It must be a whole number.');
  };
  const address = (text: string): string | true => {
    if (/^([\da-f]{2}([:-][\da-f]{2}){5})?$/i.test(text)) return text.toLowerCase().replaceAll('-', ':') || true;
    throw new InvalidArgumentError('It must have the form aa:bb:cc:dd:ee:ff.');
  };
  return new Command('tclvm')
    .description('Runs a Tcl script, or the commands on standard input. On a terminal that is a REPL.')
    .argument('[file]', 'the script, or - for standard input')
    .argument('[args...]', 'its arguments, as $argv')
    .option('-e, --eval <script>', 'run this script instead of a file')
    .option('--expr <expression>', 'print the value of an expression')
    .option('--encoding <name>', "the file's encoding; -encoding also works")
    .option('--disassemble', 'show the bytecode instead of running it')
    .option('--no-jit', 'run everything on the bytecode VM')
    .option('--jit-threshold <n>', 'compile a body to JavaScript after at most this many calls and loop turns', count)
    .option('--jit-log', 'show each translation, refusal and bail-out of the JIT on stderr')
    .option('--jit-dump', 'show the JavaScript that the JIT generates on stderr')
    .option('--debug', 'run in the debugger')
    .option('--profile', 'at exit, show the calls and time of each proc on stderr')
    .addOption(new Option('--profile-output <file>', 'also write a .cpuprofile file').implies({ profile: true }))
    .option('--compile', 'write the file as a protected script, with the extension .tcx')
    .option('--password', 'with --compile: require a password, from TCLVM_PASSWORD or the terminal')
    .option('--lock-host [=name]', 'with --compile: lock it to a host name', (name) => name.toLowerCase() || true)
    .option('--lock-mac [=address]', 'with --compile: lock it to a MAC address', address)
    .addOption(new Option('--dialect <name>', 'the language').choices(['tcl', 'ticol']))
    .option('--preprocess', 'print the preprocessed script; implies --dialect ticol')
    .option('--no-preprocess', 'Ticol: turn the preprocessor off')
    .option('--no-autoexec', 'Ticol: skip autoexec.tcl')
    .option('--ini <file>', 'Ticol: use this settings file')
    .version(`tclvm ${PACKAGE_VERSION} (Tcl 8.6)`, '-v, --version')
    .addHelpText('after', '\nWith --dialect ticol, also: /EXPR:E /ECHO /DEBUG /BP /G /C /NA /?')
    .passThroughOptions()
    .showHelpAfterError('Try tclvm --help.')
    .exitOverride();
}

/** Respells options of the shell, but not arguments of the script. A lock takes a value only after `=`. */
function respell(program: Commander.Command, args: readonly string[]): string[] {
  const takesValue = (flag: string): boolean =>
    flag === '-encoding' ||
    program.options.some(({ required, short, long }) => required && [short, long].includes(flag));
  const words = [...respellSwitches(args, takesValue)];
  for (let at = 0; /^-(?!-?$)/.test(words[at] ?? ''); at++) {
    if (words[at] === '-encoding') words[at] = '--encoding';
    if (words[at] === '--lock-host' || words[at] === '--lock-mac') words[at] += '=';
    if (takesValue(words[at])) at++;
  }
  return words;
}

function invocationOf(program: Commander.Command): Invocation {
  const { eval: script, ...given } = program.opts<Options & { eval?: string }>();
  const options = { ...given, script, dialect: given.dialect ?? (given.preprocess ? 'ticol' : undefined) } as const;
  if (script !== undefined || options.expr !== undefined) return { ...options, args: program.args };
  const [file, ...args] = program.args;
  return { ...options, file: file === '-' ? undefined : file, args };
}

/** What is wrong with a combination of options, if anything. */
function faultIn(invocation: Invocation): string | undefined {
  const { file, script, expr, args, compile, disassemble, preprocess, dialect } = invocation;
  const actions = {
    '--expr': expr !== undefined,
    '--compile': compile,
    '--disassemble': disassemble,
    '--preprocess': preprocess,
  };
  const chosen = Object.entries(actions).flatMap(([flag, isChosen]) => (isChosen ? [flag] : []));
  if (chosen.length > 1) return `${chosen[0]} cannot be used with ${chosen[1]}`;
  if (expr !== undefined && script !== undefined) return '--expr cannot be used with -e';
  if (expr !== undefined && args.length > 0) return '--expr takes one argument: quote the expression';
  if (disassemble && file === undefined && script === undefined) return '--disassemble needs a file or -e';
  if (compile && (file === undefined || args.length > 0)) return '--compile needs one file, after the options';
  if (!compile && (invocation.password ?? invocation.lockHost ?? invocation.lockMac) !== undefined) {
    return '--password, --lock-host and --lock-mac need --compile';
  }
  const isTicolOnly = preprocess !== undefined || invocation.autoexec === false || invocation.ini !== undefined;
  if (isTicolOnly && dialect !== 'ticol')
    return '--preprocess, --no-preprocess, --no-autoexec and --ini need --dialect ticol';
  return undefined;
}

function parseOptions(args: readonly string[]): Invocation | number {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading it would slow down every plain start
  const commander = require('commander') as typeof Commander;
  const program = declare(commander);
  try {
    program.parse(respell(program, args), { from: 'user' });
    const invocation = invocationOf(program);
    const fault = faultIn(invocation);
    return fault === undefined ? invocation : program.error(`error: ${fault}`);
  } catch (thrown) {
    if (thrown instanceof commander.CommanderError) return thrown.exitCode;
    throw thrown;
  }
}
