/** The package's entry point, wherever there is no Node. */
export { popoverPackage } from '../extensions/popover/index.js';
export { TclError } from './errors.js';
export { MemoryFileSystem } from './files.js';
export { Interp } from './interp.js';
export { TclValue } from './values.js';
export type { HostCall, Package, PopoverOptions, TclInput } from './public.js';
