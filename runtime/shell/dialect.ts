/** What the shell leaves to the language that it runs. */
import { Parser } from '../../compiler/parser.js';
import type { Outcome } from '../../vm/commands/command.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { Literal } from '../../vm/values/literal.js';
import { setVariable } from '../../vm/variables/named.js';
import { debuggerOf } from '../debugger/index.js';
import type { Host } from '../host.js';
import { createInterpreter } from '../interpreter.js';
import type { Invocation } from './command-line.js';
import { prepareForPrompt } from './repl/setup.js';
import { runStandardInput } from './standard-input.js';

/** Each is made for one invocation of the shell. */
export interface Dialect {
  createInterpreter(host: Host): Interpreter;
  /** Sets the script's arguments, and acts on `--debug` and the dialect's own flags, settings and start-up files. */
  start(interp: Interpreter): void;
  /** The main script as it would be compiled, for `--disassemble`. Left out, it is as written. */
  prepare?(interp: Interpreter, program: Literal): Literal;
  /** Starts the main script: a file, or the text of `-e`. `label` is what errorInfo calls it. */
  evalProgram(interp: Interpreter, program: Literal, label?: string): Outcome;
  /** Runs standard input, which is not a terminal. */
  runStandardInput(interp: Interpreter): void;
  /** Runs once before the REPL's first prompt, after `start`. It supplies `help`. */
  startRepl(interp: Interpreter): void;
  /** Whether the lines typed so far make a whole entry. */
  isComplete(interp: Interpreter, entry: string): boolean;
  /** Prepares and starts an entry. The REPL prints its result, unless that is empty. */
  evalEntry(interp: Interpreter, entry: string): Outcome;
}

export function standardDialect({ file, args, debug }: Invocation): Dialect {
  const evalProgram: Dialect['evalProgram'] = (interp, program, label) => {
    if (debug) debuggerOf(interp).halt();
    return interp.evalSource('program', program, label);
  };
  return {
    createInterpreter,
    start(interp) {
      setVariable(interp, 'argv0', file ?? process.argv[1]);
      setVariable(interp, 'argv', new List([...args]));
      setVariable(interp, 'argc', args.length);
      if (debug) debuggerOf(interp).enabled = true;
    },
    evalProgram,
    runStandardInput(interp) {
      if (debug) throw tclError('--debug reads standard input, so the script needs a file or -e');
      runStandardInput(interp);
    },
    startRepl: prepareForPrompt,
    isComplete: (_interp, entry) => new Parser(entry).isComplete(),
    evalEntry: (interp, entry) => evalProgram(interp, new Literal(entry)),
  };
}
