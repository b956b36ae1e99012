/** The writing side of a channel. Text is encoded a buffer at a time, which is far quicker than at each `puts`. */
import { NO_BYTES } from '../encodings/bytes.js';
import type { Encoder, Encoding } from '../encodings/codec.js';
import { recycleBuffer, takeBuffer } from './buffers.js';
import { ByteQueue } from './byte-queue.js';
import type { Channel } from './channel.js';
import type { Translation } from './input.js';

/** The most characters encoded at once. */
const PIECE = 1 << 16;

export class Output {
  translation: Translation = 'lf';
  /** The character to write on closing, if any. */
  eofChar = '';
  /** What has been written moves from `text` to `buffer`, and from there, once it is due at the device, to `queue`. */
  readonly queue = new ByteQueue();
  private text = '';
  private buffer = NO_BYTES;
  private used = 0;
  private encoder: Encoder;
  private hasEncoded = false;

  constructor(
    private readonly channel: Channel,
    private encoding: Encoding,
  ) {
    this.encoder = encoding.encoder();
  }

  get isEmpty(): boolean {
    return this.text === '' && this.used === 0 && this.queue.size === 0;
  }

  get buffered(): number {
    this.encode();
    return this.used + this.queue.size;
  }

  /** Call before the encoding or the translation changes. */
  reconfigure(encoding = this.encoding): void {
    this.encode();
    if (encoding === this.encoding) return;
    this.finishEncoding();
    this.encoder = (this.encoding = encoding).encoder();
  }

  write(text: string): void {
    const { channel } = this;
    this.text += text;
    if (channel.buffering === 'none') return this.flush();
    if (channel.buffering === 'line' && text.includes('\n')) return this.flushLines(text);
    const mayExpand = this.translation === 'crlf' || !this.encoding.keepsControls;
    if (this.used + this.text.length * (mayExpand ? 4 : 1) < channel.bufferSize) return;
    this.encode();
    this.send(this.fullBuffers);
  }

  /** What follows the last line stays buffered if a full buffer has taken that line's end along. */
  private flushLines(text: string): void {
    this.encode();
    const tail = text.endsWith('\n') ? 0 : text.length - 1 - text.lastIndexOf('\n');
    const { used, fullBuffers } = this;
    this.send(used - fullBuffers <= tail ? fullBuffers : used);
  }

  /** Writes bytes as they are. */
  writeBytes(bytes: Uint8Array): void {
    this.encode();
    this.append(bytes);
    this.send(this.channel.buffering === 'none' ? this.used : this.fullBuffers);
  }

  flush(): void {
    this.encode();
    this.send(this.used);
  }

  /** Queues everything, with what ends the output. */
  finish(): void {
    this.encode();
    this.finishEncoding();
    if (this.eofChar !== '') this.append(Uint8Array.of(this.eofChar.charCodeAt(0)));
    this.enqueue(this.used);
    recycleBuffer(this.buffer);
    this.buffer = NO_BYTES;
  }

  private finishEncoding(): void {
    if (!this.hasEncoded) return;
    this.reserve(this.encoding.maxBytes);
    this.used = this.encoder.finishInto(this.buffer, this.used);
    this.hasEncoded = false;
  }

  private encode(): void {
    const { text, translation } = this;
    this.text = '';
    for (let at = 0; at < text.length;) {
      const splitsPair = at + PIECE <= text.length && (text.charCodeAt(at + PIECE - 1) & 0xfc00) === 0xd800;
      let piece = text.slice(at, (at += splitsPair ? PIECE - 1 : PIECE));
      if (translation === 'cr' || translation === 'crlf') {
        piece = piece.replaceAll('\n', translation === 'cr' ? '\r' : '\r\n');
      }
      this.reserve(piece.length * this.encoding.maxBytes);
      this.used = this.encoder.encodeInto(piece, this.buffer, this.used);
      this.hasEncoded = true;
      if (at < text.length) this.enqueue(this.fullBuffers);
    }
  }

  private append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.used);
    this.used += bytes.length;
  }

  private reserve(size: number): void {
    const { buffer, used } = this;
    if (used + size <= buffer.length) return;
    this.buffer = takeBuffer(2 * used + size);
    if (used > 0) this.buffer.set(buffer.subarray(0, used));
  }

  /** How many of the bytes in `buffer` make whole buffers of the channel's size. */
  private get fullBuffers(): number {
    return this.used - (this.used % this.channel.bufferSize);
  }

  /** Writes the queue and then `count` bytes of the buffer. Going past the queue halves the cost of a short line. */
  private send(count: number): void {
    const { channel, queue } = this;
    const { device } = channel;
    let sent = count;
    try {
      const isDirect = count > 0 && queue.size === 0 && !channel.isDraining && !device.isScripted;
      sent = isDirect ? (device.write?.(this.buffer.subarray(0, count)) ?? count) : 0;
    } finally {
      this.enqueue(count, sent);
    }
    if (sent > 0 || queue.size > 0) channel.deliver();
  }

  /** Takes `count` bytes from the buffer, and queues all but the first `skipped`. */
  private enqueue(count: number, skipped = 0): void {
    if (count === 0) return;
    const { buffer, channel } = this;
    const step = channel.device.isScripted ? channel.bufferSize : count;
    for (let at = skipped; at < count; at += step) this.queue.push(buffer.slice(at, Math.min(at + step, count)));
    if (count < this.used) buffer.copyWithin(0, count, this.used);
    this.used -= count;
  }
}
