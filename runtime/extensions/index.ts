/**
 * The packages that ship with tclvm, written on the embedding API alone. That API imports this file in turn, so an
 * extension uses it only from within functions.
 */
import type { Package } from '../api/index.js';
import { popoverPackage } from './popover/index.js';
import { PREDICATE } from './predicate/index.js';

export function shippedPackages(): Package[] {
  return [PREDICATE, popoverPackage()];
}
