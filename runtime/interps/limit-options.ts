/** The options of `interp limit`. */
import { choices, usageError } from '../../vm/commands/usage.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { toInt, toWide } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { refusal } from './family.js';
import { type Limit, limitsOf } from './limits.js';

const limitType = choices('limit type', ['commands', 'time']);
const OPTION_NAMES = {
  commands: choices('option', ['-command', '-granularity', '-value']),
  time: choices('option', ['-command', '-granularity', '-milliseconds', '-seconds']),
};

type LimitType = keyof typeof OPTION_NAMES;
type Options = Partial<Record<ReturnType<(typeof OPTION_NAMES)[LimitType]>, Value>>;

function atLeast(minimum: number, noun: string, number: number): number {
  if (number < minimum) throw refusal(`${noun} must be at least ${minimum}`, 'BADVALUE');
  return number;
}

/** A count; undefined if the option is not given, and null if it is given as empty. */
function toCount(noun: string, word: Value | undefined): number | null | undefined {
  if (word === undefined) return undefined;
  return toText(word) === '' ? null : atLeast(0, noun, Number(toWide(word)));
}

function currentOptions(caller: Interpreter, type: LimitType, { bound, callbacks, granularity }: Limit): Options {
  const common = { '-command': callbacks.get(caller) ?? '', '-granularity': granularity };
  if (type === 'commands') return { ...common, '-value': bound ?? '' };
  if (bound === undefined) return { ...common, '-milliseconds': '', '-seconds': '' };
  return { ...common, '-milliseconds': bound % 1000, '-seconds': Math.floor(bound / 1000) };
}

function newTimeBound(options: Options, old = 0): number | null | undefined {
  const seconds = toCount('seconds', options['-seconds']);
  const milliseconds = toCount('milliseconds', options['-milliseconds']);
  if (seconds === null && typeof milliseconds === 'number') {
    throw refusal('may only set -milliseconds if -seconds is not also being reset', 'BADUSAGE');
  }
  if (milliseconds === null && seconds !== null) {
    throw refusal('may only reset -milliseconds if -seconds is also being reset', 'BADUSAGE');
  }
  if (seconds === null || (seconds === undefined && milliseconds === undefined)) return seconds;
  return Math.min((seconds ?? Math.floor(old / 1000)) * 1000 + (milliseconds ?? old % 1000), Number.MAX_SAFE_INTEGER);
}

function configure(caller: Interpreter, type: LimitType, limit: Limit, options: Options): void {
  const granularity = atLeast(1, 'granularity', toInt(options['-granularity'] ?? limit.granularity));
  const bound =
    type === 'time' ? newTimeBound(options, limit.bound) : toCount('command limit value', options['-value']);
  const script = options['-command'];
  limit.granularity = granularity;
  if (script !== undefined && toText(script) === '') limit.callbacks.delete(caller);
  else if (script !== undefined) limit.callbacks.set(caller, script);
  if (bound !== undefined) limit.set(bound === null ? undefined : Math.min(bound, Number.MAX_SAFE_INTEGER));
}

/** Reads or changes a limit. `invocation` is the words before the type, for a usage error. */
export function limit(caller: Interpreter, target: Interpreter, invocation: string, args: readonly Value[]): Value {
  const type = limitType(args[0]);
  if (caller === target) throw refusal('limits on current interpreter inaccessible', 'SELF');
  const chosen = limitsOf(target)[type];
  if (args.length === 1) return new List(Object.entries(currentOptions(caller, type, chosen)).flat());
  if (args.length === 2) return currentOptions(caller, type, chosen)[OPTION_NAMES[type](args[1])] ?? '';
  if (args.length % 2 === 0) throw usageError(`${invocation} ${type} ?-option value ...?`);
  const options: Options = {};
  for (let at = 1; at < args.length; at += 2) options[OPTION_NAMES[type](args[at])] = args[at + 1];
  configure(caller, type, chosen, options);
  return '';
}
