import type { Library } from '../../vm/commands/library.js';
import { AUTO_LOAD_PROCEDURES, AUTO_RESET } from './auto-load.js';
import { addStandardPackage } from './database.js';
import { AUTO_EXECOK } from './executables.js';
import { dispatcher } from './library-procedure.js';
import { MODULE_PROCEDURES, createPathEnsemble } from './modules.js';
import { PACKAGE_COMMAND } from './package-command.js';
import { PACKAGE_INDEX_PROCEDURES } from './package-index.js';
import { PARRAY, TCL_LOG } from './printing.js';
import { addShelf, shelfOf } from './shelves.js';
import { UNKNOWN } from './unknown.js';

const PRELOADED = [UNKNOWN, ...AUTO_LOAD_PROCEDURES, AUTO_EXECOK, TCL_LOG];

export function addPackageCommands(library: Library): void {
  library.add([
    PACKAGE_COMMAND,
    ...PRELOADED,
    dispatcher((interp, name) => (shelfOf(interp, name)?.definitions ?? PRELOADED).find((row) => row.name === name)),
  ]);
  addStandardPackage(library, { name: 'Tcl', version: '8.6.13' });
  addShelf(library, { definitions: [AUTO_RESET] });
  addShelf(library, { definitions: [PARRAY] });
  addShelf(library, { definitions: PACKAGE_INDEX_PROCEDURES });
  addShelf(library, { definitions: MODULE_PROCEDURES, setUp: createPathEnsemble, others: ['::tcl::tm::path'] });
}
