/** What a safe interpreter lacks. Its tables of built-ins are worked out once, so that making one copies nothing. */
import { Definition } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { ensureNamespace } from '../../vm/namespace.js';
import { unsetVariable } from '../../vm/variables/named.js';
import { unknownHandlerOf } from '../packages/database.js';
import { PRELOADED } from '../packages/preloaded.js';
import { createAlias } from './aliases.js';
import { familyOf } from './family.js';
import { type HiddenBuiltin, startHidden } from './hidden.js';

const HIDDEN_COMMANDS = 'cd encoding exec exit fconfigure file glob load open pwd socket source unload'.split(' ');

/** The subcommands that stay, of the ensembles that are hidden. Any other is hidden too. */
const HARMLESS_SUBCOMMANDS = {
  encoding: ['convertfrom', 'convertto', 'names', 'system'],
  file: ['channels', 'join', 'pathtype', 'separator', 'split', 'system'],
};

const PRIVATE_VARIABLES = [
  ...['env', 'auto_path', 'tcl_library', 'tcl_pkgPath'],
  ...['os', 'osVersion', 'machine', 'user'].map((key) => `tcl_platform(${key})`),
];

/** As in tclsh, these are the parent's, and so it decides what they do. */
const BORROWED_FUNCTIONS = ['max', 'min'];
const BORROWED_COMMANDS = ['clock', ...BORROWED_FUNCTIONS.map((name) => `::tcl::mathfunc::${name}`)];

/** What a namespace has in place of the library's built-ins. */
interface Restriction {
  readonly path: string;
  readonly builtins: ReadonlyMap<string, Definition>;
  readonly hidden: readonly HiddenBuiltin[];
}

function without(library: Library, path: string, hiddenNames: string[], absentNames: string[]): Restriction {
  const builtins = new Map(library.builtinsOf(path));
  const hidden = hiddenNames.map((name) => ({ token: name, name, definition: builtins.get(name) as Definition }));
  for (const name of [...hiddenNames, ...absentNames]) builtins.delete(name);
  return { path, builtins, hidden };
}

function withSubcommandsRefused(library: Library, ensemble: string, harmless: readonly string[]): Restriction {
  const path = `::tcl::${ensemble}`;
  const builtins = new Map(library.builtinsOf(path));
  const hidden: HiddenBuiltin[] = [];
  for (const [name, definition] of builtins) {
    if (harmless.includes(name)) continue;
    hidden.push({ token: `tcl:${ensemble}:${name}`, name, definition });
    const refuse = (): never => {
      throw tclError(`not allowed to invoke subcommand ${name} of ${ensemble}`, 'TCL', 'SAFE', 'SUBCOMMAND');
    };
    builtins.set(name, new Definition(definition.synopsis, refuse));
  }
  return { path, builtins, hidden };
}

const restrictions = new WeakMap<Library, readonly Restriction[]>();

function restrictionsOf(library: Library): readonly Restriction[] {
  const known = restrictions.get(library) ?? [
    without(library, '::', HIDDEN_COMMANDS, ['clock', ...PRELOADED.map(({ name }) => name)]),
    without(library, '::tcl::mathfunc', [], BORROWED_FUNCTIONS),
    ...Object.entries(HARMLESS_SUBCOMMANDS).map(([name, harmless]) => withSubcommandsRefused(library, name, harmless)),
  ];
  restrictions.set(library, known);
  return known;
}

/** Call before a new child has run anything, or looked up any command. */
export function makeSafe(child: Interpreter, parent: Interpreter): void {
  familyOf(child).isSafe = true;
  for (const { path, builtins, hidden } of restrictionsOf(child.library)) {
    const namespace = ensureNamespace(child, child.global, path);
    namespace.builtins = builtins;
    startHidden(child, namespace, hidden);
  }
  for (const name of PRIVATE_VARIABLES) unsetVariable(child, name, false);
  for (const name of BORROWED_COMMANDS) createAlias(child, name, parent, [name]);
  unknownHandlerOf(child).prefix = '';
}
