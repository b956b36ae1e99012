/** The names that a user might mean. Finding them runs no Tcl. */
import type { Command } from '../../vm/commands/command.js';
import type { Definition } from '../../vm/commands/definition.js';
import { findCommand } from '../../vm/commands/table.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type Namespace, findNamespace } from '../../vm/namespace.js';
import { toText } from '../../vm/values/value.js';
import { methodNames } from '../oo/chains.js';
import { findObject } from '../oo/lookup.js';

/** What `members` gives for the namespace that `written` is qualified with, and its children, qualified likewise. */
export function namesLike(
  interp: Interpreter,
  written: string,
  members: (namespace: Namespace) => Iterable<string>,
): string[] {
  const qualifiers = /^.*::/s.exec(written)?.[0] ?? '';
  const namespace = qualifiers === '' ? interp.global : findNamespace(interp, interp.global, qualifiers);
  if (namespace === undefined) return [];
  const children = [...namespace.children.keys()].map((name) => `${name}::`);
  return [...members(namespace), ...children].map((name) => qualifiers + name);
}

export function commandsLike(interp: Interpreter, written: string): string[] {
  return namesLike(interp, written, (namespace) => namespace.commands.keys());
}

/** A command, or a subcommand at any depth. A method has neither a command nor a definition. */
export interface Topic {
  /** The words that lead to it. */
  readonly words: readonly string[];
  readonly command?: Command;
  readonly definition?: Definition;
}

function topicFor(words: readonly string[], found: Command | undefined): Topic {
  return { words, command: found?.origin, definition: found?.origin.definition };
}

export function subtopics(interp: Interpreter, { words, command, definition }: Topic): Map<string, Topic> {
  const topics = new Map<string, Topic>();
  const ensemble = command?.ensemble;
  const object = command && findObject(interp, command.fullName);
  if (ensemble !== undefined) {
    for (const [name, prefix] of ensemble.targets) {
      const target = prefix.length === 1 ? findCommand(interp, ensemble.namespace, toText(prefix[0])) : undefined;
      topics.set(name, topicFor([...words, name], target));
    }
  } else if (object !== undefined) {
    for (const name of methodNames(object, true)) topics.set(name, { words: [...words, name] });
  } else {
    for (const row of definition?.subcommands ?? [])
      topics.set(row.name, { words: [...words, row.name], definition: row });
  }
  return topics;
}

export function findTopic(interp: Interpreter, [name, ...rest]: readonly string[]): Topic | undefined {
  const command = findCommand(interp, interp.namespace, name);
  let topic = command && topicFor([name], command);
  for (const word of rest) topic &&= subtopics(interp, topic).get(word);
  return topic;
}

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
