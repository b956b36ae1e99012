/** `dict with` and `dict update`: entries become variables for the length of a script, and are then written back. */
import { variadic } from '../../vm/commands/definition.js';
import { usageError } from '../../vm/commands/usage.js';
import { Completion } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { dictPath } from '../../vm/values/access.js';
import { toDict } from '../../vm/values/dict.js';
import { type Value, toText } from '../../vm/values/value.js';
import { valueIfSet, withEntries } from '../../vm/variables/entries.js';
import { getVariable, setVariable, unsetVariable } from '../../vm/variables/named.js';

/** The entries of a dict in a variable that other variables stand for. */
interface Unpacked {
  readonly variable: Value;
  /** The keys that lead to the dict. */
  readonly path: readonly Value[];
  readonly keys: readonly string[];
  /** The variable for each key. */
  readonly names: readonly Value[];
}

function runUnpacked(interp: Interpreter, subcommand: string, unpacked: Unpacked, script: Value): null {
  return interp.andThen(
    () => interp.evalScript(script),
    (result) => {
      if (result instanceof Completion) {
        if (result.fatal) return interp.raise(result);
        result.note(`body of "dict ${subcommand}"`);
      }
      const current = valueIfSet(interp, unpacked.variable);
      const values = (): (Value | undefined)[] => unpacked.names.map((name) => valueIfSet(interp, name));
      const dict =
        current === undefined ? undefined : withEntries(toDict(current), unpacked.path, unpacked.keys, values);
      if (dict !== undefined) setVariable(interp, unpacked.variable, dict);
      return interp.pass(result);
    },
  );
}

export const dictWith = variadic('with dictVarName ?key ...? script', [2, Infinity], (interp, args) => {
  const variable = args[0];
  const path = args.slice(1, -1);
  const whole = getVariable(interp, variable);
  const keys: string[] = [];
  toDict(path.length === 0 ? whole : dictPath(whole, path)).forEach((value, key) => {
    keys.push(key);
    setVariable(interp, key, value);
  });
  return runUnpacked(interp, 'with', { variable, path, keys, names: keys }, args[args.length - 1]);
});

const UPDATE_SYNOPSIS = 'update dictVarName key varName ?key varName ...? script';

export const dictUpdate = variadic(UPDATE_SYNOPSIS, [4, Infinity], (interp, args) => {
  if (args.length % 2 !== 0) throw usageError(`dict ${UPDATE_SYNOPSIS}`);
  const variable = args[0];
  const dict = toDict(getVariable(interp, variable));
  const keys: string[] = [];
  const names: Value[] = [];
  for (let at = 1; at < args.length - 1; at += 2) {
    const key = toText(args[at]);
    const value = dict.get(key);
    if (value === undefined) unsetVariable(interp, args[at + 1], false);
    else setVariable(interp, args[at + 1], value);
    keys.push(key);
    names.push(args[at + 1]);
  }
  return runUnpacked(interp, 'update', { variable, path: [], keys, names }, args[args.length - 1]);
});
