/** What is typed at the prompt. Unless `option escape` applies, a backslash there is an ordinary character. */
import type { Interpreter } from '../../../vm/interpreter.js';
import type { Literal } from '../../../vm/values/literal.js';
import { DialectParser } from '../../ticol/compiler/parser.js';
import { outline, preprocess } from '../../ticol/preprocessor/index.js';
import { stateOf } from '../../ticol/state.js';
import { TopLevelText, UnescapedText } from '../../ticol/texts.js';

/** Takes the place of a backslash that must mean nothing. It is a noncharacter, which no keyboard gives. */
const INERT = '\ufdd0';

function processesEscapes(interp: Interpreter): boolean {
  const { escape, autoexec } = stateOf(interp);
  return escape && !autoexec;
}

export function isCompleteEntry(interp: Interpreter, entry: string): boolean {
  const text = processesEscapes(interp) ? entry : entry.replaceAll('\\', INERT);
  const script = stateOf(interp).preprocesses ? outline(text) : text;
  return script !== undefined && new DialectParser(script).isComplete();
}

export function prepareEntry(interp: Interpreter, entry: string): Literal {
  if (processesEscapes(interp)) return new TopLevelText(preprocess(interp, { text: entry }));
  return new UnescapedText(preprocess(interp, { text: entry }, false));
}
