/** The debugger, the call log and the profiler. Each adds nothing to a run until it is turned on. */
export { logCalls } from './call-log.js';
export { debuggerOf } from './debugger.js';
export { Profiler } from './profiler.js';
