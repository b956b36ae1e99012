/** The one copy of the core behind both `tclvm` and `tclvm/node`, under `import` and `require` alike. */
import { AsyncLocalStorage } from 'node:async_hooks';
import { publishHost } from '../api/options.js';
import type { Host } from '../api/public.js';
import { type Visit, trackVisitsWith } from '../api/visits.js';
import { nodeHost as createHost } from './host.js';

export * from '../api/index.js';

export function nodeHost(): Host {
  return publishHost(createHost({ executable: `${__dirname}/cli.cjs` }));
}

const visits = new AsyncLocalStorage<Visit>();
let users = 0;

trackVisitsWith({
  current: () => visits.getStore(),
  run: (visit, work) => visits.run(visit, work),
  use(change) {
    // While it is enabled, it slows down every promise in the process.
    if ((users += change) === 0) visits.disable();
  },
});
