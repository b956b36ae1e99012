/** `after`. */
import type { Outcome } from '../../vm/commands/command.js';
import { builtin, command, variadic } from '../../vm/commands/definition.js';
import { matchPrefix } from '../../vm/commands/usage.js';
import { Code, type Completion, attempt, tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { Dict } from '../../vm/values/dict.js';
import { List } from '../../vm/values/list.js';
import { asInteger, toWide } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { onDispose } from '../interps/family.js';
import { scriptOf } from '../language/evaluation.js';
import { type Event, eventLoopOf, now } from './loop.js';
import type { Job } from './timers.js';
import { type Work, pause, withoutYield } from './waiting.js';

interface Scheduled {
  readonly job: Job;
  readonly script: Value;
  readonly kind: 'idle' | 'timer';
}

/** By id, the oldest first. */
const scheduledOf = perInterpreter((interp) => {
  onDispose(interp, () => cancelAllTimers(interp));
  return new Map<string, Scheduled>();
});

function cancelAllTimers(interp: Interpreter): void {
  for (const id of scheduledOf(interp).keys()) cancel(interp, id);
}

function cancel(interp: Interpreter, id: string): void {
  const found = scheduledOf(interp).get(id);
  if (found !== undefined) eventLoopOf(interp).cancel(found.job);
  scheduledOf(interp).delete(id);
}

/** The id, or the empty string. */
function newestWithScript(interp: Interpreter, text: string): string {
  let newest = '';
  for (const [id, { script }] of scheduledOf(interp)) if (toText(script) === text) newest = id;
  return newest;
}

function noteOrigin(completion: Completion): void {
  const context = '\n    ("after" script)';
  if (completion.code === Code.Error) completion.extendTrace(context);
  else (completion.options = completion.options?.successor() ?? new Dict()).set('-errorinfo', context);
}

function* runScheduled(interp: Interpreter, id: string, script: Value): Event {
  scheduledOf(interp).delete(id);
  yield { interp, script, onFailure: noteOrigin };
}

function schedule(interp: Interpreter, delay: number | undefined, script: Value): string {
  const job = eventLoopOf(interp).schedule(delay, () => runScheduled(interp, id, script));
  const id: string = `after#${job.serial}`;
  scheduledOf(interp).set(id, { job, script, kind: delay === undefined ? 'idle' : 'timer' });
  return id;
}

function* sleep(interp: Interpreter, milliseconds: number): Work {
  for (const end = now() + milliseconds; now() < end;) yield* pause(interp, end - now());
}

const SUBCOMMANDS = [
  variadic('cancel id|command', [1, Infinity], (interp, words) => {
    const text = toText(scriptOf(words, 0));
    cancel(interp, /^after#\d+$/.test(text) ? text : newestWithScript(interp, text));
    return '';
  }),
  variadic('idle script ?script ...?', [1, Infinity], (interp, words) =>
    schedule(interp, undefined, scriptOf(words, 0)),
  ),
  command('info ?id?', (interp, id) => {
    const scheduled = scheduledOf(interp);
    if (id === undefined) return new List([...scheduled.keys()].reverse());
    const found = scheduled.get(toText(id));
    if (found === undefined) throw tclError(`event "${toText(id)}" doesn't exist`, 'TCL', 'LOOKUP', 'EVENT', id);
    return new List([found.script, found.kind]);
  }),
];

function runSubcommand(interp: Interpreter, words: readonly Value[]): Outcome {
  const text = toText(words[1]);
  const name = matchPrefix(
    SUBCOMMANDS.map((row) => row.name),
    text,
  );
  const row = SUBCOMMANDS.find((row) => row.name === name);
  if (row !== undefined) return row.call(interp, words.with(1, row.name), 2);
  const message = `bad argument "${text}": must be cancel, idle, info, or an integer`;
  throw tclError(message, 'TCL', 'LOOKUP', 'INDEX', 'argument', text);
}

export const after = builtin('after option ?arg ...?', [1, Infinity], (interp, words) => {
  const given = asInteger(words[1]);
  const integer = typeof given === 'bigint' ? attempt(() => toWide(given)) : given;
  if (integer === undefined) return runSubcommand(interp, words);
  const delay = Math.max(Number(integer), 0);
  return words.length > 2 ? schedule(interp, delay, scriptOf(words, 2)) : withoutYield(interp, sleep(interp, delay));
});
after.subcommands = SUBCOMMANDS;
