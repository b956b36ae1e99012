/** The options that `clock format`, `clock scan` and `clock add` share. */
import { type Completion, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { integerTooLarge } from '../../vm/limits.js';
import { integerArgument, toBoolean } from '../../vm/values/number.js';
import { type Integer, type Value, toText } from '../../vm/values/value.js';
import { type Locale, localesOf } from './locale.js';
import type { Zone } from './zone.js';
import { zonesOf } from './zones.js';

type Option = '-base' | '-format' | '-gmt' | '-locale' | '-timezone';

export type Options = Partial<Record<Option, Value>>;

export function wrongCount(synopsis: string): Completion {
  return tclError(`wrong # args: should be "clock ${synopsis}"`, 'CLOCK', 'wrongNumArgs');
}

/** Declares a subcommand's options. The function returned gives the one that a word names or abbreviates. */
export function optionChooser(names: readonly Option[], advice: string): (word: Value) => Option {
  return (word) => {
    const text = toText(word);
    const option = text.length < 2 ? undefined : names.find((name) => name.startsWith(text));
    if (option !== undefined) return option;
    throw tclError(`${text === '-' ? 'ambiguous' : 'bad'} option "${text}"${advice}`, 'CLOCK', 'badOption', text);
  };
}

/** Reads the pairs after the first argument. */
export function readOptions(args: readonly Value[], choose: (word: Value) => Option): Options {
  const options: Options = {};
  for (let at = 1; at < args.length; at += 2) options[choose(args[at])] = args[at + 1];
  if (options['-gmt'] !== undefined && options['-timezone'] !== undefined) {
    throw tclError('cannot use -gmt and -timezone in same call', 'CLOCK', 'gmtWithTimezone');
  }
  return options;
}

export function zoneOf(interp: Interpreter, options: Options): Zone {
  return zonesOf(interp).named(toBoolean(options['-gmt'] ?? 0) ? ':GMT' : toText(options['-timezone'] ?? ''));
}

export function localeOf(interp: Interpreter, options: Options): Locale {
  return localesOf(interp).named(toText(options['-locale'] ?? 'c'));
}

/** Seconds from the epoch: a signed integer of 64 bits. */
export function toTime(value: Value): Integer {
  const time = integerArgument(value);
  if (typeof time === 'bigint' && BigInt.asIntN(64, time) !== time) throw integerTooLarge();
  return time;
}
