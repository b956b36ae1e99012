/**
 * Recognises a greedy pattern in which the next character decides every choice. It can go over a text in only one way,
 * so backtracking takes linear time and finds the only groups that there are. If stopping is always the last option
 * tried, it also finds the longest match.
 */
import { type Range, overlap } from '../syntax/classes.js';
import { type Node, type Repeat, lengthRange } from '../syntax/tree.js';

/** What may come next at some point of a pattern, within Latin-1 if it has named classes. */
interface Prospect {
  readonly characters: readonly Range[];
  /** Whether the match may be over. */
  readonly mayEnd: boolean;
}

export function isOneWay(root: Node): boolean {
  return prospectBefore(root, { characters: [], mayEnd: true }) !== undefined;
}

/** Undefined if there is a choice within the node that the next character does not decide. */
function prospectBefore(node: Node, after: Prospect): Prospect | undefined {
  switch (node.kind) {
    case 'character':
      return { characters: node.set.ranges(true), mayEnd: false };
    case 'constraint':
      return after;
    case 'group':
      return prospectBefore(node.body, after);
    case 'sequence': {
      let prospect: Prospect | undefined = after;
      for (let at = node.items.length - 1; at >= 0 && prospect !== undefined; at--) {
        prospect = prospectBefore(node.items[at], prospect);
      }
      return prospect;
    }
    case 'choice': {
      let prospect: Prospect | undefined = { characters: [], mayEnd: false };
      for (let at = 0; at < node.items.length && prospect !== undefined; at++) {
        prospect = either(prospect, prospectBefore(node.items[at], after));
      }
      return prospect;
    }
    case 'repeat':
      return prospectBeforeRepeat(node, after);
    default:
      return undefined;
  }
}

function prospectBeforeRepeat({ body, min, max, preference }: Repeat, after: Prospect): Prospect | undefined {
  if (preference === 'shortest' || lengthRange(body)[0] === 0) return undefined;
  const round = { characters: initialsOf(body), mayEnd: false };
  const between = either(round, after);
  if (body.kind === 'character' && min === max) return round;
  if (between === undefined) return undefined;
  if (body.kind !== 'character' && prospectBefore(body, max > 1 ? between : after) === undefined) return undefined;
  return min === 0 ? between : round;
}

/** The prospect of two options that are tried in turn. */
function either(first: Prospect, second: Prospect | undefined): Prospect | undefined {
  if (second === undefined || first.mayEnd || overlap(first.characters, second.characters)) return undefined;
  return { characters: first.characters.concat(second.characters), mayEnd: second.mayEnd };
}

/** The characters that a node's match may start with. */
function initialsOf(node: Node): readonly Range[] {
  if (node.kind === 'character') return node.set.ranges(true);
  if (node.kind === 'group' || node.kind === 'repeat') return initialsOf(node.body);
  if (node.kind === 'choice') return node.items.flatMap(initialsOf);
  if (node.kind !== 'sequence') return [];
  const needed = node.items.findIndex((item) => lengthRange(item)[0] > 0);
  return (needed < 0 ? node.items : node.items.slice(0, needed + 1)).flatMap(initialsOf);
}
