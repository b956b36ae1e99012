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
