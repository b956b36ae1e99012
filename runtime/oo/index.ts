import type { Library } from '../../vm/commands/library.js';
import { findNamespace } from '../../vm/namespace.js';
import { addStandardPackage } from '../packages/database.js';
import { populate } from './populate.js';

const TCLOO_VERSION = '1.1.0';

export function addObjectCommands(library: Library): void {
  library.defer('::oo', (interp, oo) => populate(interp, oo, TCLOO_VERSION));
  // The package is both on offer and already provided.
  const tclOO = { name: 'TclOO', version: TCLOO_VERSION };
  addStandardPackage(library, { ...tclOO, load: (interp) => findNamespace(interp, interp.global, 'oo') });
  addStandardPackage(library, tclOO);
}
