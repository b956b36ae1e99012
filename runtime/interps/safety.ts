/** What a safe interpreter lacks. */
import { Command } from '../../vm/commands/command.js';
import { installCommand } from '../../vm/commands/table.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { findNamespace } from '../../vm/namespace.js';
import { unsetVariable } from '../../vm/variables/named.js';
import { removeLibrary } from '../packages/preloaded.js';
import { createAlias } from './aliases.js';
import { familyOf } from './family.js';
import { conceal } from './hidden.js';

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
const BORROWED_COMMANDS = ['clock', '::tcl::mathfunc::max', '::tcl::mathfunc::min'];

function hideSubcommands(interp: Interpreter, ensemble: string, harmless: readonly string[]): void {
  const home = findNamespace(interp, interp.global, `::tcl::${ensemble}`);
  for (const [name, command] of [...(home?.commands ?? [])]) {
    if (harmless.includes(name)) continue;
    conceal(interp, command, `tcl:${ensemble}:${name}`);
    const refuse = (): never => {
      throw tclError(`not allowed to invoke subcommand ${name} of ${ensemble}`, 'TCL', 'SAFE', 'SUBCOMMAND');
    };
    installCommand(interp, new Command(name, command.namespace, refuse));
  }
}

/** Call before a new child has run anything. */
export function makeSafe(child: Interpreter, parent: Interpreter): void {
  familyOf(child).isSafe = true;
  for (const name of HIDDEN_COMMANDS) {
    const command = child.global.command(name);
    if (command !== undefined) conceal(child, command, name);
  }
  for (const [ensemble, harmless] of Object.entries(HARMLESS_SUBCOMMANDS)) hideSubcommands(child, ensemble, harmless);
  for (const name of PRIVATE_VARIABLES) unsetVariable(child, name, false);
  for (const name of BORROWED_COMMANDS) createAlias(child, name, parent, [name]);
  removeLibrary(child);
}
