/** `namespace ensemble`. */
import { Command } from '../../vm/commands/command.js';
import { type Definition, builtin } from '../../vm/commands/definition.js';
import { DEFAULT_OPTIONS, Ensemble, type EnsembleOptions } from '../../vm/commands/ensemble.js';
import { deleteCommand, findCommand, installCommand } from '../../vm/commands/table.js';
import { choices, wrongUsage } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type Namespace, ensureNamespace, splitName } from '../../vm/namespace.js';
import { Dict, toDict } from '../../vm/values/dict.js';
import { List, toList } from '../../vm/values/list.js';
import { toBoolean } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { toCommand } from './resolution.js';

const SETTINGS = ['-parameters', '-prefixes', '-subcommands', '-unknown'] as const;
const READABLE = ['-map', '-namespace', ...SETTINGS] as const;
type Setting = '-map' | (typeof SETTINGS)[number];

const subcommand = choices('subcommand', ['configure', 'create', 'exists']);
const creationOption = choices('option', ['-command', '-map', ...SETTINGS]);
const configurationOption = choices('option', READABLE);

/** The map, with the command of each prefix qualified by `namespace`. */
function qualifiedMap(namespace: Namespace, value: Value): Dict | undefined {
  const given = toDict(value);
  let map = given;
  for (const name of given.keys()) {
    const prefix = toList(given.get(name) as Value);
    if (prefix.length === 0) {
      throw tclError('ensemble subcommand implementations must be non-empty lists', 'TCL', 'ENSEMBLE', 'EMPTY_TARGET');
    }
    if (toText(prefix[0]).startsWith('::')) continue;
    if (map === given) map = given.successor();
    map.set(name, new List(prefix.with(0, namespace.qualify(toText(prefix[0])))));
  }
  return map.size === 0 ? undefined : map;
}

function withSetting(interp: Interpreter, options: EnsembleOptions, setting: Setting, value: Value): EnsembleOptions {
  if (setting === '-map') return { ...options, map: qualifiedMap(interp.namespace, value) };
  if (setting === '-prefixes') return { ...options, prefixes: toBoolean(value) };
  const items = toList(value).slice();
  return { ...options, [setting.slice(1)]: items, written: { ...options.written, [setting]: value } };
}

function valueOf({ options, namespace }: Ensemble, option: (typeof READABLE)[number]): Value {
  if (option === '-map') return options.map ?? '';
  if (option === '-namespace') return namespace.fullName;
  return option === '-prefixes' ? +options.prefixes : (options.written[option] ?? '');
}

function create(interp: Interpreter, settings: readonly Value[]): Value {
  const { namespace } = interp;
  let name = namespace.fullName;
  let options = DEFAULT_OPTIONS;
  for (let at = 0; at < settings.length; at += 2) {
    const option = creationOption(settings[at]);
    if (option === '-command') name = toText(settings[at + 1]);
    else options = withSetting(interp, options, option, settings[at + 1]);
  }
  const [qualifiers, tail] = splitName(name);
  const command = new Command(tail, ensureNamespace(interp, namespace, qualifiers), (caller, words) =>
    ensemble.dispatch(caller, words),
  );
  const ensemble: Ensemble = new Ensemble(command, namespace, options);
  const remove = (): void => deleteCommand(interp, command);
  namespace.onDelete.push(remove);
  command.watchers = [
    { deleting: () => (namespace.onDelete = namespace.onDelete.filter((other) => other !== remove)) },
  ];
  return installCommand(interp, command).fullName;
}

function configure(interp: Interpreter, name: string, settings: readonly Value[]): Value {
  const { ensemble } = toCommand(interp, name).origin;
  if (ensemble === undefined) throw tclError(`"${name}" is not an ensemble command`, 'TCL', 'LOOKUP', 'ENSEMBLE', name);
  if (settings.length === 0) return new List(READABLE.flatMap((option) => [option, valueOf(ensemble, option)]));
  if (settings.length === 1) return valueOf(ensemble, configurationOption(settings[0]));
  let { options } = ensemble;
  for (let at = 0; at < settings.length; at += 2) {
    const option = configurationOption(settings[at]);
    if (option === '-namespace') throw tclError('option -namespace is read-only', 'TCL', 'ENSEMBLE', 'READ_ONLY');
    options = withSetting(interp, options, option, settings[at + 1]);
  }
  ensemble.configure(interp, options);
  return '';
}

export const ENSEMBLE_SUBCOMMAND: Definition = builtin(
  'ensemble subcommand ?arg ...?',
  [1, Infinity],
  (interp, words) => {
    if (interp.namespace.state !== 'alive') {
      throw tclError('tried to manipulate ensemble of deleted namespace', 'TCL', 'ENSEMBLE', 'DEAD');
    }
    const action = subcommand(words[1]);
    const expect = (holds: boolean, usage: string): void => {
      if (!holds) throw wrongUsage(interp, words, [words[0], action], usage);
    };
    if (action === 'create') {
      expect(words.length % 2 === 0, '?option value ...?');
      return create(interp, words.slice(2));
    }
    if (action === 'exists') {
      expect(words.length === 3, 'cmdname');
      return +(findCommand(interp, interp.namespace, toText(words[2]))?.origin.ensemble !== undefined);
    }
    expect(words.length === 4 || words.length % 2 === 1, 'cmdname ?-option value ...? ?arg ...?');
    return configure(interp, toText(words[2]), words.slice(3));
  },
);
