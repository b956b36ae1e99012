/** Offers the packages of runtime/extensions/ to every interpreter. */
import type { Library } from '../../vm/commands/library.js';
import { toNativePackage } from '../api/interp.js';
import { shippedPackages } from '../extensions/index.js';
import { addStandardPackages } from './database.js';

export function addShippedPackages(library: Library): void {
  addStandardPackages(library, () => shippedPackages().map(toNativePackage));
}
