/** The commands that the Safe Base gives a child in place of its hidden ones. */
import type { Outcome, Run } from '../../../vm/commands/command.js';
import { createCommand } from '../../../vm/commands/table.js';
import { choices, matchPrefix, usageError } from '../../../vm/commands/usage.js';
import { attempt, isError } from '../../../vm/completion.js';
import { List } from '../../../vm/values/list.js';
import type { Literal } from '../../../vm/values/literal.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { childPath, directoryOf, guardTilde, lastComponent } from '../../files/path.js';
import { readScriptFile, sourceScript } from '../../files/source.js';
import { toTexts } from '../../packages/globals.js';
import { toInterpreter } from '../family.js';
import { runHidden } from '../hidden.js';
import type { Policy } from './policy.js';

function readAllowedScript(policy: Policy, name: string, encoding?: string): Literal {
  const path = childPath(policy.resolve(directoryOf(name)), guardTilde(lastComponent(name)));
  try {
    const script = readScriptFile(policy.parent, path, encoding);
    script.file = name;
    return script;
  } catch (thrown) {
    if (!isError(thrown)) throw thrown;
    const [kind, code, reason] = toTexts(thrown.errorCode);
    const refusal = policy.refuse(kind === 'POSIX' ? reason : 'script error', toText(thrown.value));
    if (kind === 'POSIX') refusal.errorCode = new List([kind, code, reason]);
    throw refusal;
  }
}

function source(policy: Policy, args: readonly string[]): Outcome {
  const hasEncoding = args.length === 3 && args[0] === '-encoding';
  if (args.length !== 1 && !hasEncoding) throw usageError('source ?-encoding E? fileName');
  const name = args[args.length - 1];
  return sourceScript(policy.child, name, readAllowedScript(policy, name, hasEncoding ? args[1] : undefined));
}

const globOption = choices('option', ['-directory', '-join', '-nocomplain', '-tails', '-types', '--']);

/** Lists only what lies directly in a directory of the access path. */
function glob(policy: Policy, args: readonly string[]): Value {
  const options = new Map<string, string>();
  let at = 0;
  while (at < args.length && args[at].startsWith('-') && !options.has('--')) {
    const option = globOption(args[at++]);
    options.set(option, option === '-directory' || option === '-types' ? (args[at++] ?? '') : '');
  }
  const directory = options.get('-directory');
  const patterns = options.has('-join') ? [args.slice(at).join('/')] : args.slice(at);
  const list = (): string[] => {
    if (directory === undefined || patterns.some((pattern) => /[/~]|\.\./.test(pattern))) {
      throw policy.refuse('permission denied', `glob ${args.join(' ')}`);
    }
    const words = ['-nocomplain', '-tails', '-types', options.get('-types') ?? '', '--', ...patterns];
    return toTexts(policy.parent.call(['::glob', '-directory', policy.resolve(directory), ...words]));
  };
  const names = options.has('-nocomplain') ? (attempt(list) ?? []) : list();
  return new List(options.has('-tails') ? names : names.map((name) => childPath(directory ?? '', name)));
}

/** Only native packages can be loaded at all. */
function load(policy: Policy, words: readonly Value[]): Outcome {
  const [, file = '', name = '', target = ''] = words.map(toText);
  if (file !== '') throw policy.refuse('permission denied (path)');
  if (name !== '' && !policy.statics) throw policy.refuse('permission denied (static package)');
  if (toInterpreter(policy.child, target) !== policy.child && !policy.nested) {
    throw policy.refuse('permission denied (nested load)');
  }
  return runHidden(policy.child, 'load', words);
}

/** These only take names apart, once no name can mean a home directory. */
const NAME_SUBCOMMANDS = ['dirname', 'extension', 'rootname', 'tail'];

function file({ child }: Policy, words: readonly Value[]): Outcome {
  const subcommand = matchPrefix(NAME_SUBCOMMANDS, toText(words[1] ?? ''));
  if (subcommand === undefined) return runHidden(child, 'file', words);
  if (words.length !== 3) throw usageError(`file ${subcommand} name`);
  return runHidden(child, `tcl:file:${subcommand}`, [subcommand, guardTilde(toText(words[2]))]);
}

const encodingOption = choices('option', ['convertfrom', 'convertto', 'names', 'system']);

function encoding({ child }: Policy, words: readonly Value[]): Outcome {
  if (words.length > 1 && encodingOption(words[1]) === 'system' && words.length > 2) {
    throw usageError('encoding system');
  }
  return runHidden(child, 'encoding', words);
}

export function createGuardedCommands(policy: Policy): void {
  const commands: Record<string, Run> = {
    source: (_, words) => source(policy, words.slice(1).map(toText)),
    glob: (_, words) => glob(policy, words.slice(1).map(toText)),
    load: (_, words) => load(policy, words),
    file: (_, words) => file(policy, words),
    encoding: (_, words) => encoding(policy, words),
  };
  for (const [name, run] of Object.entries(commands)) createCommand(policy.child, name, run);
}
