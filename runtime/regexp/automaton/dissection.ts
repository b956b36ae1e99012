/** Finds what each group matched within a match, and checks back-references, by following a `Plan`. */
import { lowerCode } from '../../strings/characters.js';
import { checkWorkingSize } from '../work.js';
import type { Machines } from './machines.js';
import type { Plan } from './plan.js';
import type { Subject } from './subject.js';

type PlanOf<Kind extends Plan['kind']> = Plan & { readonly kind: Kind };

/** A part or round that has been started: where, and how to get the best end not yet tried. */
interface Attempt {
  readonly start: number;
  nextEnd(): number | undefined;
}

/** About what an attempt holds. */
const ATTEMPT_BYTES = 256;

function attemptOver(start: number, bestLast: number[]): Attempt {
  return { start, nextEnd: () => bestLast.pop() };
}

export class Dissection {
  /** The start and end of each group, or -1. */
  readonly bounds: number[];

  constructor(
    private readonly machines: Machines,
    private readonly subject: Subject,
    groupCount: number,
    private readonly nocase: boolean,
  ) {
    this.bounds = new Array<number>(2 * groupCount + 2).fill(-1);
  }

  /** Divides a text that the plan's automaton accepts. Only a back-reference can make it fail. */
  divide(plan: Plan, start: number, end: number): boolean {
    switch (plan.kind) {
      case 'whole':
        return true;
      case 'capture':
        if (!this.divide(plan.body, start, end)) return false;
        this.bounds[2 * plan.number] = start;
        this.bounds[2 * plan.number + 1] = end;
        return true;
      case 'choice':
        return plan.parts.some((part) => this.accepts(part, start, end) && this.divideAfresh(part, start, end));
      case 'sequence':
        return plan.refersBack ? this.searchSequence(plan, start, end) : this.divideSequence(plan, start, end);
      case 'iteration':
        return this.divideIteration(plan, start, end);
      case 'backReference':
        return this.repeatsGroup(plan, start, end);
    }
  }

  /** The same, forgetting earlier captures of its groups, and leaving none if it fails. */
  divideAfresh(plan: Plan, start: number, end: number): boolean {
    this.forget(plan);
    if (this.divide(plan, start, end)) return true;
    this.forget(plan);
    return false;
  }

  private forget(plan: Plan): void {
    if (plan.kind === 'capture') this.bounds[2 * plan.number] = this.bounds[2 * plan.number + 1] = -1;
    if ('body' in plan) this.forget(plan.body);
    else if ('parts' in plan) for (const part of plan.parts) this.forget(part);
  }

  private accepts(plan: Plan, start: number, end: number): boolean {
    return this.machines.forward(plan.node).longest(this.subject, start, end) === end;
  }

  /** Where a plan can end, in rising order. */
  private endsOf(plan: Plan, start: number, limit: number): number[] {
    const ends: number[] = [];
    this.machines.forward(plan.node).longest(this.subject, start, limit, ends);
    return ends;
  }

  /** Where a part of a sequence can end so that the later ones reach `end`, the best last. */
  private splits(plan: PlanOf<'sequence' | 'choice'>, index: number, start: number, end: number): number[] {
    if (index === plan.parts.length - 1) return [end];
    const part = plan.parts[index];
    let ends = this.endsOf(part, start, end);
    if (ends.length > 1) {
      ends = common(ends, this.machines.backwardAfter(plan.parts, index).starts(this.subject, end, ends[0]));
    }
    return part.preference === 'shortest' ? ends.reverse() : ends;
  }

  private divideSequence(plan: PlanOf<'sequence' | 'choice'>, start: number, end: number): boolean {
    for (let index = 0; index < plan.parts.length; index++) {
      const split = this.splits(plan, index, start, end).pop() ?? end;
      this.divide(plan.parts[index], start, split);
      start = split;
    }
    return true;
  }

  private searchSequence(plan: PlanOf<'sequence' | 'choice'>, start: number, end: number): boolean {
    const attempts: Attempt[] = [attemptOver(start, this.splits(plan, 0, start, end))];
    while (attempts.length > 0) {
      const index = attempts.length - 1;
      const split = attempts[index].nextEnd();
      this.subject.spend(0);
      if (split === undefined) {
        this.forget(plan.parts[index]);
        attempts.pop();
      } else if (this.divideAfresh(plan.parts[index], attempts[index].start, split)) {
        if (attempts.length === plan.parts.length) return true;
        attempts.push(attemptOver(split, this.splits(plan, index + 1, split, end)));
      }
    }
    return false;
  }

  /**
   * Each round takes what the body prefers, and the last one captures. A round is empty only if the minimum cannot
   * be reached otherwise. Rounds do not depend on each other, so a position that led nowhere is not tried again.
   */
  private divideIteration(plan: PlanOf<'iteration'>, start: number, end: number): boolean {
    const { body, min, max } = plan;
    if (min === 0 && start === end) return true;
    // A round that can end in only one place is never tried again, and need not be kept.
    while (!plan.refersBack && max === Infinity && body.preference !== 'shortest') {
      const ends = this.endsOf(body, start, end);
      if (ends.length !== 1 || ends[0] === end) break;
      start = ends[0];
    }
    const deadEnds = new Set<number>();
    const keyOf = (rounds: number, at: number): number =>
      (max === Infinity ? Math.min(rounds, min) : rounds) * (end + 1) + at;
    for (const attempts = [this.round(body, start, end)]; attempts.length > 0;) {
      const rounds = attempts.length;
      const attempt = attempts[rounds - 1];
      const split = attempt.nextEnd();
      if (split === undefined) {
        deadEnds.add(keyOf(rounds - 1, attempt.start));
        attempts.pop();
        continue;
      }
      this.subject.spend(0);
      const isLast = split === end && rounds >= min;
      if (!isLast && (rounds >= max || deadEnds.has(keyOf(rounds, split)))) continue;
      if (!isLast && split === attempt.start && (rounds >= min || min - rounds < end - split)) continue;
      if ((isLast || body.refersBack) && !this.divideAfresh(body, attempt.start, split)) continue;
      if (isLast) return true;
      if (rounds % 1000 === 0) checkWorkingSize(rounds * ATTEMPT_BYTES);
      attempts.push(this.round(body, split, end));
    }
    return false;
  }

  /** A body that prefers the shortest is scanned no further than needed, as it could often go on to the limit. */
  private round(body: Plan, start: number, limit: number): Attempt {
    if (body.preference !== 'shortest') return attemptOver(start, this.endsOf(body, start, limit));
    let end = start - 1;
    const nextEnd = (): number | undefined => {
      end = this.machines.forward(body.node).shortest(this.subject, start, end + 1, limit);
      return end < 0 ? undefined : end;
    };
    return { start, nextEnd };
  }

  private repeatsGroup({ number, min, max }: PlanOf<'backReference'>, start: number, end: number): boolean {
    const from = this.bounds[2 * number];
    const length = this.bounds[2 * number + 1] - from;
    if (from < 0) return false;
    if (length === 0) return start === end;
    const count = (end - start) / length;
    if (!Number.isInteger(count) || count < min || count > max) return false;
    const { text } = this.subject;
    this.subject.spend(end - start);
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      const wanted = text.charCodeAt(from + ((at - start) % length));
      if (code !== wanted && !(this.nocase && lowerCode(code) === lowerCode(wanted))) return false;
    }
    return true;
  }
}

/** The positions that are in both lists, in rising order. */
function common(rising: readonly number[], falling: readonly number[]): number[] {
  const both: number[] = [];
  for (let low = 0, high = falling.length - 1; low < rising.length && high >= 0;) {
    if (rising[low] > falling[high]) high--;
    else if (rising[low++] === falling[high]) both.push(falling[high]);
  }
  return both;
}
