import { builtin, command } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { choices, wrongArguments } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter, Steps } from '../../vm/interpreter.js';
import { checkStringLength } from '../../vm/limits.js';
import { List } from '../../vm/values/list.js';
import { toText } from '../../vm/values/value.js';
import { Direction } from '../channels/device.js';
import { toChannel } from '../channels/table.js';
import { type Work, heedLimits, pause } from '../events/waiting.js';
import { withPosix } from '../files/posix.js';
import { hostOf } from '../host.js';
import { leadingFlags } from '../language/flags.js';
import { launchPipeline } from './launch.js';
import type { Pipeline } from './pipeline.js';

const PIECE = 1 << 20;

/** Whether a wait never has to be suspended or cut short. */
function mayBlock(interp: Interpreter): boolean {
  return !interp.canSuspend && interp.pollers.length === 0;
}

/** It blocks in a plain read if it may, which is quickest. */
function* readOutput(interp: Interpreter, pipeline: Pipeline): Work<string> {
  const channel = pipeline.textOf(pipeline);
  if (!mayBlock(interp)) channel.setBlocking(false);
  let text = '';
  while (!channel.input.atEnd) {
    const piece = withPosix('error reading output from command', () => channel.input.read(PIECE));
    checkStringLength(text.length + piece.length);
    text += piece;
    yield* channel.input.atEnd || channel.blocking || pipeline.ready(Direction.Read)
      ? heedLimits(interp)
      : pause(interp, Infinity);
  }
  return text;
}

function* collect(interp: Interpreter, pipeline: Pipeline, keepsNewline: boolean): Steps {
  try {
    const output = yield* readOutput(interp, pipeline);
    while (!pipeline.hasEnded) yield* pause(interp, Infinity);
    const failure = pipeline.failure();
    const text = output + toText(failure?.value ?? '');
    const result = !keepsNewline && text.endsWith('\n') ? text.slice(0, -1) : text;
    if (failure === undefined) return result;
    failure.value = result;
    throw failure;
  } finally {
    pipeline.detach();
  }
}

const USAGE = '?-option ...? arg ?arg ...?';
const toOption = choices('option', ['-ignorestderr', '-keepnewline', '--'], { exact: true });

const exec = builtin(`exec ${USAGE}`, [1, Infinity], (interp, words) => {
  const [options, rest] = leadingFlags(words.slice(1), toOption);
  if (rest.length === 0) throw wrongArguments(interp, words, 1, USAGE);
  const texts = rest.map(toText);
  if (texts.at(-1) === '&') return new List(launchPipeline(interp, texts.slice(0, -1), {}).pids);
  const wants = { output: true, errors: !options.has('-ignorestderr'), blocks: mayBlock(interp) };
  const pipeline = launchPipeline(interp, texts, wants);
  return interp.steps(collect(interp, pipeline, options.has('-keepnewline')));
});

const pid = command('pid ?channelId?', (interp, name) => {
  if (name !== undefined) return new List([...(toChannel(interp, name).device.pids ?? [])]);
  const own = hostOf(interp).platform?.pid;
  if (own === undefined) throw tclError('this interpreter has no process id', 'TCL', 'HOST', 'PROCESSES');
  return own;
});

export function addProcessCommands(library: Library): void {
  library.add([exec, pid]);
}
