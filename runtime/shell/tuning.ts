import { builtin } from '../node/builtins.js';
import { engineStamp, tuning } from './code-cache/identity.js';

/**
 * Sets V8 flags, for the shell alone: they hold for the whole process. Parts that load afterwards keep their code
 * caches, so a flag may govern the heap or the optimisers, but not parsing or bytecode.
 */
export function tuneEngine(flags: readonly string[]): void {
  tuning.tclvmStampAtStart ??= engineStamp();
  for (const flag of flags) builtin('v8').setFlagsFromString(flag);
}
