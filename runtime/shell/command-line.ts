/** The shell's arguments. */
import type * as Commander from 'commander';
import manifest from '../../package.json' with { type: 'json' };

export interface Options {
  /** A script given in place of a file. */
  readonly script?: string;
  readonly encoding?: string;
  readonly disassemble?: boolean;
  readonly jit?: boolean;
  readonly jitThreshold?: number;
}

export interface Invocation extends Options {
  readonly file?: string;
  /** The script's own arguments. */
  readonly args: readonly string[];
}

/** What to run, or an exit status if there is nothing more to do. */
export function parseCommandLine(args: readonly string[]): Invocation | number {
  return args[0]?.startsWith('-') ? parseOptions(args) : { file: args[0], args: args.slice(1) };
}

function declare({ Command, InvalidArgumentError }: typeof Commander): Commander.Command {
  const count = (text: string): number => {
    if (/^\d{1,9}$/.test(text)) return Number(text);
    throw new InvalidArgumentError('It must be a whole number.');
  };
  return new Command('tclvm')
    .description('Runs a Tcl script, or the commands on standard input.')
    .argument('[file]', 'the script, or - for standard input')
    .argument('[args...]', 'its arguments, as $argv')
    .option('-e, --eval <script>', 'run this script instead of a file')
    .option('--encoding <name>', "the file's encoding; -encoding also works")
    .option('--disassemble', 'show the bytecode instead of running it')
    .option('--no-jit', 'run everything on the bytecode VM')
    .option('--jit-threshold <n>', 'compile a body to JavaScript after this many calls and loop turns', count)
    .version(`tclvm ${manifest.version} (Tcl 8.6)`, '-v, --version')
    .passThroughOptions()
    .showHelpAfterError('Try tclvm --help.')
    .exitOverride();
}

/** Respells tclsh's `-encoding` where it is an option of the shell, rather than an argument of the script. */
function respell(program: Commander.Command, args: readonly string[]): string[] {
  const words = [...args];
  for (let at = 0; /^-(?!-?$)/.test(words[at] ?? ''); at++) {
    if (words[at] === '-encoding') words[at] = '--encoding';
    if (program.options.some(({ required, short, long }) => required && [short, long].includes(words[at]))) at++;
  }
  return words;
}

function parseOptions(args: readonly string[]): Invocation | number {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading it would slow down every plain start
  const commander = require('commander') as typeof Commander;
  const program = declare(commander);
  try {
    program.parse(respell(program, args), { from: 'user' });
    const { eval: script, ...options } = program.opts<Options & { eval?: string }>();
    if (script !== undefined) return { ...options, script, args: program.args };
    const [file, ...rest] = program.args;
    if (options.disassemble && (file ?? '-') === '-') program.error('error: --disassemble needs a file or -e');
    return { ...options, file: file === '-' ? undefined : file, args: rest };
  } catch (thrown) {
    if (thrown instanceof commander.CommanderError) return thrown.exitCode;
    throw thrown;
  }
}
