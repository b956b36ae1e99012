/** Exporting and importing commands. */
import type { Command } from '../../vm/commands/command.js';
import { type Definition, command, variadic } from '../../vm/commands/definition.js';
import { deleteCommand, findCommand, importCommand } from '../../vm/commands/table.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type Namespace, findNamespace, isQualified, splitName } from '../../vm/namespace.js';
import { globMatch, hasWildcards } from '../../vm/values/glob.js';
import { List } from '../../vm/values/list.js';
import { toText } from '../../vm/values/value.js';
import { inHashOrder } from '../arrays/hash-order.js';

function commandsMatching(namespace: Namespace, pattern: string): Command[] {
  if (hasWildcards(pattern)) return [...namespace.commands.values()].filter(({ name }) => globMatch(pattern, name));
  const found = namespace.command(pattern);
  return found === undefined ? [] : [found];
}

function addExport(namespace: Namespace, pattern: string): void {
  if (isQualified(pattern)) {
    throw tclError(
      `invalid export pattern "${pattern}": pattern can't specify a namespace`,
      'TCL',
      'EXPORT',
      'INVALID',
    );
  }
  if (!namespace.exports.includes(pattern)) namespace.exports = [...namespace.exports, pattern];
}

function sourceOfImport(interp: Interpreter, pattern: string): Namespace {
  if (pattern === '') throw tclError('empty import pattern', 'TCL', 'IMPORT', 'EMPTY');
  const source = findNamespace(interp, interp.namespace, splitName(pattern)[0]);
  if (source === undefined) {
    throw tclError(`unknown namespace in import pattern "${pattern}"`, 'TCL', 'LOOKUP', 'NAMESPACE', pattern);
  }
  if (source !== interp.namespace) return source;
  if (!isQualified(pattern)) {
    throw tclError(`no namespace specified in import pattern "${pattern}"`, 'TCL', 'IMPORT', 'ORIGIN');
  }
  const message = `import pattern "${pattern}" tries to import from namespace "${source.name}" into itself`;
  throw tclError(message, 'TCL', 'IMPORT', 'SELF');
}

function importMatching(interp: Interpreter, pattern: string, force: boolean): void {
  const source = sourceOfImport(interp, pattern);
  for (const original of commandsMatching(source, splitName(pattern)[1])) {
    if (source.exports.some((exported) => globMatch(exported, original.name))) {
      importOne(interp, original, pattern, force);
    }
  }
}

function importOne(interp: Interpreter, original: Command, pattern: string, force: boolean): void {
  const existing = interp.namespace.command(original.name);
  if (existing !== undefined && !force) {
    if (existing.imported === original) return;
    throw tclError(`can't import command "${original.name}": already exists`, 'TCL', 'IMPORT', 'OVERWRITE');
  }
  for (let link = original.imported; link !== undefined; link = link.imported) {
    if (link !== existing) continue;
    const message = `import pattern "${pattern}" would create a loop containing command "${link.fullName}"`;
    throw tclError(message, 'TCL', 'IMPORT', 'LOOP');
  }
  importCommand(interp, interp.namespace, original);
}

/** The imports into the current namespace that a pattern of `namespace forget` selects. */
function importsMatching(interp: Interpreter, pattern: string): Command[] {
  const { namespace } = interp;
  if (!isQualified(pattern)) return commandsMatching(namespace, pattern).filter(({ imported }) => imported);
  const [qualifiers, tail] = splitName(pattern);
  const source = findNamespace(interp, namespace, qualifiers);
  if (source === undefined) {
    const message = `unknown namespace in namespace forget pattern "${pattern}"`;
    throw tclError(message, 'TCL', 'LOOKUP', 'NAMESPACE', pattern);
  }
  return [...namespace.commands.values()].filter(({ imported, origin }) => {
    const original = imported && [origin, imported].find((link) => link.namespace === source);
    return original !== undefined && globMatch(tail, original.name);
  });
}

export const IMPORT_SUBCOMMANDS: Definition[] = [
  variadic('export ?-clear? ?pattern pattern...?', [0, Infinity], (interp, args) => {
    const { namespace } = interp;
    if (args.length === 0) return new List([...namespace.exports]);
    const clears = toText(args[0]) === '-clear';
    namespace.epoch++;
    if (clears) namespace.exports = [];
    for (const pattern of args.slice(clears ? 1 : 0)) addExport(namespace, toText(pattern));
    return '';
  }),

  variadic('import ?-force? ?pattern pattern...?', [0, Infinity], (interp, args) => {
    if (args.length === 0) {
      const { commands } = interp.namespace;
      return new List(inHashOrder(commands.keys()).filter((name) => commands.get(name)?.imported));
    }
    const force = toText(args[0]) === '-force';
    const loader = findCommand(interp, interp.global, 'auto_import');
    for (const pattern of args.slice(force ? 1 : 0)) {
      if (loader !== undefined) interp.call(['auto_import', pattern], interp.root);
      importMatching(interp, toText(pattern), force);
    }
    return '';
  }),

  command('forget ?pattern pattern...?', (interp, patterns) => {
    for (const pattern of patterns) {
      for (const imported of importsMatching(interp, toText(pattern))) deleteCommand(interp, imported);
    }
    return '';
  }),
];
