/** The shell, as it runs the Ticol dialect. */
import type { Outcome } from '../../../vm/commands/command.js';
import { Completion } from '../../../vm/completion.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import { Literal } from '../../../vm/values/literal.js';
import { write } from '../../channels/printing.js';
import { readStandardLine } from '../../channels/standard-input.js';
import { nodeSystem, restartElevated } from '../../node/system.js';
import { listingOf } from '../../ticol/commands/scripts.js';
import { createTicolInterpreter } from '../../ticol/index.js';
import { asFile, prepare } from '../../ticol/programs.js';
import { stateOf } from '../../ticol/state.js';
import { TopLevelText } from '../../ticol/texts.js';
import type { Invocation } from '../command-line.js';
import type { Dialect } from '../dialect.js';
import { isCompleteEntry, prepareEntry } from './entries.js';
import { start } from './start.js';

function runProgram(interp: Interpreter, program: Literal, label?: string): Outcome {
  const script = prepare(interp, program, TopLevelText);
  stateOf(interp).runsProtected = script.isProtected;
  return asFile(interp, () => interp.evalSource('script', script, label));
}

function listProgram(interp: Interpreter, program: Literal): Outcome {
  return write(interp, 'stdout', listingOf(prepare(interp, program, TopLevelText)));
}

/** Standard input is one script, since it is preprocessed as a whole. */
function readStandardInput(interp: Interpreter): Literal {
  let text = '';
  for (let line; (line = readStandardLine(interp)) !== undefined;) text += `${line}\n`;
  return new Literal(text.replace(/^\ufeff/, ''));
}

/** The entry gives no result, since printing results is for `option echo`. */
function evalEntry(interp: Interpreter, entry: string): Outcome {
  const script = prepareEntry(interp, entry);
  return interp.andThen(
    () => asFile(interp, () => interp.evalSource('script', script)),
    (ending) => (ending instanceof Completion ? interp.raise(ending) : ''),
  );
}

export function ticolDialect(invocation: Invocation): Dialect {
  const evalProgram: Dialect['evalProgram'] = invocation.preprocess ? listProgram : runProgram;
  return {
    createInterpreter: (host) =>
      createTicolInterpreter({ ...host, system: { ...nodeSystem, elevate: restartElevated } }),
    start: (interp) => start(interp, invocation),
    prepare,
    evalProgram,
    runStandardInput(interp) {
      const program = readStandardInput(interp);
      interp.complete(() => evalProgram(interp, program, 'standard input'));
    },
    startRepl() {},
    isComplete: isCompleteEntry,
    evalEntry,
  };
}
