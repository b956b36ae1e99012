/** Starting a pipeline. */
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { ByteQueue } from '../channels/byte-queue.js';
import { type Device, Direction } from '../channels/device.js';
import { standardChannelOf, toChannel } from '../channels/table.js';
import { encodeAll, systemEncoding } from '../encodings/encoding.js';
import { nativeName, withFile } from '../files/locate.js';
import { attemptPosix, withPosix } from '../files/posix.js';
import { hostLacks, hostOf } from '../host.js';
import { Pipeline } from './pipeline.js';
import type { Processes } from './processes.js';
import { type Redirection, type Stage, parsePipeline } from './syntax.js';

/** Which of the pipeline's streams the script wants for itself, unless they are redirected. */
interface Wants {
  readonly input?: boolean;
  readonly output?: boolean;
  readonly errors?: boolean;
  /** Whether it will only wait for the end, and nothing can cut that short. */
  readonly blocks?: boolean;
}

/** A descriptor, or undefined for a stream that is closed. */
type Source = number | undefined;

function processesOf(interp: Interpreter): Processes {
  const { processes } = hostOf(interp);
  if (processes === undefined) throw hostLacks('PROCESSES');
  return processes;
}

export function makePipe(interp: Interpreter, processes = processesOf(interp)): [reader: Device, writer: Device] {
  return withPosix("couldn't create pipe", () => processes.pipe());
}

function environmentOf(interp: Interpreter): Record<string, string> {
  const entries = Object.entries(hostOf(interp).environment ?? {});
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== undefined));
}

class Launcher {
  readonly pipeline: Pipeline;
  /** What only the children need, to be closed once they have it. */
  private readonly loans: Pick<Device, 'close'>[] = [];
  private processes: Processes;

  constructor(private readonly interp: Interpreter) {
    this.processes = processesOf(interp);
    this.pipeline = new Pipeline(interp);
  }

  launch(words: readonly string[], wants: Wants): void {
    const { stages, redirections } = parsePipeline(words);
    if (wants.blocks && stages.length === 1) this.processes = this.processes.foreground?.() ?? this.processes;
    const redirected = new Map<number, Source | 'output'>();
    for (const [stream, redirection] of redirections) {
      const source = this.redirect(redirection, stream === 0 ? Direction.Read : Direction.Write);
      redirected.set(stream, source === 'output' ? (redirected.get(1) ?? source) : source);
    }
    let input = redirected.has(0) ? (redirected.get(0) as Source) : this.defaultInput(wants);
    const output = redirected.has(1) ? (redirected.get(1) as Source) : this.defaultOutput(wants);
    const errorTarget = redirected.has(2) ? redirected.get(2) : this.defaultErrors(wants);
    const errors = errorTarget === 'output' ? output : errorTarget;
    for (const stage of stages.slice(0, -1)) {
      const [reader, writer] = makePipe(this.interp, this.processes);
      const next = this.lend(reader, Direction.Read);
      const link = this.lend(writer, Direction.Write);
      this.spawn(stage, [input, link, stage.pipesErrors ? link : errors]);
      input = next;
    }
    this.spawn(stages[stages.length - 1], [input, output, errors]);
  }

  closeLoans(): void {
    for (const loan of this.loans) attemptPosix(() => loan.close?.());
  }

  private lend(device: Device, direction: Direction): Source {
    this.loans.push(device);
    return device.descriptor?.(direction);
  }

  private spawn({ words: [name, ...args] }: Stage, descriptors: readonly Source[]): void {
    const { interp } = this;
    const words = [name[0] === '~' ? nativeName(interp, name) : name, ...args];
    const directory = attemptPosix(() => hostOf(interp).files?.currentDirectory());
    const launch = { words, descriptors, directory, environment: environmentOf(interp) };
    this.pipeline.children.push(withPosix(`couldn't execute "${name}"`, () => this.processes.spawn(launch)));
  }

  private inherited(name: 'stdin' | 'stdout' | 'stderr'): Source {
    const direction = name === 'stdin' ? Direction.Read : Direction.Write;
    return standardChannelOf(this.interp, name)?.device.descriptor?.(direction);
  }

  private defaultInput(wants: Wants): Source {
    if (!wants.input) return this.inherited('stdin');
    const [reader, writer] = makePipe(this.interp, this.processes);
    this.pipeline.writer = writer;
    return this.lend(reader, Direction.Read);
  }

  private defaultOutput(wants: Wants): Source {
    if (!wants.output) return this.inherited('stdout');
    const [reader, writer] = makePipe(this.interp, this.processes);
    this.pipeline.reader = reader;
    return this.lend(writer, Direction.Write);
  }

  private defaultErrors(wants: Wants): Source {
    if (!wants.errors) return this.inherited('stderr');
    const file = withPosix("couldn't create error file for command", () => this.processes.scratchFile());
    return (this.pipeline.errors = file).descriptor?.(Direction.Write);
  }

  private redirect(redirection: Redirection, direction: Direction): Source | 'output' {
    if (redirection.kind === 'output') return 'output';
    const { kind, target } = redirection;
    if (kind === 'text') return withPosix("couldn't create input file for command", () => this.holdText(target));
    return kind === 'channel' ? this.share(target, direction) : this.open(target, direction, kind === 'append');
  }

  private holdText(text: string): Source {
    const file = this.processes.scratchFile();
    this.loans.push(file);
    const bytes = new ByteQueue();
    bytes.push(encodeAll(systemEncoding(this.interp), text));
    bytes.writeTo(file);
    file.seek?.(0, 'start');
    return file.descriptor?.(Direction.Read);
  }

  private open(name: string, direction: Direction, append: boolean): Source {
    const reads = direction === Direction.Read;
    const options = reads ? { read: true } : { write: true, create: true, append, truncate: !append };
    const action = `couldn't ${reads ? 'read' : 'write'} file`;
    const handle = withFile(this.interp, action, name, (files, path) => files.open(path, options));
    this.loans.push(handle);
    if (handle.descriptor !== undefined) return handle.descriptor;
    throw tclError(`${action} "${name}": a child process cannot reach it`, 'TCL', 'OPERATION', 'EXEC', 'BADREDIRECT');
  }

  private share(name: string, direction: Direction): Source {
    const channel = toChannel(this.interp, name);
    if (channel.mode & direction & Direction.Write) withPosix(`error flushing "${name}"`, () => channel.output.flush());
    const descriptor = channel.mode & direction ? channel.device.descriptor?.(direction) : undefined;
    if (descriptor !== undefined) return descriptor;
    const message = `channel "${name}" wasn't opened for ${direction === Direction.Read ? 'reading' : 'writing'}`;
    throw tclError(message, 'TCL', 'OPERATION', 'EXEC', 'BADCHAN');
  }
}

/** Starts the programs of a pipeline. Their words never pass through a shell. */
export function launchPipeline(interp: Interpreter, words: readonly string[], wants: Wants): Pipeline {
  const launcher = new Launcher(interp);
  try {
    launcher.launch(words, wants);
    return launcher.pipeline;
  } catch (thrown) {
    launcher.pipeline.detach();
    throw thrown;
  } finally {
    launcher.closeLoans();
  }
}
