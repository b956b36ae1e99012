import { command } from '../../vm/commands/definition.js';
import { choices, usageError } from '../../vm/commands/usage.js';
import { Code, Completion, tclError, withNote } from '../../vm/completion.js';
import type { Interpreter, Steps } from '../../vm/interpreter.js';
import { Dict, toDict } from '../../vm/values/dict.js';
import { globMatch, hasWildcards } from '../../vm/values/glob.js';
import { toList } from '../../vm/values/list.js';
import { toBoolean } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';

const chooseType = choices('filterType', ['key', 'script', 'value']);

function filterByPattern(dict: Dict, type: 'key' | 'value', patterns: readonly string[]): Dict {
  const kept = new Dict();
  if (type === 'key' && patterns.length === 1 && !hasWildcards(patterns[0])) {
    const value = dict.get(patterns[0]);
    if (value !== undefined) kept.add(patterns[0], value);
    return kept;
  }
  dict.forEach((value, key) => {
    const text = type === 'key' ? key : toText(value);
    if (patterns.some((pattern) => globMatch(pattern, text))) kept.add(key, value);
  });
  return kept;
}

function* filterByScript(
  interp: Interpreter,
  dict: Dict,
  [keyName, valueName]: readonly Value[],
  script: Value,
): Steps {
  const kept = new Dict();
  for (let slot = dict.nextSlot(-1); slot >= 0; slot = dict.nextSlot(slot)) {
    const key = dict.keyAt(slot);
    const value = dict.valueAt(slot);
    withNote('"dict filter" filter script key variable', () => setVariable(interp, keyName, key));
    withNote('"dict filter" filter script value variable', () => setVariable(interp, valueName, value));
    try {
      if (toBoolean(yield interp.evalScript(script, '"dict filter" script'))) kept.add(key, value);
    } catch (thrown) {
      const code = thrown instanceof Completion && !thrown.fatal ? thrown.code : Code.Error;
      if (code === Code.Break) break;
      if (code !== Code.Continue) throw thrown;
    }
  }
  return kept;
}

export const dictFilter = command('filter dictionary filterType ?arg ...?', (interp, dict, filterType, args) => {
  const type = chooseType(filterType);
  if (type !== 'script') return filterByPattern(toDict(dict), type, args.map(toText));
  if (args.length !== 2) throw usageError('dict filter dictionary script {keyVarName valueVarName} filterScript');
  const names = toList(args[0]).slice();
  if (names.length !== 2) throw tclError('must have exactly two variable names', 'TCL', 'SYNTAX', 'dict', 'filter');
  return interp.steps(filterByScript(interp, toDict(dict), names, args[1]));
});
