/** Running code in a namespace, and reaching its variables. */
import { type Definition, builtin, command } from '../../vm/commands/definition.js';
import { usageError, wordsAsWritten } from '../../vm/commands/usage.js';
import { abbreviate, tclError } from '../../vm/completion.js';
import type { Label } from '../../vm/frame.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type Namespace, ensureNamespace, resolveNamespace } from '../../vm/namespace.js';
import { List } from '../../vm/values/list.js';
import { toText } from '../../vm/values/value.js';
import { linkVariable } from '../../vm/variables/links.js';
import { lookupInNamespace, splitElement } from '../../vm/variables/lookup.js';
import { locate } from '../../vm/variables/operations.js';
import { scriptOf } from '../language/evaluation.js';
import { toNamespace } from './tree.js';

function findOrCreate(interp: Interpreter, name: string): Namespace {
  const found = resolveNamespace(interp, name);
  if (found !== undefined) return found;
  if (name !== '') return ensureNamespace(interp, interp.namespace, name);
  const message = `can't create namespace "": only global namespace can have empty name`;
  throw tclError(message, 'TCL', 'OPERATION', 'NAMESPACE', 'CREATEGLOBAL');
}

function labelFor(verb: string): Label {
  return ({ namespace }) => `in namespace ${verb} "${abbreviate(namespace.fullName, 200)}" script`;
}

const EVAL_LABEL = labelFor('eval');
const INSCOPE_LABEL = labelFor('inscope');

export const SCOPE_SUBCOMMANDS: Definition[] = [
  builtin('eval name arg ?arg...?', [2, Infinity], (interp, words) =>
    interp.evalInNamespace(
      findOrCreate(interp, toText(words[1])),
      wordsAsWritten(interp, words),
      scriptOf(words, 2),
      EVAL_LABEL,
    ),
  ),

  builtin('inscope name arg ?arg...?', [2, Infinity], (interp, words) => {
    const namespace = toNamespace(interp, words[1]);
    const written = wordsAsWritten(interp, words);
    if (words.length === 3) return interp.evalInNamespace(namespace, written, words[2], INSCOPE_LABEL);
    const parts = [words[2], new List(words.slice(3))];
    return interp.inNamespace(namespace, written, () => interp.evalJoined(parts, 0, INSCOPE_LABEL, interp.scope));
  }),

  command('code arg', (interp, script) =>
    toText(script).startsWith('::namespace inscope ')
      ? script
      : new List(['::namespace', 'inscope', interp.namespace.fullName, script]),
  ),

  command('upvar ns ?otherVar myVar ...?', (interp, home, pairs) => {
    if (pairs.length % 2 !== 0) throw usageError('namespace upvar ns ?otherVar myVar ...?');
    const namespace = toNamespace(interp, home);
    for (let at = 0; at < pairs.length; at += 2) {
      const [name, key] = splitElement(toText(pairs[at]));
      const target = locate(lookupInNamespace(interp, namespace, name, false), name, key, 'access');
      linkVariable(interp, toText(pairs[at + 1]), target);
    }
    return '';
  }),
];
