/** The `predicate` package, and what other extensions need to work with its predicates. */
import type { Interp, Package } from '../../api/index.js';
import { format } from './syntax/format.js';
import { parse } from './syntax/parser.js';
import { predicatesOf } from './tokens.js';

export { EPOCH_SECONDS } from './evaluation/values.js';
export type * from './syntax/tree.js';
export { format, predicatesOf };

function load(tcl: Interp): void {
  const predicates = predicatesOf(tcl);
  tcl.define(
    ['predicate', 'create'],
    function (source) {
      return predicates.add(parse(source, () => this.checkLimits()));
    },
    { usage: 'string' },
  );
  tcl.define(
    ['predicate', 'eval'],
    function (token, dict) {
      const condition = predicates.conditionOf(token);
      // Reading it as a dict raises Tcl's own error, which says what is wrong with it.
      if (!dict.isDict) dict.as('dict');
      return condition({ self: dict, call: this, variables: undefined });
    },
    { args: ['string', 'value'], usage: 'token dict' },
  );
  tcl.define(['predicate', 'format'], (token) => format(predicates.treeOf(token)), { usage: 'token' });
  tcl.define(['predicate', 'list'], () => predicates.tokens(), { usage: '' });
  tcl.define(['predicate', 'delete'], (token) => predicates.delete(token), { usage: 'token' });
}

export const PREDICATE: Package = { name: 'predicate', version: '1.0', load };
