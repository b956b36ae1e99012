/** Preparing and running whole scripts. */
import type { Outcome } from '../../vm/commands/command.js';
import { Code, Completion } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Literal } from '../../vm/values/literal.js';
import type { Value } from '../../vm/values/value.js';
import { sourceScript } from '../files/source.js';
import { EXIT_FILE } from './forms.js';
import { swapArguments } from './globals.js';
import { preprocess } from './preprocessor/index.js';
import { stateOf } from './state.js';
import { DialectText, dialectLiteral } from './texts.js';

/** A script as dialect code, preprocessed. */
export function prepare(interp: Interpreter, script: Literal, Text = DialectText): Literal {
  const prepared = new Text(preprocess(interp, script));
  prepared.file = script.file;
  prepared.isProtected = script.isProtected;
  return prepared;
}

/** Whether a script has ended by `return -code exit`, in a proc or at its own level. */
function isExitFromFile(ending: unknown): ending is Completion {
  return ending instanceof Completion && (ending.code === Code.Return ? ending.returnCode : ending.code) === EXIT_FILE;
}

/** Starts something that `return -code exit` ends. */
export function asFile(interp: Interpreter, start: () => Outcome, scope = interp.scope): Outcome {
  return interp.andThen(start, (ending) => (isExitFromFile(ending) ? ending.value : interp.pass(ending)), scope);
}

/** Runs a prepared script in the current scope. With arguments, `argv` and `argc` describe it meanwhile. */
export function runFile(interp: Interpreter, name: string, script: Literal, args: readonly Value[]): Outcome {
  const restore = args.length === 0 ? undefined : swapArguments(interp, [name, ...args]);
  const state = stateOf(interp);
  const { runsProtected } = state;
  state.runsProtected = script.isProtected;
  return interp.andThen(
    () => asFile(interp, () => sourceScript(interp, name, script)),
    (ending) => {
      state.runsProtected = runsProtected;
      restore?.();
      return interp.pass(ending);
    },
  );
}

/** Runs a script that an embedder has given. */
export function evalEmbedded(interp: Interpreter, text: string, file: string | undefined): Outcome {
  if (file !== undefined) return runFile(interp, file, prepare(interp, Object.assign(new Literal(text), { file })), []);
  return asFile(interp, () => interp.evalScript(dialectLiteral(interp, preprocess(interp, { text }))));
}
