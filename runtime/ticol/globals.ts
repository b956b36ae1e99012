/** The predefined globals. */
import type { Interpreter } from '../../vm/interpreter.js';
import { Double } from '../../vm/values/double.js';
import type { Value } from '../../vm/values/value.js';
import { type Reference, refer, setVariable } from '../../vm/variables/named.js';
import { unsetValue, writeValue } from '../../vm/variables/operations.js';
import type { Variable } from '../../vm/variables/variable.js';
import { type Host, hostOf } from '../host.js';
import { createArray, createConstant, isConstant, lock, unlock } from './constants.js';

function cleared(interp: Interpreter, name: string): Reference {
  const reference = refer(interp, name);
  unlock(reference.base.target);
  unsetValue(interp, reference.base, name, undefined, false);
  return reference;
}

/** Makes `argv` and `argc` describe a script. `words` are its name and its arguments. */
export function setArguments(interp: Interpreter, words: readonly Value[]): void {
  const pairs = words.flatMap((word, at) => [at, word]);
  lock(createArray(interp, cleared(interp, '::argv'), pairs));
  createConstant(interp, cleared(interp, '::argc'), words.length);
}

/** Returns a function that makes a global what it is now. */
function remember(interp: Interpreter, name: string): () => void {
  const variable = refer(interp, name).base.target;
  const { content, elements } = variable;
  const pairs =
    elements && elements.list().flatMap((each) => (each.content === undefined ? [] : [each.name, each.content]));
  const wasConstant = isConstant(variable);
  variable.owned = false;
  return () => {
    const reference = cleared(interp, name);
    if (pairs !== undefined) createArray(interp, reference, pairs);
    else if (content !== undefined) writeValue(interp, reference.base, name, undefined, content);
    if (wasConstant) lock(reference.base.target);
  };
}

/** Sets the arguments for a while. Returns the function that puts the present ones back. */
export function swapArguments(interp: Interpreter, words: readonly Value[]): () => void {
  const restorers = ['::argv', '::argc'].map((name) => remember(interp, name));
  setArguments(interp, words);
  return () => restorers.forEach((restore) => restore());
}

function standIn({ environment = {}, platform }: Host, key: string): string | undefined {
  const wanted = key.toUpperCase();
  const match = Object.keys(environment).find((name) => name.toUpperCase() === wanted);
  if (match !== undefined) return environment[match];
  return wanted === 'COMPUTERNAME' ? platform?.hostname : wanted === 'USERNAME' ? platform?.user : undefined;
}

/** The trace goes last, so that it sees what the one that follows the host's environment has found. */
function addFallbacks(interp: Interpreter, env: Variable): void {
  if (env.watch === undefined) return;
  const fire = (_interp: Interpreter, _name: string, key: string | undefined): void => {
    const element = key === undefined ? undefined : env.elements?.variable(key);
    if (element === undefined || element.isDefined) return;
    element.content = standIn(hostOf(interp), element.name);
    if (element.isDefined) element.attach();
  };
  env.watch.traces = [...env.watch.traces, { operations: ['read'], fire }];
}

export function createGlobals(interp: Interpreter): void {
  setVariable(interp, 'pi', new Double(Math.PI));
  setArguments(interp, ['']);
  addFallbacks(interp, interp.global.variables.variable('env'));
}
