/** Offers the packages of runtime/extensions/ to every interpreter. */
import type { Library } from '../../vm/commands/library.js';
import { toNativePackage } from '../api/interp.js';
import { shippedPackages } from '../extensions/index.js';
import { type NativePackage, addStandardPackages } from './database.js';

/** It is there from the start, even where the build has left the `package` command for later. */
const TCL: NativePackage = { name: 'Tcl', version: '8.6.13' };

/** What is known of them without loading their code, which most scripts that use `package` never need. */
const SHIPPED = [
  { name: 'predicate', version: '1.0' },
  { name: 'popover', version: '1.0' },
].map(({ name, version }): NativePackage => ({
  name,
  version,
  load(interp) {
    for (const shipped of shippedPackages()) if (shipped.name === name) toNativePackage(shipped).load?.(interp);
  },
}));

export function addShippedPackages(library: Library): void {
  addStandardPackages(library, () => [TCL, ...SHIPPED]);
}
