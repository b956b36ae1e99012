/** A nondeterministic automaton for a node. Its forks are ordered as a backtracking matcher would try them. */
import type { CharacterSet } from '../syntax/character-set.js';
import type { Constraint, Lookahead, Node, Repeat } from '../syntax/tree.js';
import { type Side, holds } from './sides.js';

export const enum Action {
  Accept,
  Consume,
  Fork,
  Check,
  Look,
}

export class Step {
  /** The other way on from a fork, tried second. */
  alternative: Step = this;
  set: CharacterSet | undefined = undefined;
  constraint: Constraint | undefined = undefined;
  lookahead: Lookahead | undefined = undefined;
  /** Set on the fork that closes an unbounded repetition. */
  isLoop = false;
  /** The last walk that came by. */
  visit = 0;
  next: Step;

  constructor(
    readonly id: number,
    readonly action: Action,
    next: Step | undefined,
  ) {
    this.next = next ?? this;
  }
}

/** What a walk between two characters needs to know about its position. */
interface Surroundings {
  readonly before: Side;
  readonly after: Side;
  satisfies(lookahead: Lookahead): boolean;
  /** Told of each step that the walk reaches by a second path. */
  merged?(step: Step): void;
}

export class Nfa {
  readonly steps: Step[] = [];
  readonly accept = this.add(Action.Accept, undefined);
  readonly start: Step;
  private walks = 0;

  /** A back-reference stands for anything that its group could match. A `backward` automaton reads right to left. */
  constructor(
    node: Node,
    private readonly backward = false,
  ) {
    this.start = this.build(node, this.accept);
  }

  /** The steps that consume or accept, reached from `sources` without consuming, in order of priority. */
  walk(sources: readonly Step[], surroundings: Surroundings): Step[] {
    const visit = ++this.walks;
    const reached: Step[] = [];
    const waiting = sources.toReversed();
    for (let step = waiting.pop(); step !== undefined; step = waiting.pop()) {
      if (step.visit === visit) {
        surroundings.merged?.(step);
        continue;
      }
      step.visit = visit;
      if (step.action === Action.Fork) waiting.push(step.alternative, step.next);
      else if (step.constraint !== undefined) {
        if (holds(step.constraint, surroundings.before, surroundings.after)) waiting.push(step.next);
      } else if (step.lookahead !== undefined) {
        if (surroundings.satisfies(step.lookahead)) waiting.push(step.next);
      } else reached.push(step);
    }
    return reached;
  }

  private add(action: Action, next: Step | undefined): Step {
    const step = new Step(this.steps.length, action, next);
    this.steps.push(step);
    return step;
  }

  private build(node: Node, next: Step): Step {
    switch (node.kind) {
      case 'character':
        return Object.assign(this.add(Action.Consume, next), { set: node.set });
      case 'constraint':
        return Object.assign(this.add(Action.Check, next), { constraint: node.constraint });
      case 'lookahead':
        return Object.assign(this.add(Action.Look, next), { lookahead: node });
      case 'group':
        return this.build(node.body, next);
      case 'backReference':
        return this.build(node.group, next);
      case 'sequence':
        for (const item of this.backward ? node.items : node.items.toReversed()) next = this.build(item, next);
        return next;
      case 'choice':
        return node.items
          .map((item) => this.build(item, next))
          .reduceRight((others, first) => Object.assign(this.add(Action.Fork, first), { alternative: others }));
      case 'repeat':
        return this.buildRepeat(node, next);
    }
  }

  private buildRepeat({ body, min, max, preference }: Repeat, exit: Step): Step {
    const offer = (fork: Step, again: Step): Step => {
      [fork.next, fork.alternative] = preference === 'shortest' ? [exit, again] : [again, exit];
      return fork;
    };
    let entry = exit;
    if (max === Infinity) {
      entry = this.add(Action.Fork, undefined);
      entry.isLoop = true;
      const again = this.build(body, entry);
      offer(entry, again);
      if (min > 0) [entry, min] = [again, min - 1];
    } else {
      for (let count = min; count < max; count++) entry = offer(this.add(Action.Fork, exit), this.build(body, entry));
    }
    for (let count = 0; count < min; count++) entry = this.build(body, entry);
    return entry;
  }
}

/** Where the steps that can consume a character lead. */
export function consume(steps: readonly Step[], code: number): Step[] {
  const targets: Step[] = [];
  for (const step of steps) if (step.set?.has(code)) targets.push(step.next);
  return targets;
}
