/** One run of the backtracker over a subject. Its choices are kept on the heap, so a long subject needs no stack. */
import type { HostCall } from '../../../api/index.js';
import { evaluationError } from '../errors.js';
import { widthAt } from '../evaluation/text.js';

/** Does one step, and gives the state to go on with: true once the match is made, or false to go back. */
export type State = (machine: Machine) => State | boolean;

export const UNSET = -1;

const MAX_TRAIL = 16_000_000;
const STEPS_PER_CHECK = 64;

export class Machine {
  position = 0;
  readonly registers: number[];
  /** Pairs: a state to try and its position, or a register and the value to give back to it. */
  private readonly trail: (State | number)[] = [];
  private steps = 0;

  constructor(
    readonly subject: string,
    registerCount: number,
    private readonly call: HostCall,
  ) {
    this.registers = new Array<number>(registerCount).fill(UNSET);
  }

  /** Whether `start` leads to a match. If so, the registers keep their values, but its choices are not tried again. */
  run(start: State): boolean {
    const base = this.trail.length;
    for (let state: State | boolean = start; state !== true;) {
      this.countStep();
      state = state(this) || this.goBack(base);
      if (state === false) return false;
    }
    this.dropChoices(base);
    return true;
  }

  countStep(): void {
    if (++this.steps < STEPS_PER_CHECK) return;
    this.steps = 0;
    this.call.checkLimits();
  }

  /** Leaves a state to be tried from here, should what comes next fail. */
  offer(state: State): void {
    this.remember(state, this.position);
  }

  set(register: number, value: number): void {
    if (this.registers[register] !== value) this.remember(register, this.registers[register]);
    this.registers[register] = value;
  }

  /** Moves over one character and gives its index; or -1 at the edge of the subject. */
  pass(isBackward: boolean): number {
    const { subject, position } = this;
    if (position === (isBackward ? 0 : subject.length)) return -1;
    this.position += isBackward ? -widthAt(subject, position - 2) : widthAt(subject, position);
    return Math.min(position, this.position);
  }

  private remember(subject: State | number, value: number): void {
    if (this.trail.push(subject, value) > MAX_TRAIL) throw evaluationError('regular expression needs too much memory');
  }

  private goBack(base: number): State | false {
    const { trail } = this;
    while (trail.length > base) {
      const value = trail.pop() as number;
      const entry = trail.pop() as State | number;
      if (typeof entry !== 'number') {
        this.position = value;
        return entry;
      }
      this.registers[entry] = value;
    }
    return false;
  }

  private dropChoices(base: number): void {
    const { trail } = this;
    let end = base;
    for (let at = base; at < trail.length; at += 2) {
      if (typeof trail[at] !== 'number') continue;
      trail[end++] = trail[at];
      trail[end++] = trail[at + 1];
    }
    trail.length = end;
  }
}
