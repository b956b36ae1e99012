import { Interp, TclError } from '../../../../runtime/api/index.js';

export function withPredicates(options) {
  const tcl = new Interp(options);
  tcl.eval('package require predicate');
  return tcl;
}

/** The result of `work`, or the first two words of the code of its Tcl error. */
export function outcome(work) {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof TclError)) throw thrown;
    return thrown.errorCode.split(' ', 2).join(' ');
  }
}

export const evaluate = (tcl, source, dict = '') =>
  outcome(() => tcl.call('predicate', 'eval', tcl.call('predicate', 'create', source), dict));

export const canonical = (tcl, source) =>
  outcome(() => tcl.call('predicate', 'format', tcl.call('predicate', 'create', source)));
