/** errorInfo and errorstack. */
import { Code, type Completion, abbreviate, attempt } from './completion.js';
import type { Frame } from './frame.js';
import type { Interpreter } from './interpreter.js';
import { PROTECTED } from './sites.js';
import { List } from './values/list.js';
import { type Value, toText } from './values/value.js';
import { writeValue } from './variables/operations.js';

/** Whether the text that a frame runs, or that started it if it has none, is that of a protected script. */
function runsProtectedText(frame: Frame | undefined): boolean {
  while (frame?.code.kind === 'invocation' || frame?.code.kind === 'native') frame = frame.caller;
  return frame?.code.source.root.isProtected ?? false;
}

/** Adds a command that failed in `frame` to the trace of an error. */
export function logCommand(frame: Frame, error: Completion, text: string, line: number): void {
  if (error.code !== Code.Error || error.logged) return;
  if (runsProtectedText(frame)) text = PROTECTED;
  const heading = error.errorInfo === undefined ? 'while executing' : 'invoked from within';
  error.extendTrace(`\n    ${heading}\n"${abbreviate(text, 150)}"`);
  error.errorLine = line;
  error.logged = true;
  const stack = (error.errorStack ??= ['INNER', text]);
  let call = frame;
  while (call.scope !== call && call.caller !== undefined) call = call.caller;
  if (call !== frame.scope) stack.push('UP', call.level - frame.scope.level);
  else if (call.level > 0) stack.push('CALL', new List(call.words.slice()));
}

export function errorInfoOf(error: Completion): string {
  return error.errorInfo ?? toText(error.value);
}

/** Call when a completion is caught. If it is an error, `::errorInfo` and `::errorCode` then describe it. */
export function publishError(interp: Interpreter, completion: Completion): void {
  // An error that is still returning already has the stack that `-errorstack` gave it.
  if (completion.code === Code.Return && completion.errorStack !== undefined) interp.lastError = completion;
  if (completion.code !== Code.Error) return;
  completion.errorInfo ??= toText(completion.value);
  completion.logged = true;
  interp.lastError = completion;
  setGlobal(interp, 'errorCode', completion.errorCode ?? 'NONE');
  setGlobal(interp, 'errorInfo', completion.errorInfo);
}

function setGlobal(interp: Interpreter, name: string, value: Value): void {
  const variable = interp.global.variables.variable(name);
  if (variable.value !== undefined) variable.content = value;
  else attempt(() => writeValue(interp, variable, `::${name}`, undefined, value));
}
