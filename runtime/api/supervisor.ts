/** The poller that applies an embedder's limits, hears aborts, and shares the thread with the host. */
import type { Interpreter } from '../../vm/interpreter.js';
import { now } from '../events/loop.js';
import { type Call, interruption } from './call.js';
import type { MemoryGauge } from './memory-gauge.js';

/** The fuel between polls grows and shrinks within these bounds, so that they come about this often. */
const FIRST_STRIDE = 4;
const MAX_STRIDE = 500;
const POLL_MILLISECONDS = 0.5;
/** Any command may go over the whole of a large value, so a stride allows for at most this many bytes of that. */
const BYTES_PER_STRIDE = 2 ** 27;
const LEAST_MAX_STRIDE = 16;
/** How much nearer a host function, which may take any time, brings the next poll. */
const HOST_CALL_FUEL = 50;

export class Supervisor {
  /** The call whose code is on the JavaScript stack. */
  call: Call | undefined = undefined;
  private stride = FIRST_STRIDE;
  private maxStride = MAX_STRIDE;
  private lastPoll = 0;
  private holds = 0;
  private busyDeadline = Infinity;

  constructor(
    private readonly interp: Interpreter,
    private readonly gauge: MemoryGauge | undefined,
    private readonly busyMs = Infinity,
  ) {}

  /** Polls for as long as anything holds it. Otherwise the interpreter pays nothing. */
  hold(): void {
    if (this.holds++ === 0) this.interp.addPoller(this.poll);
  }

  release(): void {
    if (--this.holds === 0) this.interp.removePoller(this.poll);
  }

  /** Control has come from the embedder, or from the host's event loop. */
  takeThread(): void {
    if (this.busyMs < Infinity) this.busyDeadline = now() + this.busyMs;
    this.maxStride = MAX_STRIDE;
    this.forgetPace();
  }

  /** Throws if the call was stopped while a host function ran, whatever that function made of it. */
  afterHostFunction(): void {
    const { call, interp } = this;
    if (call?.reason !== undefined) throw interruption(interp, call.reason, call.cause);
    if (this.holds > 0) interp.pollWithin(Math.max(interp.fuel - HOST_CALL_FUEL, 0));
  }

  /** What comes next may be much slower for its fuel. */
  private forgetPace(): void {
    if (this.holds > 0) this.interp.pollWithin((this.stride = FIRST_STRIDE));
  }

  /** Told of each large value that is about to be made, and by long work that makes none. */
  readonly watchSize = (bytes: number, isNew: boolean): void => {
    if (this.call === undefined) return;
    if (this.gauge?.refuses(bytes)) this.call.stop('memory');
    this.check(this.call, now());
    this.maxStride = Math.min(this.maxStride, Math.max(Math.floor(BYTES_PER_STRIDE / bytes), LEAST_MAX_STRIDE));
    if (isNew) this.forgetPace();
  };

  private readonly poll = (): void => {
    const { call, interp } = this;
    if (call === undefined) return;
    const time = now();
    this.check(call, time);
    const fitting = Math.floor((this.stride * POLL_MILLISECONDS) / (time - this.lastPoll || Number.MIN_VALUE));
    this.stride = Math.max(Math.min(fitting, 2 * this.stride, this.maxStride), 1);
    this.lastPoll = time;
    interp.pollWithin(this.stride);
    if (time >= call.sliceEnd && interp.canSuspend) interp.suspend();
  };

  private check(call: Call, time: number): void {
    if (time >= call.deadline || time >= this.busyDeadline) call.stop('time');
    if (call.reason === undefined && this.gauge?.isExceeded(time)) call.stop('memory');
    if (call.reason === undefined) return;
    this.interp.pollWithin(-1);
    throw interruption(this.interp, call.reason, call.cause);
  }
}
