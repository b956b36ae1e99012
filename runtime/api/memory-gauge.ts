/** Decides when to measure an interpreter's live data, and whether that is too much. */
import type { Interpreter } from '../../vm/interpreter.js';
import { forgetParsedLists } from '../../vm/values/parsed-lists.js';
import { now } from '../events/loop.js';
import { liveBytes } from './live-data.js';

/** While the data is steady, the script runs this many times as long as it is measured. */
const REST = 12;
/** Growth shortens that, but not below this. */
const LEAST_REST = 1;
const MIN_REST_MILLISECONDS = 1;
/** What an interpreter that is already over the limit may add, so that it can still run scripts that free data. */
const LEEWAY_BYTES = 65_536;

export class MemoryGauge {
  /** The limit; or a little more than was left after a stop, while that is over the limit. */
  private ceiling: number;
  private bytes = 0;
  private measuredAt = now();
  private dueAt = this.measuredAt + MIN_REST_MILLISECONDS;
  /** The largest value that has been announced since the last measurement. */
  private announced = 0;

  constructor(
    private readonly interp: Interpreter,
    private readonly limit: number,
  ) {
    this.ceiling = limit;
  }

  /** Whether one value of that size is too much by itself. */
  refuses(bytes: number): boolean {
    this.announced = Math.max(this.announced, bytes);
    return bytes > this.limit;
  }

  /** Measures only if that is due. */
  isExceeded(time: number): boolean {
    return time >= this.dueAt && this.measure(this.ceiling) > this.ceiling;
  }

  /** The same at the end of a call, where a large value may have just been stored. */
  isExceededAtEnd(): boolean {
    return this.isExceeded(this.bytes + 2 * this.announced > this.ceiling ? Infinity : now());
  }

  /** Call once a stopped script has unwound. What it left in variables stays, but may not grow. */
  recover(): void {
    forgetParsedLists();
    const bytes = this.measure(Infinity);
    this.ceiling = Math.max(this.limit, bytes + LEEWAY_BYTES);
    this.dueAt = this.measuredAt;
  }

  private measure(enough: number): number {
    const started = now();
    const bytes = liveBytes(this.interp, enough);
    const ended = now();
    const cost = ended - started;
    const growthRate = Math.max(bytes - this.bytes, 0) / (started - this.measuredAt || Number.MIN_VALUE);
    this.ceiling = Math.max(this.limit, Math.min(this.ceiling, bytes + LEEWAY_BYTES));
    const timeToCeiling = growthRate === 0 ? Infinity : (this.ceiling - bytes) / growthRate;
    const rest = Math.min(Math.max(REST * cost, MIN_REST_MILLISECONDS), Math.max(timeToCeiling, LEAST_REST * cost));
    this.bytes = bytes;
    this.announced = 0;
    this.measuredAt = ended;
    this.dueAt = ended + rest;
    return bytes;
  }
}
