import { NO_BYTES } from '../encodings/bytes.js';
import type { Device } from './device.js';

/** Runs of bytes, first in and first out. It keeps the arrays that it is given. */
export class ByteQueue {
  size = 0;
  private runs: Uint8Array[] = [];
  private first = 0;

  push(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.runs.push(bytes);
    this.size += bytes.length;
  }

  unshift(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (this.first > 0) this.runs[--this.first] = bytes;
    else this.runs.unshift(bytes);
    this.size += bytes.length;
  }

  /** Removes the first run. The queue must not be empty. */
  shift(): Uint8Array {
    const bytes = this.runs[this.first];
    this.runs[this.first++] = NO_BYTES;
    this.size -= bytes.length;
    if (this.size === 0) this.clear();
    else if (this.first > 1024 && 2 * this.first > this.runs.length) {
      this.runs = this.runs.slice(this.first);
      this.first = 0;
    }
    return bytes;
  }

  clear(): void {
    this.runs = [];
    this.first = this.size = 0;
  }

  /** Moves up to `length` bytes into a buffer, and returns how many. */
  read(buffer: Uint8Array, offset: number, length: number): number {
    let count = 0;
    while (count < length && this.size > 0) {
      const bytes = this.shift();
      const taken = Math.min(bytes.length, length - count);
      buffer.set(bytes.subarray(0, taken), offset + count);
      this.unshift(bytes.subarray(taken));
      count += taken;
    }
    return count;
  }

  /** Removes up to `length` bytes. */
  take(length = Infinity): Uint8Array {
    const bytes = new Uint8Array(Math.min(length, this.size));
    this.read(bytes, 0, bytes.length);
    return bytes;
  }

  /** Writes to a device until it would block, and returns whether all is gone. If the device fails, all is dropped. */
  writeTo(device: Device): boolean {
    try {
      while (this.size > 0) {
        const bytes = this.shift();
        const count = device.write?.(bytes) ?? bytes.length;
        if (count < bytes.length) this.unshift(bytes.subarray(count));
        if (count === 0) return false;
      }
      return device.settle?.() ?? true;
    } catch (thrown) {
      this.clear();
      throw thrown;
    }
  }
}
