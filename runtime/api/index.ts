/** The package's entry point, wherever there is no Node. */
import type * as Public from './public.js';
import * as values from './values.js';

export { popoverPackage } from '../extensions/popover/index.js';
export { TclError } from './errors.js';
export { MemoryFileSystem } from './files.js';
export { Interp } from './interp.js';
export type { HostCall, Listing, Package, PopoverOptions, TclInput } from './public.js';

/** Under its declared type, which is the one that the API's methods give and take. */
export const TclValue = values.TclValue as unknown as typeof Public.TclValue;
export type TclValue = Public.TclValue;
