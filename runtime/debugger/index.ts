/** The debugger and the call log. Each adds nothing to a run until it is turned on. */
export { logCalls } from './call-log.js';
export { debuggerOf } from './debugger.js';
