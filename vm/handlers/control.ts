/** The instructions that may send control to another frame. */
import type { Detour, SourceKind } from '../bytecode.js';
import type { CallSite } from '../call-site.js';
import type { Command } from '../commands/command.js';
import { Completion } from '../completion.js';
import { yieldValue } from '../coroutine.js';
import type { Frame } from '../frame.js';
import { NONE } from '../instructions.js';
import type { Interpreter } from '../interpreter.js';
import { assign, contentOf, take, takeAll } from '../operands.js';
import type { Procedure } from '../procedure.js';
import { optionsOfResult } from '../return-options.js';
import type { List } from '../values/list.js';
import type { Value } from '../values/value.js';
import { Variable } from '../variables/variable.js';
import type { Handler } from './index.js';

/**
 * Starts a proc whose arguments are the route's, and then the operands from `first` on, with no array of words.
 * It declines, having had no effect, unless each is a plain value and has a parameter of its own.
 */
function enterDirectly(
  interp: Interpreter,
  frame: Frame,
  command: Command,
  prefix: readonly Value[] | undefined,
  name: Value,
  operands: readonly number[],
  first: number,
): boolean {
  const procedure = command.procedure as Procedure;
  const fixed = prefix === undefined ? 0 : prefix.length - 1;
  const count = operands.length - first;
  if (fixed + count !== procedure.plainCount) return false;
  const code = procedure.codeFor(interp, command.namespace);
  if (code.changesParameters) return false;
  const registers = code.newRegisters();
  for (let at = 0; at < fixed; at++) registers[at] = (prefix as readonly Value[])[at + 1];
  for (let at = 0; at < count; at++) {
    let held = contentOf(frame, operands[first + at]);
    if (held instanceof Variable) {
      held.owned = false;
      held = held.value;
    }
    if (held === undefined) return false;
    registers[fixed + at] = held;
  }
  procedure.start(interp, command.namespace, code, registers, name);
  return true;
}

export const call: Handler = (interp, frame, { constantA, c: nameOperand, values }) => {
  const site = constantA as CallSite;
  const name = contentOf(frame, nameOperand);
  if (typeof name === 'string') {
    const command = site.command(interp, frame.namespace, name);
    if (command?.procedure !== undefined) {
      if (enterDirectly(interp, frame, command, undefined, name, values, 1)) return null;
    } else if (command?.router !== undefined) {
      const word = values.length > 1 ? contentOf(frame, values[1]) : '';
      const route = typeof word === 'string' ? site.route(command.router, word) : undefined;
      const target = route?.procedureCommand(interp);
      if (route !== undefined && target !== undefined) {
        const { prefix, skip } = route;
        if (enterDirectly(interp, frame, target, prefix, prefix[0], values, skip)) return null;
      }
    }
  }
  return site.invoke(interp, frame.namespace, takeAll(interp, frame, values));
};

export const callList: Handler = (interp, frame, { a: cache, b: list }) => {
  const words = (frame.registers[list] as List).storage;
  return words.length === 0 ? '' : (frame.code.constants[~cache] as CallSite).invoke(interp, frame.namespace, words);
};

export const evaluate: Handler = (interp, frame, { a: text, b: kind }) =>
  interp.evalText(frame.code.constants[~kind] as SourceKind, take(interp, frame, text));

export const yieldFrom: Handler = (interp, frame, { a: value }) => yieldValue(interp, take(interp, frame, value));

export const raise: Handler = (interp, frame, { a: operand }) =>
  interp.pass(contentOf(frame, operand) as Value | Completion);

export const options: Handler = (interp, frame, { a: operand }) =>
  optionsOfResult(interp, contentOf(frame, operand) as Value | Completion);

/** Evaluates the source of the command at hand, in place of instructions that may no longer be right. */
export const detour: Handler = (interp, frame) => {
  const { site, script } = frame.code.detours?.get(frame.pc) as Detour;
  frame.pc = ~site.start;
  return interp.andThen(
    () => interp.evalSource('script', script),
    (result) => {
      if (result instanceof Completion) {
        result.errorLine += site.line - 1;
        result.logged = true;
        return interp.raise(result);
      }
      if (site.destination !== undefined && site.destination !== NONE) assign(interp, frame, site.destination, result);
      frame.pc = site.end;
      return null;
    },
  );
};
