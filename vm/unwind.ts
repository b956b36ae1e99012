/** Leaving frames, normally and abruptly. */
import { INVOCATION } from './bytecode.js';
import type { Outcome } from './commands/command.js';
import { Code, Completion, tclError } from './completion.js';
import { logCommand, publishError } from './error-trace.js';
import type { Epilogue, Frame } from './frame.js';
import type { Interpreter } from './interpreter.js';
import type { Namespace } from './namespace.js';
import { BodySite, CatchSite, CommandSite, LoopSite, type Site } from './sites.js';
import { formatList } from './values/list-syntax.js';
import type { Value } from './values/value.js';
import { isOwnLocal } from './variables/lookup.js';
import { destroy, destroyTable } from './variables/operations.js';
import { Variable, VariableTable } from './variables/variable.js';

/** Pops a frame, and gives its caller the result or completion. */
export function leave(interp: Interpreter, frame: Frame, result: Value | Completion): void {
  const { epilogue } = frame;
  interp.frame = frame.caller as Frame;
  if (epilogue !== undefined) finishScope(interp, frame, epilogue);
  const tailcall = result instanceof Completion ? undefined : epilogue?.tailcall;
  const outcome = tailcall === undefined ? result : invokeFrom(interp, tailcall.namespace, tailcall.words);
  if (outcome !== null) interp.pending = outcome;
}

function invokeFrom(interp: Interpreter, namespace: Namespace, words: readonly Value[]): Outcome {
  if (namespace.state === 'alive') return interp.invoke(words, namespace);
  throw tclError(`namespace "${namespace.fullName}" not found`, 'TCL', 'LOOKUP', 'NAMESPACE', namespace.fullName);
}

export function finishScope(interp: Interpreter, frame: Frame, epilogue: Epilogue): void {
  interp.frame = frame.caller as Frame;
  if (epilogue.hasTracedLocals) {
    for (const [name, register] of frame.code.locals) {
      const held = frame.registers[register];
      if (held instanceof Variable && isOwnLocal(frame, name, held)) destroy(interp, undefined, held, name, undefined);
    }
    if (frame.unlisted instanceof VariableTable) destroyTable(interp, frame.unlisted, '');
  }
  for (const action of epilogue.actions) action();
}

/** Takes a completion through the sites around a frame's pc: to a loop or handler there, or else out of the frame. */
export function unwind(interp: Interpreter, frame: Frame, completion: Completion): void {
  if (completion.code === Code.Ok) {
    interp.lastReturn = completion;
    interp.pending = completion.value;
    return;
  }
  if (completion.code === Code.Error) interp.onError?.(frame, completion);
  if (frame.code === INVOCATION && completion.code === Code.Error && !completion.logged)
    logCommand(frame, completion, invocationText(frame), 1);
  else if (completion.logged && completion.origin === undefined && completion.options?.has('-errorline') === false) {
    // An error that is raised again with its trace keeps the line of the one that was caught.
    completion.errorLine = interp.lastError?.errorLine ?? 1;
  }
  for (let site = failingSite(frame, completion); site !== undefined; site = site.parent) {
    if (site instanceof CommandSite) {
      if (site.parent === undefined && frame.code.kind === 'program' && !frame.code.isFragment)
        completion = leavingProgram(interp, completion);
      if (completion.code === Code.Error) {
        completion.origin ??= { source: site.source, offset: site.from };
        if (!completion.logged) logCommand(frame, completion, site.text, site.line);
        if (site.parent instanceof CommandSite && site.parent.direct) completion.logged = false;
      }
    } else if (site instanceof BodySite) {
      noteExit(completion, site.label, site.countsLines);
    } else if (site instanceof LoopSite) {
      const { code } = completion;
      const target = code === Code.Break ? site.onBreak : code === Code.Continue ? site.onContinue : undefined;
      if (target !== undefined && !completion.fatal) return void (frame.pc = target.pc);
    } else if (site instanceof CatchSite && !completion.fatal) {
      publishError(interp, completion);
      frame.registers[site.register] = completion;
      frame.pc = site.end;
      return;
    }
  }
  leave(interp, frame, frame.code.isFragment ? completion : exitFrame(interp, frame, completion));
}

/**
 * Joining the words may be refused: for their length, or by a limit, which the next poll raises again. Throwing here
 * would unwind the same frame without end.
 */
function invocationText(frame: Frame): string {
  try {
    return formatList(frame.words);
  } catch {
    return '...';
  }
}

/** A command may put its result straight into the variable of a `set` around it. Failing to is that `set`'s error. */
function failingSite(frame: Frame, completion: Completion): Site | undefined {
  let site = frame.code.siteAt(frame.pc);
  if (!completion.whileAssigning) return site;
  completion.whileAssigning = false;
  const destination = frame.code.instructions[frame.pc + 1];
  while (site instanceof CommandSite && site.destination === destination) site = site.parent;
  return site;
}

/** Anything but a plain `return` that escapes a command of the main script is that command's error. */
function leavingProgram(interp: Interpreter, completion: Completion): Completion {
  const { code, level, returnCode, fatal } = completion;
  if (fatal || (code === Code.Return && level === 1 && returnCode === Code.Ok)) return completion;
  if (code === Code.Return) returnOneLevel(interp, completion);
  if (code === Code.Return && completion.errorInfo !== undefined) completion.logged = true;
  return completion.code === Code.Error ? completion : unexpected(completion);
}

function noteExit(completion: Completion, label: string | undefined, countsLines: boolean): void {
  if (label !== undefined) completion.note(countsLines ? `${label} line ${completion.errorLine}` : label);
  completion.logged = false;
}

function exitFrame(interp: Interpreter, frame: Frame, completion: Completion): Value | Completion {
  if (frame.hasLocals && !completion.fatal) {
    if (completion.code === Code.Return) return returnOneLevel(interp, completion);
    if (completion.code === Code.Break || completion.code === Code.Continue) {
      completion = unexpected(completion);
    }
  }
  const { label } = frame;
  if (completion.code === Code.Error) noteExit(completion, typeof label === 'function' ? label(frame) : label, true);
  return completion;
}

/** What a `return` becomes on leaving a proc or a sourced file. */
export function returnOneLevel(interp: Interpreter, completion: Completion): Value | Completion {
  if (--completion.level > 0) return completion;
  completion.code = completion.returnCode;
  completion.logged = false;
  if (completion.code === Code.Return) {
    completion.level = 1;
    completion.returnCode = Code.Ok;
  }
  if (completion.code !== Code.Ok) return completion;
  if (completion.options !== undefined) interp.lastReturn = completion;
  return completion.value;
}

/** The error for a completion that has reached a place where it means nothing. */
export function unexpected({ code }: Completion): Completion {
  const command = code === Code.Break ? 'break' : code === Code.Continue ? 'continue' : undefined;
  if (command === undefined)
    return tclError(`command returned bad code: ${code}`, 'TCL', 'UNEXPECTED_RESULT_CODE', code);
  return tclError(`invoked "${command}" outside of a loop`, 'TCL', 'RESULT', 'UNEXPECTED');
}

/** How a whole evaluation ends: `return` gives its value, and anything but a result is an error. */
export function atTopLevel(interp: Interpreter, completion: Completion): Value | Completion {
  const ending = completion.code === Code.Return ? returnOneLevel(interp, completion) : completion;
  if (!(ending instanceof Completion) || ending.fatal) return ending;
  if (ending.code === Code.Ok) return ending.value;
  const error = ending.code === Code.Error ? ending : unexpected(ending);
  publishError(interp, error);
  return error;
}
