/** The commands that raise and handle completions, and `yield`. */
import type { Definition } from '../../vm/commands/definition.js';
import { choices } from '../../vm/commands/usage.js';
import { Code, attempt, tclError } from '../../vm/completion.js';
import { Op } from '../../vm/instructions.js';
import { toCompletionCode } from '../../vm/return-options.js';
import { CatchSite, CommandSite, type Site } from '../../vm/sites.js';
import { asList, toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { wrongShape } from '../clauses.js';
import { DISCARD, Label, type Operand } from '../emitter.js';
import { codeOf, during, failing, isCompletion, isTrapped, returning, throwing, valueOf } from '../intrinsics.js';
import type { Inliner } from '../language.js';
import { lowerBody } from '../scripts.js';
import { type Word, allLiteral } from '../syntax.js';
import { ANYWHERE, type Unit } from '../unit.js';
import { assignTo, lowerInto, lowerWord, lowerWords } from '../words.js';

function raising(make: Definition): Inliner {
  return (unit, args, destination) => unit.raise(unit.intrinsic(make, ANYWHERE, lowerWords(unit, args)), destination);
}

const returnCommand: Inliner = (unit, args, destination) => {
  let site = unit.site;
  while (site !== undefined && !(site instanceof CatchSite)) site = site.parent;
  if (args.length > 1 || !unit.hasLocals || site !== undefined) return raising(returning)(unit, args, destination);
  unit.emit(Op.Return, [args.length === 0 ? unit.empty : lowerWord(unit, args[0])]);
  return unit.empty;
};

/** Runs `lower` so that, however it ends, `register` then holds its result or its completion. */
export function guarded(unit: Unit, register: Operand, lower: () => void): void {
  unit.known = undefined;
  const site = unit.open(new CatchSite(unit.site, unit.pc, register));
  lower();
  unit.close(site);
}

/** Evaluates the script in a register. Where tclsh compiles `command`, the trace of an error there goes on to name it. */
function lowerEvaluation(unit: Unit, register: Operand, command: Site | undefined): void {
  const isNamed = !unit.invoked && command instanceof CommandSite;
  const site = isNamed ? unit.open(command.again(unit.site, unit.pc)) : undefined;
  unit.emit(Op.Evaluate, [register, register, unit.constant('script')]);
  if (site !== undefined) unit.close(site);
}

/** A temporary that holds how a script ended. The script may be computed. */
function lowerAttempt(unit: Unit, script: Word, wantsOptions: boolean, label?: string): Operand {
  const command = unit.site;
  const result = unit.temporary();
  if (script.text === undefined) lowerInto(unit, script, result);
  if (wantsOptions) unit.produce(Op.Options, ANYWHERE, unit.temporaries, [unit.empty]);
  guarded(unit, result, () => {
    if (script.text === undefined) lowerEvaluation(unit, result, command);
    else lowerBody(unit, script, result, label);
  });
  return result;
}

function assignOutcome(unit: Unit, result: Operand, [valueName, optionsName]: readonly (string | undefined)[]): void {
  if (valueName !== undefined) assignTo(unit, valueName, (into) => unit.intrinsic(valueOf, into, [result]));
  if (optionsName !== undefined) {
    assignTo(unit, optionsName, (into) => unit.produce(Op.Options, into, unit.temporaries, [result]));
  }
}

const catchCommand: Inliner = (unit, [script, ...variables], destination) => {
  if (!allLiteral(variables)) return undefined;
  unit.invoked ||= !unit.hasLocals && variables.length > 0;
  const result = lowerAttempt(unit, script, variables.length > 1);
  assignOutcome(
    unit,
    result,
    variables.map((word) => word.text),
  );
  return destination === DISCARD ? unit.empty : unit.intrinsic(codeOf, destination, [result]);
};

interface Handler {
  readonly kind: 'on' | 'trap';
  readonly code: number;
  readonly pattern: Value | undefined;
  readonly names: readonly string[];
  readonly body: Word;
}

const clauseKind = choices('handler type', ['finally', 'on', 'trap']);

function parseTry(clauses: readonly Word[]): { handlers: Handler[]; final: Word | undefined } {
  const handlers: Handler[] = [];
  let final: Word | undefined;
  for (let at = 0; at < clauses.length && final === undefined; at += 4) {
    const kind = clauseKind(clauses[at].text ?? '');
    const shape = { finally: 'script', on: 'code variableList script', trap: 'pattern variableList script' }[kind];
    if (at + (kind === 'finally' ? 1 : 3) >= clauses.length) {
      throw wrongShape(
        ` to ${kind} clause: must be "... ${kind} ${shape}"`,
        'OPERATION',
        'TRY',
        kind.toUpperCase(),
        'ARGUMENT',
      );
    }
    if (kind !== 'finally') handlers.push(parseHandler(kind, clauses.slice(at + 1, at + 4)));
    else if (at + 2 === clauses.length) final = clauses[at + 1];
    else throw tclError('finally clause must be last', 'TCL', 'OPERATION', 'TRY', 'FINALLY', 'NONTERMINAL');
  }
  if (handlers.at(-1)?.body.text === '-') {
    throw tclError('last non-finally clause must not have a body of "-"', 'TCL', 'OPERATION', 'TRY', 'BADFALLTHROUGH');
  }
  return { handlers, final };
}

function parseHandler(kind: 'on' | 'trap', [{ text = '' }, variables, body]: readonly Word[]): Handler {
  const code = kind === 'on' ? toCompletionCode(text) : Code.Error;
  const pattern = kind === 'trap' ? attempt(() => asList(text)) : undefined;
  if (kind === 'trap' && pattern === undefined) {
    throw tclError(`bad prefix '${text}': must be a list`, 'TCL', 'OPERATION', 'TRY', 'TRAP', 'EXNFORMAT');
  }
  return { kind, code, pattern, names: toList(variables.text ?? '').map(toText), body };
}

const tryCommand: Inliner = (unit, [script, ...clauses], destination) => {
  if (!allLiteral(clauses)) return undefined;
  const { handlers, final } = parseTry(clauses);
  unit.invoked ||= !unit.hasLocals && clauses.length > 0;
  const wantsOptions = handlers.some((handler) => handler.names.length > 1);
  const result = lowerAttempt(unit, script, wantsOptions, '"try" body');
  if (handlers.length > 0) lowerHandlers(unit, handlers, result);
  if (final !== undefined) {
    const ending = lowerAttempt(unit, final, false, '"try ... finally" body');
    const quiet = new Label();
    unit.emit(Op.JumpTrue, [unit.intrinsic(isCompletion, ANYWHERE, [ending]), quiet, 0]);
    unit.intrinsic(during, result, [ending, result]);
    unit.place(quiet);
  }
  return unit.raise(result, destination);
};

/** Replaces what is in `result` with the ending of the first handler that matches it. */
function lowerHandlers(unit: Unit, handlers: readonly Handler[], result: Operand): void {
  const code = unit.intrinsic(codeOf, ANYWHERE, [result]);
  const ending = unit.temporary();
  const end = new Label();
  let shared = new Label();
  for (const { kind, code: wanted, pattern, names, body } of handlers) {
    const next = new Label();
    unit.emit(Op.JumpEqual, [next, code, unit.constant(wanted), 0]);
    if (pattern !== undefined) {
      unit.emit(Op.JumpTrue, [unit.intrinsic(isTrapped, ending, [result, unit.constant(pattern)]), next, 0]);
    }
    guarded(unit, ending, () => {
      assignOutcome(unit, result, names);
      if (body.text === '-') return unit.emit(Op.Jump, [shared]);
      unit.place(shared);
      shared = new Label();
      lowerBody(unit, body, ending, `"try ... ${kind}" handler`);
    });
    unit.intrinsic(during, result, [ending, result]);
    unit.emit(Op.Jump, [end]);
    unit.place(next);
  }
  unit.place(end);
}

const yieldCommand: Inliner = (unit, args, destination) => {
  const mark = unit.temporaries;
  const value = args.length === 0 ? unit.empty : lowerWord(unit, args[0]);
  unit.known = undefined;
  return unit.produce(Op.Yield, destination, mark, [value]);
};

export const COMPLETION_INLINERS: Record<string, Inliner> = {
  return: returnCommand,
  error: raising(failing),
  throw: raising(throwing),
  catch: catchCommand,
  try: tryCommand,
  yield: yieldCommand,
};
