import { ensemble } from '../../vm/commands/ensemble.js';
import type { Library } from '../../vm/commands/library.js';
import { ENSEMBLE_SUBCOMMAND } from './ensembles.js';
import { IMPORT_SUBCOMMANDS } from './imports.js';
import { RESOLUTION_SUBCOMMANDS } from './resolution.js';
import { SCOPE_SUBCOMMANDS } from './scopes.js';
import { TREE_SUBCOMMANDS } from './tree.js';

export function addNamespaceCommands(library: Library): void {
  library.add([
    ensemble('namespace', '::tcl::namespace', [
      ...TREE_SUBCOMMANDS,
      ...SCOPE_SUBCOMMANDS,
      ...RESOLUTION_SUBCOMMANDS,
      ...IMPORT_SUBCOMMANDS,
      ENSEMBLE_SUBCOMMAND,
    ]),
  ]);
}
