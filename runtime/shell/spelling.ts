/** Guessing what a mistyped name was meant to be. */
import type { Interpreter } from '../../vm/interpreter.js';
import { commandsLike } from './names.js';

/** The edits between two texts, where swapping neighbours is one. */
function distance(left: string, right: string): number {
  const rows = [Array.from({ length: right.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= left.length; row++) {
    const costs = (rows[row] = [row]);
    for (let column = 1; column <= right.length; column++) {
      const replace = rows[row - 1][column - 1] + (left[row - 1] === right[column - 1] ? 0 : 1);
      const isSwap =
        row > 1 && column > 1 && left[row - 1] === right[column - 2] && left[row - 2] === right[column - 1];
      const swap = isSwap ? rows[row - 2][column - 2] + 1 : Infinity;
      costs[column] = Math.min(replace, swap, rows[row - 1][column] + 1, costs[column - 1] + 1);
    }
  }
  return rows[left.length][right.length];
}

const MAX_NAME = 100;

/** The command that a mistyped name is closest to, if any is close. */
export function nearestCommand(interp: Interpreter, name: string, namespace = interp.global): string | undefined {
  if (name.length > MAX_NAME) return undefined;
  const local = namespace === interp.global ? [] : namespace.commands.keys();
  let limit = Math.min(Math.floor((name.length + 1) / 3), 3);
  let nearest: string | undefined;
  for (const candidate of [...commandsLike(interp, name), ...local].sort()) {
    if (candidate === name || candidate.endsWith('::') || Math.abs(candidate.length - name.length) > limit) continue;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits <= limit) [nearest, limit] = [candidate, edits - 1];
  }
  return nearest;
}
