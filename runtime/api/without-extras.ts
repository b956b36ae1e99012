/** Stands in for the dialect and the shipped packages in the plain browser build, which is standard Tcl alone. */
import type { Package } from './public.js';

function lack(what: string): never {
  throw new RangeError(`this build has no ${what}: import from 'tclvm/full'`);
}

function absent(name: string): Package {
  return { name, version: '1.0', load: () => lack(`${name} package`) };
}

export function createDialectInterpreter(): never {
  return lack('Ticol dialect');
}

export function popoverPackage(): Package {
  return absent('popover');
}

export function shippedPackages(): Package[] {
  return [absent('predicate'), absent('popover')];
}
