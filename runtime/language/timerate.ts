/** `timerate`: how often a script runs in a given time. */
import { builtin } from '../../vm/commands/definition.js';
import { wrongArguments } from '../../vm/commands/usage.js';
import { Code, Completion } from '../../vm/completion.js';
import { type Interpreter, type Steps, perInterpreter } from '../../vm/interpreter.js';
import { Double } from '../../vm/values/double.js';
import { List } from '../../vm/values/list.js';
import { toDouble, toWide } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';

const USAGE = '?-direct? ?-calibrate? ?-overhead double? command ?time ?max-count??';
const DEFAULT_MILLISECONDS = 1000;
/** The clock is read after batches of turns, which grow while one takes less than this many milliseconds. */
const BATCH_TIME = 0.1;

/** What `-calibrate` found a turn to cost, in microseconds. Later measurements leave it out. */
const calibrationOf = perInterpreter(() => ({ overhead: 0 }));

interface Request {
  readonly script: Value;
  readonly milliseconds: number;
  readonly maxCount: number;
  readonly calibrates: boolean;
  readonly overhead: number | undefined;
}

function readRequest(interp: Interpreter, words: readonly Value[]): Request {
  let calibrates = false;
  let overhead: number | undefined;
  let at = 1;
  for (; at < words.length - 1; at++) {
    const option = toText(words[at]);
    if (option === '-calibrate') calibrates = true;
    else if (option === '-overhead') overhead = toDouble(words[++at]);
    else if (option !== '-direct') break;
  }
  if (at < words.length - 1 && toText(words[at]) === '--') at++;
  if (at >= words.length || words.length - at > 3) throw wrongArguments(interp, words, 1, USAGE);
  const [milliseconds = DEFAULT_MILLISECONDS, maxCount = Infinity] = words
    .slice(at + 1)
    .map((word) => Number(toWide(word)));
  return { script: words[at], milliseconds, maxCount, calibrates, overhead };
}

/** With fewer decimals as the whole part grows, to make `digits` in all. */
function figure(value: number, digits: number, maxDecimals: number): string {
  return value.toFixed(Math.max(Math.min(digits - String(Math.floor(value)).length, maxDecimals), 0));
}

function report(count: number, microseconds: number): Value[] {
  if (count === 0) return [0, 'µs/#', 0, '#', 0, '#/sec', 0, 'net-ms'];
  const each = microseconds / count;
  const net = Math.max(microseconds, 1);
  const rate = figure((count * 1e6) / net, 5, 3);
  return [figure(each, each < 10 ? 7 : 6, 6), 'µs/#', count, '#', rate, '#/sec', (net / 1000).toFixed(3), 'net-ms'];
}

function conclude(interp: Interpreter, request: Request, count: number, microseconds: number): Value {
  const calibration = calibrationOf(interp);
  if (!request.calibrates) {
    const overhead = Math.max(request.overhead ?? calibration.overhead, 0);
    return new List(report(count, Math.max(microseconds - overhead * count, 0)));
  }
  calibration.overhead = count === 0 ? 0 : microseconds / count;
  return new List([new Double(calibration.overhead), 'µs/#-overhead', ...report(count, microseconds).slice(0, -2)]);
}

function* measure(interp: Interpreter, request: Request): Steps {
  const { script, calibrates, milliseconds, maxCount } = request;
  if (calibrates && milliseconds === 0) return (calibrationOf(interp).overhead = 0);
  const start = performance.now();
  const deadline = start + (calibrates ? Math.abs(milliseconds) : milliseconds);
  let count = 0;
  for (let batch = 1, due = 1, last = start; count < maxCount;) {
    count++;
    try {
      yield interp.evalScript(script);
    } catch (thrown) {
      if (thrown instanceof Completion && thrown.code === Code.Break) break;
      if (!(thrown instanceof Completion) || thrown.code !== Code.Continue) throw thrown;
    }
    if (count < due) continue;
    const now = performance.now();
    if (now >= deadline) break;
    batch = now - last < BATCH_TIME ? batch * 2 : 1;
    due = count + batch;
    last = now;
  }
  return conclude(interp, request, count, (performance.now() - start) * 1000);
}

export const TIMERATE_COMMANDS = ['timerate', '::tcl::unsupported::timerate'].map((name) =>
  builtin(`${name} ${USAGE}`, [1, Infinity], (interp, words) =>
    interp.steps(measure(interp, readRequest(interp, words))),
  ),
);
