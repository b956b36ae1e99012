/** Zones from the files of the time zone database, in the TZif format of RFC 8536. */
import { parsePosixZone } from './posix-zone.js';
import type { Period, Zone } from './zone.js';

const MAGIC = 0x545a6966;
const HEADER_SIZE = 44;
const PERIOD_SIZE = 6;

/** Where the parts of a data block start. A file has one with 4-byte times, and from version 2 one with 8-byte times. */
class Block {
  readonly transitionCount: number;
  readonly periodCount: number;
  readonly times: number;
  readonly indices: number;
  readonly periods: number;
  readonly names: number;
  readonly end: number;

  constructor(
    view: DataView,
    start: number,
    readonly timeSize: 4 | 8,
  ) {
    const count = (field: number): number => view.getUint32(start + 20 + 4 * field);
    const [universalFlags, standardFlags, leapSeconds, nameBytes] = [count(0), count(1), count(2), count(5)];
    this.transitionCount = count(3);
    this.periodCount = count(4);
    this.times = start + HEADER_SIZE;
    this.indices = this.times + this.transitionCount * timeSize;
    this.periods = this.indices + this.transitionCount;
    this.names = this.periods + this.periodCount * PERIOD_SIZE;
    this.end = this.names + nameBytes + leapSeconds * (timeSize + 4) + standardFlags + universalFlags;
  }
}

function textUntil(bytes: Uint8Array, start: number, terminator: number): string {
  let text = '';
  for (let at = start; at < bytes.length && bytes[at] !== terminator; at++) text += String.fromCharCode(bytes[at]);
  return text;
}

function findBlock(view: DataView): Block | undefined {
  if (view.byteLength < HEADER_SIZE || view.getUint32(0) !== MAGIC) return undefined;
  let block = new Block(view, 0, 4);
  if (view.getUint8(4) !== 0 && block.end + HEADER_SIZE <= view.byteLength) block = new Block(view, block.end, 8);
  return block.end <= view.byteLength && block.periodCount > 0 ? block : undefined;
}

/** The zone that a file describes, or undefined if it is not a sound zoneinfo file. */
export function parseZoneinfo(bytes: Uint8Array): Zone | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const block = findBlock(view);
  if (block === undefined) return undefined;
  const kinds = Array.from({ length: block.periodCount }, (_, index): Period => {
    const at = block.periods + index * PERIOD_SIZE;
    return { offset: view.getInt32(at), name: textUntil(bytes, block.names + bytes[at + 5], 0) };
  });
  const times = Array.from({ length: block.transitionCount }, (_, index) =>
    block.timeSize === 4 ? view.getInt32(block.times + 4 * index) : Number(view.getBigInt64(block.times + 8 * index)),
  );
  const indices = bytes.subarray(block.indices, block.periods);
  if (indices.some((index) => index >= kinds.length)) return undefined;
  const periods = [kinds[0], ...Array.from(indices, (index) => kinds[index])];
  return tabledZone(times, periods, parsePosixZone(textUntil(bytes, block.end + 1, 10)));
}

/** Each time ends the period with its index. After the last, `future` holds if there is one. */
function tabledZone(times: readonly number[], periods: readonly Period[], future: Zone | undefined): Zone {
  return (seconds) => {
    let low = 0;
    for (let high = times.length; low < high;) {
      const middle = (low + high) >> 1;
      if (times[middle] <= seconds) low = middle + 1;
      else high = middle;
    }
    return low === times.length && future !== undefined ? future(seconds) : periods[low];
  };
}
