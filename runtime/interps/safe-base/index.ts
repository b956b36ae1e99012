/** The Safe Base: safe children that can still load packages, from chosen directories. */
import type { Definition } from '../../../vm/commands/definition.js';
import { choices, matchPrefix } from '../../../vm/commands/usage.js';
import { attempt, isError, tclError } from '../../../vm/completion.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import { List, toList } from '../../../vm/values/list.js';
import { toBoolean } from '../../../vm/values/number.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { forgetIndexes } from '../../packages/auto-load.js';
import { packagesOf } from '../../packages/database.js';
import { autoPath, toTexts, writeGlobal } from '../../packages/globals.js';
import { procedure } from '../../packages/library-procedure.js';
import { modulesOf } from '../../packages/modules.js';
import { restoreLibrary } from '../../packages/preloaded.js';
import { createAlias } from '../aliases.js';
import { familyOf, findInterpreter, requireTrust, toInterpreter } from '../family.js';
import { createChild, disposeInterpreter, unusedName } from '../lifetime.js';
import { createGuardedCommands } from './guarded-commands.js';
import { Policy, loggerOf, policyOf } from './policy.js';

const FLAGS = ['-accessPath', '-noStatics', '-statics', '-nestedLoadOk', '-nested', '-deleteHook'] as const;
const LOWER_CASE_FLAGS = FLAGS.map((name) => name.toLowerCase());
const exactFlag = choices('flag', FLAGS);

/** Flags may be written in either case. */
function flag(word: Value): (typeof FLAGS)[number] {
  const match = matchPrefix(LOWER_CASE_FLAGS, toText(word).toLowerCase());
  return match === undefined ? exactFlag(word) : FLAGS[LOWER_CASE_FLAGS.indexOf(match)];
}

type Settings = Partial<Pick<Policy, 'accessPath' | 'statics' | 'nested' | 'deleteHook'>>;

function checkedList(value: Value): Value {
  toList(value);
  return value;
}

function parseSettings(args: readonly Value[]): Settings {
  const settings: Settings = {};
  for (let at = 0; at < args.length; at++) {
    const name = flag(args[at]);
    if (name === '-noStatics') settings.statics = false;
    else if (name === '-nestedLoadOk') settings.nested = true;
    else if (++at === args.length) throw tclError(`no value given for parameter "${name}"`);
    else if (name === '-accessPath') settings.accessPath = toTexts(args[at]);
    else if (name === '-deleteHook') settings.deleteHook = checkedList(args[at]);
    else settings[name === '-statics' ? 'statics' : 'nested'] = toBoolean(args[at]);
  }
  return settings;
}

function withSubdirectories(interp: Interpreter, directory: string): string[] {
  const found = attempt(() => interp.call(['::glob', '-nocomplain', '-types', 'd', '-directory', directory, '*']));
  return [directory, ...toTexts(found)];
}

/** An empty path stands for the parent's `auto_path`. The parent's modules are always within reach. */
function setAccessPath(policy: Policy, chosen: readonly string[]): void {
  const { parent, child } = policy;
  const directories = chosen.length > 0 ? chosen : autoPath(parent).flatMap((path) => withSubdirectories(parent, path));
  policy.accessPath = [];
  // What the child has learnt of its directories is in terms of tokens that are about to change their meaning.
  forgetIndexes(child);
  for (const known of packagesOf(child).packages.values()) known.forgetScripts();
  writeGlobal(child, 'auto_path', new List([...new Set(directories)].map((directory) => policy.allow(directory))));
  writeGlobal(child, 'tcl_library', policy.tokenOf(directories[0]) ?? '');
  const { paths } = modulesOf(parent);
  modulesOf(child).paths = paths.map((path) => policy.allow(path));
  for (const directory of paths.flatMap((path) => withSubdirectories(parent, path))) policy.allow(directory);
}

function configure(policy: Policy, settings: Settings): void {
  Object.assign(policy, settings);
  if (settings.accessPath !== undefined) setAccessPath(policy, settings.accessPath);
}

/** A managed child reads files with its parent's rights, and so a safe interpreter cannot have one. */
function checkManager(interp: Interpreter): void {
  requireTrust(interp, 'permission denied: safe interpreter cannot use the Safe Base');
}

function manage(parent: Interpreter, path: Value, settings: Settings): Value {
  const child = toInterpreter(parent, path);
  const policy = (policyOf(child).policy = new Policy(parent, child, toText(path)));
  restoreLibrary(child);
  createGuardedCommands(policy);
  createAlias(child, 'exit', parent, ['::safe::interpDelete', path]);
  configure(policy, { accessPath: [], ...settings });
  return path;
}

function toPolicy(interp: Interpreter, path: Value): Policy {
  const child = findInterpreter(interp, path);
  const policy = child && policyOf(child).policy;
  if (policy?.parent === interp) return policy;
  throw tclError(`"${toText(path)}" is not an interpreter managed by ::safe::`);
}

function describe({ accessPath, statics, nested, deleteHook }: Policy, word?: Value): Value {
  const settings = {
    '-accessPath': new List([...accessPath]),
    '-statics': Number(statics),
    '-nested': Number(nested),
    '-deleteHook': deleteHook,
  };
  if (word === undefined) return new List(Object.entries(settings).flat());
  const name = flag(word);
  if (name !== '-noStatics' && name !== '-nestedLoadOk') return new List([name, settings[name]]);
  throw tclError(`ambigous query (get or set ${name} ?) use ${name === '-noStatics' ? '-statics' : '-nested'} instead`);
}

function runDeleteHook(policy: Policy): void {
  const hook = [...toList(policy.deleteHook)];
  policy.deleteHook = '';
  policy.log('NOTICE', 'About to delete');
  try {
    if (hook.length > 0) policy.parent.call([...hook, policy.name]);
  } catch (thrown) {
    if (!isError(thrown)) throw thrown;
    policy.log('ERROR', `Delete hook error (${toText(thrown.value)})`);
  }
}

export const SAFE_BASE_PROCEDURES: Definition[] = [
  procedure('::safe::interpCreate ?arg ...?', (interp, args) => {
    checkManager(interp);
    const isNamed = args.length > 0 && !toText(args[0]).startsWith('-');
    const settings = parseSettings(args.slice(isNamed ? 1 : 0));
    const path = isNamed && toText(args[0]) !== '' ? args[0] : unusedName(interp);
    createChild(interp, path, true);
    manage(interp, path, settings);
    toPolicy(interp, path).log('NOTICE', 'Created');
    return path;
  }),

  procedure('::safe::interpInit child ?arg ...?', (interp, path, args) => {
    checkManager(interp);
    const child = findInterpreter(interp, path);
    if (child === undefined || child === interp) throw tclError(`"${toText(path)}" is not an interpreter`);
    if (!familyOf(child).isSafe) throw tclError(`"${toText(path)}" is not a safe interpreter`);
    return manage(interp, path, parseSettings(args));
  }),

  procedure('::safe::interpConfigure child ?arg ...?', (interp, path, args) => {
    if (args.length < 2) return describe(toPolicy(interp, path), args[0]);
    configure(toPolicy(interp, path), parseSettings(args));
    return '';
  }),

  procedure('::safe::interpDelete child', (interp, path) => {
    const child = findInterpreter(interp, path);
    if (child === undefined || child === interp) return '';
    const { policy } = policyOf(child);
    if (policy !== undefined) runDeleteHook(policy);
    disposeInterpreter(child);
    policy?.log('NOTICE', 'Deleted');
    return '';
  }),

  procedure('::safe::interpFindInAccessPath child path', (interp, path, directory) => {
    const token = toPolicy(interp, path).tokenOf(toText(directory));
    if (token === undefined) throw tclError(`${toText(directory)} not found in access path`);
    return token;
  }),

  procedure('::safe::interpAddToAccessPath child path', (interp, path, directory) => {
    const policy = toPolicy(interp, path);
    const isNew = policy.tokenOf(toText(directory)) === undefined;
    const token = policy.allow(toText(directory));
    if (isNew) writeGlobal(policy.child, 'auto_path', new List([...autoPath(policy.child), token]));
    return token;
  }),

  procedure('::safe::setLogCmd ?arg ...?', (interp, args) => {
    if (args.length === 0) return loggerOf(interp).prefix;
    loggerOf(interp).prefix = args.length === 1 ? args[0] : new List(args);
    return '';
  }),
];
