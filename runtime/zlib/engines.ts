/** Incremental compression and decompression of binary strings, on pako's port of zlib. */
import type * as Pako from 'pako';
import { type Completion, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { checkStringLength } from '../../vm/limits.js';
import { ByteQueue } from '../channels/byte-queue.js';
import { NO_BYTES, bytesOf, textOfCodes } from '../encodings/bytes.js';
import { pako } from './pako.js';

export type Format = 'raw' | 'zlib' | 'gzip';
export type Flush = 'none' | 'sync' | 'full' | 'finish';

export interface Settings {
  level?: number;
  header?: Pako.GZheader;
  dictionary?: string;
}

const WINDOW_BITS = { raw: -15, zlib: 15, gzip: 31 };
const DEFLATED = 8;
/** With this and zlib's original hash function, the output is tclsh's byte for byte. */
const MEMORY_LEVEL = 9;
/** How much is read or made between polls. */
const CHUNK = 0x10000;

/** Where every engine puts its output, which is copied out before anything else can run. */
let scratch: Uint8Array<ArrayBuffer> | undefined;

function flushMode(flush: Flush): Pako.Z_FlushMode {
  const { Z_NO_FLUSH: none, Z_SYNC_FLUSH: sync, Z_FULL_FLUSH: full, Z_FINISH: finish } = pako();
  return { none, sync, full, finish }[flush];
}

abstract class Engine {
  protected readonly stream = new (pako().ZStream)();
  /** Whether the end of the compressed data has been written or read. */
  ended = false;

  constructor(
    private readonly interp: Interpreter,
    readonly format: Format,
  ) {
    this.stream.output = scratch ??= new Uint8Array(CHUNK);
    this.load(NO_BYTES);
  }

  /** Of the uncompressed data so far. */
  get checksum(): number {
    return this.format === 'raw' ? 1 : this.stream.adler >>> 0;
  }

  /** What zlib has to say about the last failure. */
  get diagnosis(): string {
    return this.stream.msg;
  }

  protected load(bytes: Uint8Array): void {
    this.stream.input = bytes;
    this.stream.next_in = 0;
    this.stream.avail_in = bytes.length;
  }

  /** Makes room for up to `count` bytes of output. */
  protected prepare(count: number): void {
    if ((this.interp.fuel -= 100) < 0) this.interp.poll();
    this.stream.next_out = 0;
    this.stream.avail_out = Math.min(count, CHUNK);
  }

  /** `earlier`, followed by the output since `prepare`. */
  protected collect(earlier: string): string {
    checkStringLength(earlier.length + this.stream.next_out);
    return earlier + textOfCodes(this.stream.output, 0, this.stream.next_out);
  }

  /** Throws for a status that is a failure. Running out of input or room is not one. */
  protected check(status: Pako.Z_CallStatus): void {
    if (status === pako().Z_STREAM_END) this.ended = true;
    if (status === pako().Z_NEED_DICT) throw tclError('need dictionary', 'TCL', 'ZLIB', 'NEED_DICT', this.checksum);
    if (status === pako().Z_DATA_ERROR) throw tclError('data error', 'TCL', 'ZLIB', 'DATA');
    if (status < 0 && status !== pako().Z_BUF_ERROR) throw streamError();
  }
}

export function streamError(): Completion {
  return tclError('stream error', 'TCL', 'ZLIB', 'STREAM');
}

export class Compressor extends Engine {
  constructor(interp: Interpreter, format: Format, { level = -1, header, dictionary }: Settings) {
    super(interp, format);
    pako().zlibDeflateInit2(this.stream, level, DEFLATED, WINDOW_BITS[format], MEMORY_LEVEL, 0, true);
    if (header !== undefined && format === 'gzip') pako().zlibDeflateSetHeader(this.stream, header);
    if (dictionary) this.setDictionary(dictionary);
  }

  setDictionary(dictionary: string): void {
    this.check(pako().zlibDeflateSetDictionary(this.stream, bytesOf(dictionary)));
  }

  /** Takes more input, and gives whatever output is ready. */
  compress(bytes: string, flush: Flush): string {
    if (this.ended && bytes !== '') throw streamError();
    let output = '';
    for (let at = 0; !this.ended && (at === 0 || at < bytes.length); at += CHUNK) {
      const mode = flushMode(at + CHUNK < bytes.length ? 'none' : flush);
      this.load(bytesOf(bytes.slice(at, at + CHUNK)));
      do {
        this.prepare(CHUNK);
        this.check(pako().zlibDeflate(this.stream, mode));
        output = this.collect(output);
      } while (this.stream.avail_out === 0 && !this.ended);
    }
    return output;
  }
}

export class Decompressor extends Engine {
  readonly header = new (pako().GZheader)();
  private dictionary: string | undefined = undefined;
  /** Input that zlib has not been shown yet. */
  private readonly waiting = new ByteQueue();

  constructor(interp: Interpreter, format: Format, { dictionary }: Settings) {
    super(interp, format);
    pako().zlibInflateInit2(this.stream, WINDOW_BITS[format]);
    if (format === 'gzip') pako().zlibInflateGetHeader(this.stream, this.header);
    if (dictionary) this.setDictionary(dictionary);
  }

  /** Raw data needs it at once. The zlib format asks for it when it gets that far. */
  setDictionary(dictionary: string): void {
    this.dictionary = dictionary;
    if (this.format === 'raw') this.check(pako().zlibInflateSetDictionary(this.stream, bytesOf(dictionary)));
  }

  /** It keeps the array. */
  add(bytes: Uint8Array): void {
    this.waiting.push(bytes);
  }

  /** Takes back the input that has not been used, such as what follows the end of the compressed data. */
  takeUnused(): Uint8Array {
    const { input, next_in: start, avail_in: count } = this.stream;
    this.waiting.unshift(input.subarray(start, start + count));
    this.load(NO_BYTES);
    return this.waiting.take();
  }

  /** Up to `count` bytes of output: fewer only if the input so far has no more. */
  decompress(count = Infinity): string {
    const { stream } = this;
    let output = '';
    while (!this.ended && output.length < count) {
      if (stream.avail_in === 0 && this.waiting.size > 0) this.load(this.waiting.shift());
      this.prepare(count - output.length);
      this.check(this.inflate());
      output = this.collect(output);
      if (stream.avail_out > 0 && stream.avail_in === 0 && this.waiting.size === 0) break;
    }
    return output;
  }

  private inflate(): Pako.Z_CallStatus {
    const status = pako().zlibInflate(this.stream, pako().Z_SYNC_FLUSH);
    if (status !== pako().Z_NEED_DICT || !this.dictionary) return status;
    this.check(pako().zlibInflateSetDictionary(this.stream, bytesOf(this.dictionary)));
    return pako().zlibInflate(this.stream, pako().Z_SYNC_FLUSH);
  }
}
