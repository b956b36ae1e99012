/** Entries of a dict that are variables for the length of a script, as `dict with` and `dict update` have them. */
import type { Operation } from '../commands/operation.js';
import { attempt } from '../completion.js';
import type { Frame } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import { dictPath } from '../values/access.js';
import { type Dict, toDict } from '../values/dict.js';
import { toList } from '../values/list.js';
import { type Value, toText } from '../values/value.js';
import { getVariable, refer, setVariable } from './named.js';
import { plainHolder } from './operations.js';

export function valueIfSet(interp: Interpreter, name: Value): Value | undefined {
  const { base, key } = refer(interp, name);
  const holder = plainHolder(base, key);
  if (holder === undefined) return attempt(() => getVariable(interp, name));
  holder.owned = false;
  return holder.value;
}

/** The dict with `values` for the `keys` at the end of a path, or undefined if the path is gone. A missing value removes its key. */
export function withEntries(
  dict: Dict,
  path: readonly Value[],
  keys: readonly string[],
  values: () => readonly (Value | undefined)[],
  depth = 0,
): Dict | undefined {
  if (depth < path.length) {
    const key = toText(path[depth]);
    const child = dict.get(key);
    const changed = child === undefined ? undefined : withEntries(toDict(child), path, keys, values, depth + 1);
    if (changed === undefined) return undefined;
    const parent = dict.successor();
    parent.set(key, changed);
    return parent;
  }
  const latest = values();
  const next = dict.successor();
  for (let at = 0; at < keys.length; at++) {
    const value = latest[at];
    if (value === undefined) next.delete(keys[at]);
    else next.set(keys[at], value);
  }
  return next;
}

/** The register of the running proc's local, if that holds no variable object and compiled code expects none; or -1. */
function bareRegister({ code }: Frame, name: string): number {
  const register = code.locals.get(name) ?? -1;
  return register >= 0 && !code.boxed[register] ? register : -1;
}

function readLocal(interp: Interpreter, name: string): Value | undefined {
  const register = bareRegister(interp.frame, name);
  return register < 0 ? valueIfSet(interp, name) : (interp.frame.registers[register] as Value | undefined);
}

function writeLocal(interp: Interpreter, name: string, value: Value): void {
  const { frame } = interp;
  const register = bareRegister(frame, name);
  if (register < 0) return void setVariable(interp, name, value);
  if (register < frame.code.parameters.length) frame.saveWords();
  frame.registers[register] = value;
}

/** Sets a local for each entry of the dict at the end of a path, and gives that dict. */
export const SPREAD_ENTRIES: Operation = {
  name: 'spread',
  effect: 'locals',
  run(interp, whole, path) {
    const keys = toList(path);
    const dict = toDict(keys.length === 0 ? whole : dictPath(whole, keys));
    for (let slot = dict.nextSlot(-1); slot >= 0; slot = dict.nextSlot(slot))
      writeLocal(interp, dict.keyAt(slot), dict.valueAt(slot));
    return dict;
  },
};

/** Writes those locals back into the dict in a variable. */
export const GATHER_ENTRIES: Operation = {
  name: 'gather',
  effect: 'locals',
  run(interp, name, path, spread) {
    const current = readLocal(interp, name as string);
    const keys = (spread as Dict).keys();
    const values = (): (Value | undefined)[] => keys.map((key) => readLocal(interp, key));
    const dict = current === undefined ? undefined : withEntries(toDict(current), toList(path), keys, values);
    if (dict !== undefined) writeLocal(interp, name as string, dict);
    return '';
  },
};
