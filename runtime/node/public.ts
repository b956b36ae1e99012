/** The API of `tclvm/node`. This file holds declarations alone, and ships as its types. */
import type { Host } from '../api/public.js';

/** All that the Node process can reach: files, processes, sockets, the environment and the standard streams. */
export declare function nodeHost(): Host;
