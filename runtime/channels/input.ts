/** The reading side of a channel. It buffers bytes and decodes them only as they are asked for, so `tell` is exact. */
import { checkStringLength } from '../../vm/limits.js';
import { NO_BYTES } from '../encodings/bytes.js';
import type { Decoder, Encoding } from '../encodings/codec.js';
import { recycleBuffer, takeBuffer } from './buffers.js';
import type { Channel } from './channel.js';
import { WOULD_BLOCK } from './device.js';

export type Translation = 'auto' | 'lf' | 'cr' | 'crlf';

const LINE_FEED = 10;
/** The most bytes asked of a device at once. */
const LARGEST_READ = 1 << 20;
/** The characters decoded in search of a line's end, at first. */
const FIRST_PIECE = 128;

/** The bytes asked of a device at once, for a long `read`. */
const BULK_READ = 1 << 16;

export class Input {
  translation: Translation = 'auto';
  /** The character that ends the input, if any. */
  eofChar = '';
  /** Whether the last operation met the end of the input, or stopped for want of data. */
  atEnd = false;
  blocked = false;
  /** Whether the buffered bytes are too few to be of use, so that they do not make the channel readable. */
  needsMore = false;
  /** Whether `eofChar` is next. Reading then goes no further, even if the device grows. */
  private atEofChar = false;
  /** Whether a carriage return has just ended a line, so that a line feed after it does not end another. */
  private afterReturn = false;
  private buffer = NO_BYTES;
  /** Whether only a native device has seen the buffer. Any other device, or a copy, could still be using it. */
  private isRecyclable = true;
  private start = 0;
  private end = 0;
  private decoder: Decoder;

  /** The start of a line whose end has not come yet: its text, its bytes, and the decoder's state before it. */
  private partial = '';
  private partialSize = 0;
  private partialState = 0;

  /** Whole lines decoded in advance. The one at `aheadAt` is the one at `start`. */
  private ahead = '';
  private aheadAt = 0;
  private aheadIsBytewise = false;
  private aheadHasReturns = false;
  /** Lines read one by one since anything else was done. Decoding in advance pays only for a run of them. */
  private run = 0;

  constructor(
    private readonly channel: Channel,
    private encoding: Encoding,
  ) {
    this.decoder = encoding.decoder();
  }

  get buffered(): number {
    return this.end - this.start;
  }

  /** Call before the encoding, the translation or the end-of-file character changes. */
  reconfigure(encoding = this.encoding): void {
    this.forgetDecoded();
    if (encoding !== this.encoding) this.decoder = (this.encoding = encoding).decoder();
    this.needsMore = false;
  }

  clearEnd(): void {
    this.atEnd = this.atEofChar = this.blocked = false;
  }

  /** Empties the buffer, and returns a view of what it held. */
  discard(): Uint8Array {
    const bytes = this.buffer.subarray(this.start, this.end);
    this.forgetDecoded();
    this.start = this.end;
    this.afterReturn = this.needsMore = false;
    return bytes;
  }

  /** Gives up the buffer, once the channel is closed. */
  release(): void {
    if (!this.isRecyclable) return;
    recycleBuffer(this.buffer);
    this.forgetDecoded();
    this.buffer = NO_BYTES;
    this.start = this.end = 0;
  }

  /** The next line, or undefined if the input has ended or no whole line has come yet. */
  readLine(): string | undefined {
    if (this.aheadAt < this.ahead.length || (this.run++ >= 0 && this.decodeAhead())) return this.takeLineAhead();
    if (!this.begin()) return undefined;
    if (this.partialSize === 0) this.partialState = this.decoder.state;
    const line = this.searchLine();
    this.needsMore = line === undefined && !this.atEnd;
    if (!this.needsMore) this.blocked = false;
    return line;
  }

  /** Up to `count` characters. There are fewer only if the input has ended or would block. */
  read(count: number): string {
    this.forgetDecoded();
    if (!this.begin()) return '';
    let text = '';
    while (text.length < count) {
      const piece = this.takeText(count - text.length);
      checkStringLength(text.length + piece.length);
      text += piece;
      if (this.atEofChar) break;
      if (piece !== '') continue;
      if (this.atEnd || !this.fill(Math.min(count - text.length, BULK_READ))) break;
    }
    if (text.length >= count || this.atEnd) this.blocked = false;
    this.needsMore = this.blocked && this.buffered > 0;
    return text;
  }

  /** Up to `count` bytes as they are, from at most one read of the device. The view lasts until the next operation. */
  readBytes(count: number): Uint8Array {
    this.forgetDecoded();
    if (!this.begin()) return NO_BYTES;
    if (this.buffered === 0) this.fill(Math.min(count, BULK_READ));
    this.isRecyclable = false;
    const from = this.start;
    this.start = Math.min(this.end, from + count);
    if (this.start > from) this.blocked = false;
    return this.buffer.subarray(from, this.start);
  }

  private begin(): boolean {
    this.blocked = false;
    this.atEnd = this.atEofChar;
    return !this.atEofChar;
  }

  private forgetDecoded(): void {
    if (this.partialSize > 0) this.decoder.state = this.partialState;
    this.partial = this.ahead = '';
    this.partialSize = this.aheadAt = this.run = 0;
  }

  /** Reads the device once, for about `wanted` bytes. Returns false if it would block. */
  private fill(wanted = 0): boolean {
    const { channel } = this;
    if (this.blocked && !channel.blocking) return false;
    const { bufferSize } = channel;
    const buffers = channel.device.isScripted ? 1 : Math.floor(Math.min(wanted, LARGEST_READ) / bufferSize);
    const size = bufferSize * Math.max(buffers, 1);
    this.reserve(size);
    this.isRecyclable &&= channel.device.isNative === true;
    const { buffer, end } = this;
    const count = channel.receive(buffer, end, size);
    // After a short read, a non-blocking channel does not try again within the same operation.
    this.blocked = count !== 0 && count < size;
    this.atEnd = count === 0;
    if (count === WOULD_BLOCK) return false;
    // A scripted device may have used its own channel in the meantime.
    if (buffer !== this.buffer || end !== this.end) this.append(buffer.slice(end, end + count));
    else this.end += count;
    return true;
  }

  /** Adds bytes to the buffer, as if the device had given them. */
  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.end);
    this.end += bytes.length;
  }

  private reserve(size: number): void {
    const { buffer, start, end, buffered } = this;
    if (end + size <= buffer.length) return;
    if (2 * buffered + size <= buffer.length) buffer.copyWithin(0, start, end);
    else {
      this.buffer = takeBuffer(2 * (buffered + size));
      if (buffered > 0) this.buffer.set(buffer.subarray(start, end));
    }
    this.start = 0;
    this.end = buffered;
  }

  /** Up to `limit` characters from byte `from` on, given the decoder's `state` there. */
  private decode(from: number, limit: number, state: number): string {
    this.decoder.state = state;
    return this.decoder.decode(this.buffer, from, this.end, this.atEnd, limit);
  }

  private skipLineFeed(): void {
    const { state } = this.decoder;
    const next = this.decode(this.start, 1, state);
    if (next !== '') this.afterReturn = false;
    if (next === '\n') this.start = this.decoder.position;
    else this.decoder.state = state;
  }

  /**
   * Decodes up to `limit` characters, stopping before the end-of-file character and before a carriage return that
   * may be half of a line's end. The decoder is left after them.
   */
  private decodePiece(from: number, limit: number): string {
    const { state } = this.decoder;
    const text = this.decode(from, limit, state);
    const eofAt = this.eofChar === '' ? -1 : text.indexOf(this.eofChar);
    if (eofAt === 0) this.atEnd = this.atEofChar = true;
    if (eofAt >= 0) return this.decode(from, eofAt, state);
    if (this.translation !== 'crlf' || !text.endsWith('\r')) return text;
    const longer = this.decode(from, text.length + 1, state);
    if (longer.endsWith('\r\n')) return longer;
    return this.decode(from, longer === text && !this.atEnd ? text.length - 1 : text.length, state);
  }

  /** Takes up to `count` characters from the buffer, with line ends translated. */
  private takeText(count: number): string {
    if (this.afterReturn) this.skipLineFeed();
    if (this.start === this.end) return '';
    const text = this.decodePiece(this.start, count);
    this.start = this.decoder.position;
    if (this.translation === 'lf' || !text.includes('\r')) return text;
    if (this.translation !== 'auto') return text.replaceAll(this.translation === 'cr' ? '\r' : '\r\n', '\n');
    this.afterReturn = text.endsWith('\r');
    return text.replace(/\r\n?/g, '\n');
  }

  private searchLine(): string | undefined {
    for (;;) {
      if (this.afterReturn) this.skipLineFeed();
      const from = this.start + this.partialSize;
      const { state } = this.decoder;
      const text = from === this.end ? '' : this.decodePiece(from, Math.max(FIRST_PIECE, this.partial.length));
      const at = this.lineEndIn(text);
      if (at >= 0) {
        this.decode(from, at + (this.translation === 'crlf' ? 2 : 1), state);
        const line = this.takePartial(this.decoder.position) + text.slice(0, at);
        this.afterReturn = this.translation === 'auto' && text[at] === '\r';
        if (this.afterReturn) this.finishLineEnd();
        return line;
      }
      checkStringLength(this.partial.length + text.length);
      this.partial += text;
      if (from < this.end) this.partialSize = this.decoder.position - this.start;
      if (text !== '') continue;
      if (this.atEnd) return this.takePartial(this.start + this.partialSize) || undefined;
      if (!this.fill(this.partialSize)) return undefined;
      if (this.run >= 0 && this.decodeAhead()) return this.takeLineAhead();
    }
  }

  /** In a file, a line feed beyond the buffer is skipped at once too, so that `tell` gives the next line's start. */
  private finishLineEnd(): void {
    const { device } = this.channel;
    this.skipLineFeed();
    if (!this.afterReturn || this.atEnd || device.seek === undefined || device.isScripted) return;
    this.fill();
    this.atEnd = false;
    this.skipLineFeed();
  }

  private takePartial(end: number): string {
    const { partial } = this;
    this.start = end;
    this.partial = '';
    this.partialSize = 0;
    return partial;
  }

  private lineEndIn(text: string): number {
    const { translation } = this;
    if (translation === 'auto') return text.search(/[\r\n]/);
    return text.indexOf(translation === 'lf' ? '\n' : translation === 'cr' ? '\r' : '\r\n');
  }

  /** Decodes the buffer's whole lines, or the first alone, if each ends in a line feed and needs no closer look. */
  private decodeAhead(): boolean {
    const { buffer, start, translation } = this;
    const isPlain = this.encoding.keepsControls && (translation === 'auto' || translation === 'lf');
    if (!isPlain || this.afterReturn || this.partialSize > 0) return false;
    const end = this.run > 2 ? this.endOfLastLine() : this.endOfFirstLine();
    const text = end === start ? '' : this.decoder.decode(buffer, start, end, true);
    this.aheadHasReturns = translation === 'auto' && text.includes('\r');
    const isIrregular =
      (this.eofChar !== '' && text.includes(this.eofChar)) || (this.aheadHasReturns && /\r(?!\n)/.test(text));
    // Not trying again for a number of lines that grows with the buffer keeps the cost of failures linear.
    if (isIrregular || (text === '' && this.buffered > this.channel.bufferSize)) this.run = -this.buffered;
    if (isIrregular || text === '') return false;
    this.ahead = text;
    this.aheadAt = 0;
    this.aheadIsBytewise = text.length === end - start;
    this.atEnd = this.blocked = this.needsMore = false;
    return true;
  }

  /** The offset after the first line feed in the buffer, or `start` if there is none. */
  private endOfFirstLine(): number {
    const { buffer, start, end } = this;
    for (let at = start; at < end; at++) if (buffer[at] === LINE_FEED) return at + 1;
    return start;
  }

  private endOfLastLine(): number {
    const { buffer, start } = this;
    let { end } = this;
    while (end > start && buffer[end - 1] !== LINE_FEED) end--;
    return end;
  }

  private takeLineAhead(): string {
    const { ahead, aheadAt } = this;
    const at = ahead.indexOf('\n', aheadAt);
    this.aheadAt = at + 1;
    // Every character takes at least a byte, so the line feed is no nearer than this.
    let position = this.start + at - aheadAt;
    if (!this.aheadIsBytewise) while (this.buffer[position] !== LINE_FEED) position++;
    this.start = position + 1;
    return ahead.slice(aheadAt, this.aheadHasReturns && ahead[at - 1] === '\r' ? at - 1 : at);
  }
}
