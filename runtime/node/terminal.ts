/** The terminal on standard input, read while a script waits. `node:readline` does the editing. */
import { openSync, readSync, writeSync } from 'node:fs';
import type { ReadStream } from 'node:tty';
import { attemptPosix, posixCode } from '../files/posix.js';
import type { Terminal } from '../host.js';
import { builtin } from './builtins.js';
import { notifier } from './notifier.js';

/** How long to wait before reading again from a terminal that has been made non-blocking, in milliseconds. */
const RETRY = 10;
const CTRL_C = '\x03';
const CTRL_D = '\x04';
const ESCAPE = '\x1b';

let keyboardStream: ReadStream | undefined;

/** Node makes the descriptor of a stream non-blocking, so this one has its own, and `gets stdin` is not affected. */
export function keyboard(): ReadStream {
  const open = (path: string): number | undefined => attemptPosix(() => openSync(path, 'r+'));
  return (keyboardStream ??= new (builtin('tty').ReadStream)(open('/dev/stdin') ?? open('/dev/tty') ?? 0));
}

/** One byte at a time, so that what is typed ahead stays for its own reader. Undefined at the end of input. */
function readByte(): Buffer | undefined {
  for (const byte = Buffer.alloc(1); ;) {
    try {
      return readSync(0, byte) > 0 ? byte : undefined;
    } catch (thrown) {
      if (posixCode(thrown) === 'EAGAIN') notifier.wait(RETRY);
      else if (posixCode(thrown) !== 'EINTR') return undefined;
    }
  }
}

/** A key's first byte. The rest of an escape sequence is dropped, so that its letters are not taken for keys. */
function readKey(): string {
  const next = (): string => readByte()?.toString('latin1') ?? CTRL_D;
  const key = next();
  if (key === ESCAPE && '[O'.includes(next())) while (/[ -?]/.test(next()));
  return key;
}

function show(text: string): void {
  attemptPosix(() => writeSync(2, text));
}

function inRawMode<Result>(work: () => Result): Result {
  const stream = keyboard();
  const { isRaw } = stream;
  stream.setRawMode(true);
  try {
    return work();
  } finally {
    stream.setRawMode(isRaw);
  }
}

/** Readline handles each key as it is given, so it needs no event loop. Undefined for Ctrl-C and the end of input. */
function editLine(prompt: string, echo: (text: string) => void, history: string[]): string | undefined {
  const { PassThrough, Writable } = builtin('stream');
  const input = new PassThrough();
  const output = new Writable({
    write(chunk: Buffer, _encoding, done) {
      echo(chunk.toString());
      done();
    },
  });
  const editor = builtin('readline').createInterface({ input, output, prompt, history, terminal: true });
  let line: string | undefined;
  let isOver = false;
  editor.on('line', (text) => ((line = text), editor.close())).on('close', () => (isOver = true));
  editor.prompt();
  for (let byte; !isOver && (byte = readByte()) !== undefined;) input.emit('data', byte);
  editor.close();
  if (line === undefined) echo('\n');
  return line;
}

class NodeTerminal implements Terminal {
  private readonly history: string[] = [];

  readKeyOrLine(prompt: string, opener: string): string | undefined {
    return inRawMode(() => {
      show(prompt);
      const key = readKey();
      if (key === opener) return opener + (editLine(prompt + opener, show, this.history) ?? '');
      show(/[ -~]/.test(key) ? `${key}\n` : '\n');
      return key === CTRL_D ? undefined : key === CTRL_C ? '' : key;
    });
  }

  /** A line that is not echoed. */
  readSecret(prompt: string): string | undefined {
    return inRawMode(() => {
      show(prompt);
      const secret = editLine('', () => {}, []);
      show('\n');
      return secret;
    });
  }
}

export const nodeTerminal = new NodeTerminal();
