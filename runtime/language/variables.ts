import { type Definition, command, variadic } from '../../vm/commands/definition.js';
import { attempt } from '../../vm/completion.js';
import { List, toList } from '../../vm/values/list.js';
import { APPEND, INCR, LAPPEND, LSET } from '../../vm/values/updates.js';
import { toText } from '../../vm/values/value.js';
import { declareVariable, linkName, linkTarget, linkVariable, scopeAt } from '../../vm/variables/links.js';
import { getVariable, setVariable, unsetVariable, updateVariable } from '../../vm/variables/named.js';
import { writeValue } from '../../vm/variables/operations.js';

export const VARIABLE_COMMANDS: Definition[] = [
  command('set varName ?newValue?', (interp, name, value) =>
    value === undefined ? getVariable(interp, name) : setVariable(interp, name, value),
  ),

  command('incr varName ?increment?', (interp, name, amount = 1) => updateVariable(interp, name, INCR, [amount])),

  command('append varName ?value ...?', (interp, name, values) => {
    let result = values.length === 0 ? getVariable(interp, name) : '';
    for (const value of values) result = updateVariable(interp, name, APPEND, [value]);
    return result;
  }),

  command('lappend varName ?value ...?', (interp, name, values) => {
    if (values.length > 0) return updateVariable(interp, name, LAPPEND, values);
    const list = attempt(() => getVariable(interp, name)) ?? setVariable(interp, name, '');
    toList(list);
    return list;
  }),

  variadic('lset listVar ?index? ?index ...? value', [2, Infinity], (interp, [name, ...operands]) =>
    updateVariable(interp, name, LSET, operands),
  ),

  command('lassign list ?varName ...?', (interp, list, names) => {
    const items = toList(list).slice();
    names.forEach((name, at) => setVariable(interp, name, items[at] ?? ''));
    return new List(items.slice(names.length));
  }),

  variadic('unset ?-nocomplain? ?--? ?name ...?', [0, Infinity], (interp, args) => {
    const complain = args.length === 0 || toText(args[0]) !== '-nocomplain';
    let first = complain ? 0 : 1;
    if (first < args.length && toText(args[first]) === '--') first++;
    for (const name of args.slice(first)) unsetVariable(interp, name, complain);
    return '';
  }),

  command('global ?varName ...?', (interp, names) => {
    if (!interp.scope.hasLocals) return '';
    for (const name of names.map(toText)) linkVariable(interp, linkName(name), linkTarget(interp, interp.root, name));
    return '';
  }),

  command('variable ?name value ...?', (interp, args) => {
    for (let at = 0; at < args.length; at += 2) {
      const name = toText(args[at]);
      const variable = declareVariable(interp, interp.scope, name);
      if (at + 1 < args.length) writeValue(interp, variable, name, undefined, args[at + 1]);
      if (interp.scope.hasLocals) linkVariable(interp, linkName(name), variable);
    }
    return '';
  }),

  variadic('upvar ?level? otherVar localVar ?otherVar localVar ...?', [2, Infinity], (interp, args) => {
    const first = args.length % 2;
    const scope = scopeAt(interp, interp.scope, first === 1 ? args[0] : 1);
    for (let at = first; at < args.length; at += 2) {
      linkVariable(interp, toText(args[at + 1]), linkTarget(interp, scope, toText(args[at])));
    }
    return '';
  }),
];
