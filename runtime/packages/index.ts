import type { Library } from '../../vm/commands/library.js';
import { AUTO_RESET } from './auto-load.js';
import { COMMAND_INDEXERS } from './command-indexer.js';
import { PKGCONFIG } from './configuration.js';
import { FIND_LIBRARY } from './find-library.js';
import { HISTORY_PROCEDURES, createHistoryEnsemble } from './history.js';
import { dispatcher } from './library-procedure.js';
import { LOADING_COMMANDS } from './loading.js';
import { MODULE_PROCEDURES, createPathEnsemble } from './modules.js';
import { PACKAGE_COMMAND } from './package-command.js';
import { PACKAGE_INDEX_PROCEDURES } from './package-index.js';
import { PACKAGE_INDEXERS } from './package-indexer.js';
import { PRELOADED } from './preloaded.js';
import { PARRAY } from './printing.js';
import { type Shelf, addShelf, shelfOf } from './shelves.js';
import { WORD_PROCEDURES, setWordCharacters } from './words.js';

const SHELVES: Shelf[] = [
  { definitions: [AUTO_RESET, FIND_LIBRARY, ...COMMAND_INDEXERS] },
  { definitions: HISTORY_PROCEDURES, setUp: createHistoryEnsemble },
  { definitions: MODULE_PROCEDURES, setUp: createPathEnsemble, others: ['::tcl::tm::path'] },
  { definitions: PACKAGE_INDEX_PROCEDURES },
  { definitions: PACKAGE_INDEXERS },
  { definitions: [PARRAY] },
  { definitions: WORD_PROCEDURES, setUp: setWordCharacters },
];

export function addPackageCommands(library: Library): void {
  library.add([
    PACKAGE_COMMAND,
    PKGCONFIG,
    ...LOADING_COMMANDS,
    ...PRELOADED,
    dispatcher((interp, name) => (shelfOf(interp, name)?.definitions ?? PRELOADED).find((row) => row.name === name)),
  ]);
  for (const shelf of SHELVES) addShelf(library, shelf);
}
