/** Turns a regular expression into states for the machine, with the meaning that ECMAScript gives it. */
import { type Matcher, widthAt } from '../evaluation/text.js';
import { Machine, type State, UNSET } from './machine.js';
import type { Node, Regexp, Repeat } from './regexp-syntax.js';

class StateBuilder {
  /** The first registers are the start and end of each group. */
  registerCount: number;

  constructor(
    private readonly groups: Regexp['groups'],
    private readonly flags: string,
  ) {
    this.registerCount = 2 * groups.length;
  }

  /** @param isBackward Whether it is in a lookbehind, which matches from right to left. */
  build(node: Node, next: State, isBackward: boolean): State {
    switch (node.kind) {
      case 'character': {
        const matchesAt = this.nativeTest(node.source);
        return (machine) => {
          const at = machine.pass(isBackward);
          return at >= 0 && matchesAt(machine.subject, at) && next;
        };
      }
      case 'assertion': {
        const holdsAt = this.nativeTest(node.source);
        return (machine) => holdsAt(machine.subject, machine.position) && next;
      }
      case 'sequence': {
        const lastFirst = isBackward ? node.items : node.items.toReversed();
        return lastFirst.reduce((after: State, item) => this.build(item, after, isBackward), next);
      }
      case 'choice':
        return node.items
          .map((item) => this.build(item, next, isBackward))
          .reduceRight((rest, first) => either(first, rest));
      case 'group':
        return this.group(node.index, node.body, next, isBackward);
      case 'lookaround':
        return lookaround(
          this.build(node.body, () => true, node.isBehind),
          node.isNegative,
          next,
        );
      case 'reference':
        return this.reference(node.target, next, isBackward);
      case 'repeat':
        return this.repeat(node, next, isBackward);
    }
  }

  private nativeTest(source: string): (subject: string, at: number) => boolean {
    let sticky: RegExp | undefined;
    return (subject, at) => {
      sticky ??= new RegExp(source, `${this.flags}y`);
      sticky.lastIndex = at;
      return sticky.test(subject);
    };
  }

  private group(index: number, body: Node, next: State, isBackward: boolean): State {
    const entry = this.registerCount++;
    const close: State = (machine) => {
      machine.set(2 * index, Math.min(machine.registers[entry], machine.position));
      machine.set(2 * index + 1, Math.max(machine.registers[entry], machine.position));
      return next;
    };
    const inside = this.build(body, close, isBackward);
    return (machine) => {
      machine.set(entry, machine.position);
      return inside;
    };
  }

  private reference(target: number | string, next: State, isBackward: boolean): State {
    const index = typeof target === 'number' ? target - 1 : this.groups.indexOf(target);
    const twins = new RegExp('^(.) \\1$', `${this.flags}s`);
    return (machine) => {
      const { subject, registers } = machine;
      if (registers[2 * index] === UNSET) return next;
      const captured = Array.from(subject.slice(registers[2 * index], registers[2 * index + 1]));
      const isRepeated = (isBackward ? captured.reverse() : captured).every((wanted) => {
        machine.countStep();
        const at = machine.pass(isBackward);
        return at >= 0 && twins.test(`${wanted} ${subject.slice(at, at + widthAt(subject, at))}`);
      });
      return isRepeated && next;
    };
  }

  private repeat({ min, max, isLazy, body, groups }: Repeat, next: State, isBackward: boolean): State {
    const count = this.registerCount++;
    const entry = this.registerCount++;
    const enter: State = (machine) => {
      if (body.kind !== 'character') machine.set(entry, machine.position);
      for (let index = groups[0]; index < groups[1]; index++) machine.set(2 * index, UNSET);
      return inside;
    };
    const optional = isLazy ? either(next, enter) : either(enter, next);
    const decide: State = ({ registers }) =>
      registers[count] < min ? enter : registers[count] < max ? optional : next;
    const leave: State = (machine) => {
      const done = machine.registers[count];
      // An optional turn that matches nothing is refused, or there would be no end of them.
      if (done >= min && machine.registers[entry] === machine.position) return false;
      if (done < min || max < Infinity) machine.set(count, done + 1);
      return decide;
    };
    const inside = this.build(body, leave, isBackward);
    return (machine) => {
      machine.set(count, 0);
      return decide;
    };
  }
}

function either(first: State, second: State): State {
  return (machine) => {
    machine.offer(second);
    return first;
  };
}

function lookaround(body: State, isNegative: boolean, next: State): State {
  return (machine) => {
    const { position } = machine;
    const isFound = machine.run(body);
    machine.position = position;
    return isFound !== isNegative && next;
  };
}

/** Matches whole subjects. */
export function backtracker({ root, groups }: Regexp, flags: string): Matcher {
  const builder = new StateBuilder(groups, flags);
  const start = builder.build(root, ({ position, subject }) => position === subject.length, false);
  return (subject, call) => new Machine(subject, builder.registerCount, call).run(start);
}
