/** `zlib stream`, and the commands that it makes. */
import type { Command } from '../../vm/commands/command.js';
import { type Definition, command, subcommands, variadic } from '../../vm/commands/definition.js';
import { createCommand, deleteCommand, findCommand } from '../../vm/commands/table.js';
import { choices, usageError } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { checkStringLength } from '../../vm/limits.js';
import { toInt } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { ByteQueue } from '../channels/byte-queue.js';
import { bytesOf, textOfCodes } from '../encodings/bytes.js';
import { Compressor, Decompressor, type Flush, type Settings } from './engines.js';
import { describeHeader } from './header.js';
import { type Mode, parseSettings, toBufferSize, toMode } from './options.js';

class Stream {
  engine!: Compressor | Decompressor;
  /** Compressed bytes that have not been asked for yet. Decompression waits until they are. */
  private readonly output = new ByteQueue();

  constructor(
    private readonly interp: Interpreter,
    private readonly mode: Mode,
    private readonly settings: Settings,
  ) {
    this.reset();
  }

  get atEnd(): boolean {
    return !this.mode.compresses && this.engine.ended;
  }

  reset(): '' {
    const { compresses, format } = this.mode;
    this.engine = new (compresses ? Compressor : Decompressor)(this.interp, format, this.settings);
    this.output.clear();
    return '';
  }

  put(bytes: string, flush: Flush): '' {
    if (this.atEnd) throw tclError('already past compressed stream end', 'TCL', 'ZIP', 'CLOSED');
    if (this.engine instanceof Decompressor) this.engine.add(bytesOf(bytes));
    else this.output.push(bytesOf(this.engine.compress(bytes, flush)));
    checkStringLength(this.output.size);
    return '';
  }

  get(count = Infinity): string {
    return this.engine instanceof Decompressor ? this.engine.decompress(count) : textOfCodes(this.output.take(count));
  }

  header(): Value {
    if (this.engine instanceof Decompressor && this.mode.format === 'gzip') return describeHeader(this.engine.header);
    throw tclError('only gunzip streams can produce header information', 'TCL', 'ZIP', 'BADOP');
  }
}

const FLUSHES = { '-finalize': 'finish', '-flush': 'sync', '-fullflush': 'full' } as const;
const OPERANDS = { '-buffer': 'integer decompression buffersize', '-dictionary': 'compression dictionary bytes' };
const putOption = choices('option', ['-dictionary', '-finalize', '-flush', '-fullflush']);
const addOption = choices('option', ['-buffer', '-dictionary', '-finalize', '-flush', '-fullflush']);

/** Puts the last of `args` into the stream, as the options before it say. */
function put(stream: Stream, args: readonly Value[], choose: typeof addOption): '' {
  let flush: Flush = 'none';
  for (let at = 0; at < args.length - 1; at++) {
    const option = choose(args[at]);
    if (option === '-buffer' || option === '-dictionary') {
      if (++at === args.length - 1) {
        throw tclError(`"${option}" option must be followed by ${OPERANDS[option]}`, 'TCL', 'ZIP', 'NOVAL');
      }
      if (option === '-buffer') toBufferSize(args[at], 1);
      else if (toText(args[at]) !== '') stream.engine.setDictionary(toText(args[at]));
    } else if (flush === 'none') flush = FLUSHES[option];
    else {
      const message = '"-flush", "-fullflush" and "-finalize" options are mutually exclusive';
      throw tclError(message, 'TCL', 'ZIP', 'EXCLUSIVE');
    }
  }
  return stream.put(toText(args[args.length - 1]), flush);
}

function streamCommand(stream: Stream, close: () => void): Definition {
  return subcommands('stream option data ?...?', [
    variadic('add ?-option value...? data', [1, Infinity], (_, args) => put(stream, args, addOption) + stream.get()),
    // tclsh gives this one checksum as a signed number.
    command('checksum', () => stream.engine.checksum | 0),
    command('close', () => (close(), '')),
    command('eof', () => (stream.atEnd ? 1 : 0)),
    command('finalize', () => stream.put('', 'finish')),
    command('flush', () => stream.put('', 'sync')),
    command('fullflush', () => stream.put('', 'full')),
    command('get ?count?', (_, count = -1) => stream.get(toInt(count) < 0 ? Infinity : toInt(count))),
    command('header', () => stream.header()),
    variadic('put ?-option value...? data', [1, Infinity], (_, args) => put(stream, args, putOption)),
    command('reset', () => stream.reset()),
  ]);
}

const counter = perInterpreter(() => ({ streams: 0 }));

function unusedName(interp: Interpreter): string {
  for (;;) {
    const name = `::tcl::zlib::streamcmd_${++counter(interp).streams}`;
    if (findCommand(interp, interp.global, name) === undefined) return name;
  }
}

const SYNOPSIS = 'stream mode ?-option value...?';

export const stream = variadic(SYNOPSIS, [1, Infinity], (interp, [word, ...options]) => {
  if (options.length % 2 === 1) throw usageError(`zlib ${SYNOPSIS}`);
  const mode = toMode(word);
  const state = new Stream(interp, mode, parseSettings(mode, options));
  const { run } = streamCommand(state, () => deleteCommand(interp, created));
  const created: Command = createCommand(interp, unusedName(interp), run);
  return created.fullName;
});
