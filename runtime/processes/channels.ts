/** Channels on pipes. */
import { builtin } from '../../vm/commands/definition.js';
import { usageError } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List, toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import type { Channel } from '../channels/channel.js';
import { Direction } from '../channels/device.js';
import { openChannel } from '../channels/table.js';
import { launchPipeline, makePipe } from './launch.js';

/** What `open` does with a name that starts with a bar. */
export function openPipeline(interp: Interpreter, words: Value, mode: Direction): Channel {
  const wants = { output: (mode & Direction.Read) !== 0, input: (mode & Direction.Write) !== 0, errors: true };
  const pipeline = launchPipeline(interp, toList(words).map(toText), wants);
  const lacksOutput = wants.output && pipeline.reader === undefined;
  if (!lacksOutput && (!wants.input || pipeline.writer !== undefined)) return openChannel(interp, pipeline, mode);
  pipeline.detach();
  const message = lacksOutput
    ? "can't read output from command: standard output was redirected"
    : "can't write input to command: standard input was redirected";
  throw tclError(message, 'TCL', 'OPERATION', 'EXEC', 'BADREDIRECT');
}

export const pipe = builtin('pipe', [0, Infinity], (interp, words) => {
  // tclsh's message has a space where the arguments would be.
  if (words.length > 1) throw usageError('chan pipe ');
  const [reader, writer] = makePipe(interp);
  return new List([
    openChannel(interp, reader, Direction.Read).name,
    openChannel(interp, writer, Direction.Write).name,
  ]);
});
