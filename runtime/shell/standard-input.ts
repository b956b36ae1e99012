/** Commands from standard input, one at a time. As in tclsh, an error is reported and the next command is run. */
import { Parser } from '../../compiler/parser.js';
import { Completion } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Literal } from '../../vm/values/literal.js';
import { asBoolean } from '../../vm/values/number.js';
import { toText } from '../../vm/values/value.js';
import { readStandardLine } from '../channels/standard-input.js';
import { writeStandard } from '../channels/table.js';
import { readGlobal } from '../packages/globals.js';
import { explain } from './diagnosis.js';
import { endingOf, isClosedPipe } from './ending.js';

function isInteractive(interp: Interpreter): boolean {
  return asBoolean(readGlobal(interp, 'tcl_interactive') ?? 0) ?? false;
}

function readLine(interp: Interpreter, prompt: string): string | undefined {
  if (isInteractive(interp)) writeStandard(interp, 'stdout', prompt);
  return readStandardLine(interp);
}

function evaluate(interp: Interpreter, command: string): void {
  try {
    const result = interp.complete(() => interp.evalSource('program', new Literal(command)));
    if (isInteractive(interp) && toText(result) !== '') writeStandard(interp, 'stdout', `${toText(result)}\n`);
  } catch (thrown) {
    const ending = endingOf(interp, thrown);
    if (!(ending instanceof Completion)) return;
    if (ending.fatal || isClosedPipe(ending)) throw ending;
    writeStandard(interp, 'stderr', `${explain(interp, ending)}\n`);
  }
}

/** How many braces are open after a line, given how many were before it; 0 as soon as the outermost closes. */
function bracesOpenAfter(line: string, open: number): number {
  for (let at = 0; at < line.length && open > 0; at++) {
    if (line[at] === '\\') at++;
    else if (line[at] === '{') open++;
    else if (line[at] === '}') open--;
  }
  return open;
}

function endsWithinBraces(command: string): boolean {
  const { fault } = new Parser(command).script();
  return /^missing close-brace(:|$)/.test(toText(fault?.error.value ?? ''));
}

export function runStandardInput(interp: Interpreter): void {
  let command = '';
  // At least this many are open. Parsing again at each line of a long body would take quadratic time.
  let braces = 0;
  const next = (): string | undefined => readLine(interp, command === '' ? '% ' : '');
  for (let line = next()?.replace(/^\ufeff/, ''); line !== undefined; line = next()) {
    command += `${line}\n`;
    braces = bracesOpenAfter(line, braces);
    if (braces > 0) continue;
    if (new Parser(command).isComplete()) {
      evaluate(interp, command);
      command = '';
    } else if (endsWithinBraces(command)) braces = 1;
  }
}
