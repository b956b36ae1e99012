/** The shell, as it runs the Ticol dialect. */
import type { Outcome } from '../../../vm/commands/command.js';
import { Completion } from '../../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../../vm/interpreter.js';
import { Literal } from '../../../vm/values/literal.js';
import { readStandardLine } from '../../channels/standard-input.js';
import { standardChannelOf } from '../../channels/table.js';
import { write } from '../../channels/transfer.js';
import { nodeSystem, restartElevated } from '../../node/system.js';
import { listingOf } from '../../ticol/commands/scripts.js';
import { createTicolInterpreter } from '../../ticol/index.js';
import { asFile, prepare } from '../../ticol/programs.js';
import { stateOf } from '../../ticol/state.js';
import { TopLevelText } from '../../ticol/texts.js';
import type { Dialect } from '../dialect.js';
import { isCompleteEntry, prepareEntry } from './entries.js';
import { start } from './start.js';

const modeOf = perInterpreter(() => ({ onlyPreprocesses: false }));

function evalProgram(interp: Interpreter, program: Literal, label?: string): Outcome {
  const script = prepare(interp, program, TopLevelText);
  if (modeOf(interp).onlyPreprocesses) return write(interp, 'stdout', listingOf(script));
  stateOf(interp).runsProtected = script.isProtected;
  return asFile(interp, () => interp.evalSource('script', script, label));
}

/** Standard input is one script, since it is preprocessed as a whole. */
function runStandardInput(interp: Interpreter): void {
  let text = '';
  for (let line; (line = readStandardLine(interp)) !== undefined;) text += `${line}\n`;
  interp.complete(() => evalProgram(interp, new Literal(text.replace(/^\ufeff/, '')), 'standard input'));
}

/** The entry gives no result, since printing results is for `option echo`. */
function evalEntry(interp: Interpreter, entry: string): Outcome {
  const script = prepareEntry(interp, entry);
  return interp.andThen(
    () => asFile(interp, () => interp.evalSource('script', script)),
    (ending) => (ending instanceof Completion ? interp.raise(ending) : ''),
  );
}

const TICOL_DIALECT: Dialect = {
  createInterpreter: (host) => createTicolInterpreter({ ...host, system: { ...nodeSystem, elevate: restartElevated } }),
  start(interp, invocation) {
    const hasProgram = (invocation.file ?? invocation.script ?? invocation.expr) !== undefined;
    modeOf(interp).onlyPreprocesses = invocation.preprocess === true;
    start(interp, invocation, !hasProgram && standardChannelOf(interp, 'stdin')?.device.isTerminal === true);
  },
  prepare,
  evalProgram,
  runStandardInput,
  startRepl() {},
  isComplete: isCompleteEntry,
  evalEntry,
};

export function ticolDialect(): Dialect {
  return TICOL_DIALECT;
}
