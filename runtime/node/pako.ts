import type * as Pako from 'pako';

let loaded: typeof Pako | undefined;

/** Loads pako on first use: building its tables would add 1.6 ms to every start. */
export function pako(): typeof Pako {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import could not wait
  return (loaded ??= require('pako') as typeof Pako);
}
