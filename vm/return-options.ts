/** Between completions and the option dictionaries of `return` and `catch`. */
import { choices } from './commands/usage.js';
import { Code, Completion, attempt, tclError } from './completion.js';
import { errorInfoOf } from './error-trace.js';
import type { Interpreter } from './interpreter.js';
import { Dict, toDict } from './values/dict.js';
import { List, toList } from './values/list.js';
import { toInt } from './values/number.js';
import { type Value, toText } from './values/value.js';

const CODE_NAMES = ['ok', 'error', 'return', 'break', 'continue'] as const;
const codeName = choices('code', CODE_NAMES, { exact: true });

export function toCompletionCode(word: Value): number {
  if (typeof word === 'number' && (word | 0) === word) return word;
  const named = (CODE_NAMES as readonly Value[]).indexOf(word);
  const code = named >= 0 ? named : (attempt(() => toInt(word)) ?? attempt(() => CODE_NAMES.indexOf(codeName(word))));
  if (code !== undefined) return code;
  const message = `bad completion code "${toText(word)}": must be ok, error, return, break, continue, or an integer`;
  throw tclError(message, 'TCL', 'RESULT', 'ILLEGAL_CODE');
}

function badOption(option: string, expectation: string, value: Value, kind: string): Completion {
  return tclError(`bad ${option} value: expected ${expectation} but got "${toText(value)}"`, 'TCL', 'RESULT', kind);
}

function mergeOptions(options: Dict, pairs: readonly Value[]): void {
  let nested: Value | undefined;
  for (let at = 0; at + 1 < pairs.length; at += 2) {
    if (toText(pairs[at]) !== '-options') options.set(toText(pairs[at]), pairs[at + 1]);
    else nested = pairs[at + 1];
    while (nested !== undefined) {
      const given = nested;
      const dict = attempt(() => toDict(given));
      if (dict === undefined) throw badOption('-options', 'dictionary', pairs[at + 1], 'ILLEGAL_OPTIONS');
      dict.forEach((value, key) => key === '-options' || options.set(key, value));
      nested = dict.get('-options');
    }
  }
}

/** The completion that `return` ends with, given its arguments. */
export function makeReturn(args: readonly Value[]): Completion {
  const completion = new Completion(Code.Return, args.length % 2 === 1 ? args[args.length - 1] : '');
  completion.level = 1;
  if (args.length < 2) return completion;
  if (args.length < 4 && args[0] === '-code') return withReturnCode(completion, args[1]);
  const options = new Dict();
  mergeOptions(options, args);
  const code = toCompletionCode(options.get('-code') ?? Code.Ok);
  const level = options.get('-level') ?? 1;
  completion.level = attempt(() => toInt(level)) ?? -1;
  if (completion.level < 0) throw badOption('-level', 'non-negative integer', level, 'ILLEGAL_LEVEL');
  options.delete('-code');
  options.delete('-level');
  checkErrorOptions(options);
  withReturnCode(completion, code);
  if (options.size > 0) completion.options = options;
  if (completion.returnCode === Code.Error) adoptErrorOptions(completion, options);
  if (completion.level === 0) completion.code = completion.returnCode;
  return completion;
}

/** To return a `return` is to leave one more proc. */
function withReturnCode(completion: Completion, word: Value): Completion {
  const code = toCompletionCode(word);
  if (code === Code.Return) completion.level++;
  else completion.returnCode = code;
  return completion;
}

function checkErrorOptions(options: Dict): void {
  const errorCode = options.get('-errorcode');
  if (errorCode !== undefined && attempt(() => toList(errorCode)) === undefined) {
    throw badOption('-errorcode', 'a list', errorCode, 'ILLEGAL_ERRORCODE');
  }
  const stack = options.get('-errorstack');
  if (stack === undefined) return;
  const items = attempt(() => toList(stack));
  if (items === undefined) throw badOption('-errorstack', 'a list', stack, 'NONLIST_ERRORSTACK');
  if (items.length % 2 === 0) return;
  const message = `forbidden odd-sized list for -errorstack: "${toText(stack)}"`;
  throw tclError(message, 'TCL', 'RESULT', 'ODDSIZEDLIST_ERRORSTACK');
}

function adoptErrorOptions(error: Completion, options: Dict): void {
  const info = toText(options.get('-errorinfo') ?? '');
  const stack = options.get('-errorstack');
  const line = options.get('-errorline');
  error.errorCode = options.get('-errorcode');
  error.errorInfo = info === '' ? undefined : info;
  error.logged = info !== '';
  if (stack !== undefined) error.errorStack = [...toList(stack)];
  if (line !== undefined) error.errorLine = attempt(() => toInt(line)) ?? 1;
}

/** The error that `error` raises. As in tclsh's compiled code, its errorCode need not be a list. */
export function makeError(message: Value, info?: Value, errorCode?: Value): Completion {
  if (info === undefined) return new Completion(Code.Error, message);
  const error = makeReturn(['-code', Code.Error, '-level', 0, '-errorinfo', info, message]);
  if (errorCode !== undefined) error.options?.set('-errorcode', (error.errorCode = errorCode));
  return error;
}

/** The error that `throw` raises. */
export function makeThrow(type: Value, message: Value): Completion {
  if (toList(type).length === 0)
    throw tclError('type must be non-empty list', 'TCL', 'OPERATION', 'THROW', 'BADEXCEPTION');
  const error = new Completion(Code.Error, message);
  error.errorCode = type;
  (error.options = new Dict()).add('-errorcode', type);
  return error;
}

export function optionsOf(completion: Completion): Dict {
  const options = completion.options?.successor() ?? new Dict();
  const returning = completion.code === Code.Return;
  const code = returning ? completion.returnCode : completion.code;
  options.set('-code', code);
  options.set('-level', returning ? completion.level : 0);
  if (code !== Code.Error) return options;
  if (!returning) options.set('-errorstack', new List(completion.errorStack?.slice() ?? []));
  options.set('-errorcode', completion.errorCode ?? 'NONE');
  if (returning && completion.errorInfo === undefined) return options;
  options.set('-errorinfo', errorInfoOf(completion));
  options.set('-errorline', completion.errorLine);
  return options;
}

/** The options for how a script ended. Asking also forgets the options of the last `return`. */
export function optionsOfResult(interp: Interpreter, result: Value | Completion): Dict {
  const returned = interp.lastReturn;
  interp.lastReturn = undefined;
  if (result instanceof Completion) return optionsOf(result);
  return optionsOf(returned?.value === result ? returned : new Completion(Code.Ok));
}
