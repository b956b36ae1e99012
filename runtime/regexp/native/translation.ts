/** Writes a pattern in JavaScript's syntax, for a `RegExp` without the flags `i`, `m`, `s` and `u`. */
import { escapedCode } from '../../strings/characters.js';
import { type Range, WORD } from '../syntax/classes.js';
import { type Constraint, type Node, type Repeat, type Syntax, contains } from '../syntax/tree.js';

const NEVER = '(?!)';
/** Takes up the number of a group that can capture nothing. */
const UNUSED_GROUP = '(){0}';

/** `resumed` says that the text will start in the middle of a line, and `latin` that it is within Latin-1. */
export function translate(
  { root, groupCount }: Syntax,
  { captures, resumed, latin }: { captures: boolean; resumed: boolean; latin?: boolean },
): string {
  let lastGroup = 0;
  const write = (node: Node, captures: boolean): string => {
    switch (node.kind) {
      case 'character':
        return bracket(node.set.ranges(latin));
      case 'constraint':
        return constraintSource(node.constraint, resumed, latin);
      case 'sequence':
        return node.items.map((item) => write(item, captures)).join('');
      case 'choice':
        return `(?:${node.items.map((item) => write(item, captures)).join('|')})`;
      case 'lookahead':
        return `(?${node.negated ? '!' : '='}${write(node.body, false)})`;
      case 'repeat':
        return `(?:${write(node.body, captures)})${quantifier(node)}`;
      case 'group': {
        if (!captures) return write(node.body, false);
        const skipped = UNUSED_GROUP.repeat(node.number - lastGroup - 1);
        lastGroup = node.number;
        return `${skipped}(${write(node.body, true)})`;
      }
      case 'backReference':
        throw new Error('a back-reference has no native form');
    }
  };
  return write(root, captures) + UNUSED_GROUP.repeat(captures ? groupCount - lastGroup : 0);
}

/** Matches where a repetition could go over `length` characters. Undefined unless only characters are repeated. */
export function translateLongRuns(root: Node, length: number, latin: boolean): string | undefined {
  const runs = new Set<string>();
  const repeatsMore = contains(root, (node) => {
    if (node.kind !== 'repeat' || node.max === 1) return false;
    if (node.body.kind !== 'character') return true;
    const member = bracket(node.body.set.ranges(latin));
    // Each run is gone over once, from its first character.
    if (node.max >= length) runs.add(`${member}(?<!${member}{2})${member}{${length - 1}}`);
    return false;
  });
  return repeatsMore ? undefined : [...runs].join('|') || NEVER;
}

function quantifier({ min, max, preference }: Repeat): string {
  return `{${min},${max === Infinity ? '' : max}}${preference === 'shortest' ? '?' : ''}`;
}

function bracket(ranges: readonly Range[]): string {
  if (ranges.length === 1 && ranges[0][0] === ranges[0][1]) return escapedCode(ranges[0][0]);
  return `[${ranges.map((range) => `${escapedCode(range[0])}-${escapedCode(range[1])}`).join('')}]`;
}

function constraintSource(constraint: Constraint, resumed: boolean, latin?: boolean): string {
  switch (constraint) {
    case 'textStart':
      return '^';
    case 'textEnd':
      return '$';
    case 'firstLineStart':
      return resumed ? NEVER : '^';
    case 'lineStart':
      return resumed ? '(?<=\\n)' : '(?<![^\\n])';
    case 'lineEnd':
      return '(?![^\\n])';
  }
  const word = bracket(WORD.ranges(latin));
  const start = `(?<!${word})(?=${word})`;
  const end = `(?<=${word})(?!${word})`;
  if (constraint === 'wordStart' || constraint === 'wordEnd') return constraint === 'wordStart' ? start : end;
  return `(?${constraint === 'wordEdge' ? ':' : '!'}${start}|${end})`;
}
