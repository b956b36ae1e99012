import { type Definition, builtin, command } from '../../vm/commands/definition.js';
import { deleteCommand, findCommand, installCommand, placeFor, renameCommand } from '../../vm/commands/table.js';
import { abbreviate, attempt, tclError, withNote } from '../../vm/completion.js';
import type { Frame } from '../../vm/frame.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { findNamespace } from '../../vm/namespace.js';
import { Procedure, procedureCommand } from '../../vm/procedure.js';
import { makeReturn } from '../../vm/return-options.js';
import { PROTECTED } from '../../vm/sites.js';
import { parseList } from '../../vm/values/list-syntax.js';
import { List, isPureList } from '../../vm/values/list.js';
import { Literal } from '../../vm/values/literal.js';
import { type Value, toText } from '../../vm/values/value.js';

class Lambda {
  /** @param namespace The full name of the namespace that it runs in. */
  constructor(
    readonly procedure: Procedure,
    readonly namespace: string,
  ) {}
}

/** A lambda that `list` built keeps its body's literal, and so its place in the source. */
function lambdaParts(term: Value, source: Literal): readonly Value[] {
  if (isPureList(term)) return term.items;
  const starts: number[] = [];
  const parts = parseList(source.text, 'list', starts);
  if (parts.length < 2 || source.text[starts[1]] !== '{') return parts;
  return parts.with(1, new Literal(toText(parts[1]), source, starts[1] + 1));
}

const builtLambdas = new WeakMap<List, Lambda>();

function toLambda(interp: Interpreter, term: Value): Lambda {
  const built = term instanceof List ? builtLambdas.get(term) : undefined;
  if (built !== undefined) return built;
  const wasPure = isPureList(term) ? new List(term.items.slice()) : undefined;
  const source = interp.literal(term);
  const lambda = source.parsed instanceof Lambda ? source.parsed : parseLambda(interp, wasPure ?? term, source);
  if (term instanceof List) builtLambdas.set(term, lambda);
  return (source.parsed = lambda);
}

function parseLambda(interp: Interpreter, term: Value, source: Literal): Lambda {
  const parts = attempt(() => lambdaParts(term, source)) ?? [];
  if (parts.length !== 2 && parts.length !== 3) {
    throw tclError(`can't interpret "${source.text}" as a lambda expression`, 'TCL', 'VALUE', 'LAMBDA');
  }
  const procedure = withNote(
    `parsing lambda expression "${source.text}"`,
    () => new Procedure(parts[0], interp.scripts.body(parts[1])),
  );
  procedure.owner = source;
  const namespace = toText(parts[2] ?? '');
  return new Lambda(procedure, namespace.startsWith('::') ? namespace : `::${namespace}`);
}

function lambdaLabel(frame: Frame): string {
  return `lambda term "${frame.code.source.root.isProtected ? PROTECTED : abbreviate(toText(frame.words[1]), 60)}"`;
}

export const PROCEDURE_COMMANDS: Definition[] = [
  command('proc name args body', (interp, name, parameters, body) => {
    const [namespace, tail] = placeFor(interp, toText(name));
    const refusal = `can't create procedure "${toText(name)}"`;
    if (namespace === undefined) throw tclError(`${refusal}: unknown namespace`, 'TCL', 'VALUE', 'COMMAND');
    const procedure = withNote(`creating proc "${tail}"`, () => new Procedure(parameters, interp.scripts.body(body)));
    installCommand(interp, procedureCommand(tail, namespace, procedure));
    return '';
  }),

  builtin('apply lambdaExpr ?arg ...?', [1, Infinity], (interp, words) => {
    const { procedure, namespace: name } = toLambda(interp, words[1]);
    const namespace = findNamespace(interp, interp.global, name);
    if (namespace === undefined) throw tclError(`namespace "${name}" not found`, 'TCL', 'LOOKUP', 'NAMESPACE', name);
    if (!procedure.accepts(words.length - 2)) throw procedure.wrongArguments(interp, words, [words[0], 'lambdaExpr']);
    procedure.enter(interp, namespace, words, 2, lambdaLabel);
    return null;
  }),

  builtin('tailcall ?command? ?arg ...?', [0, Infinity], (interp, words) => {
    const { scope } = interp;
    if (!scope.hasLocals) {
      throw tclError('tailcall can only be called from a proc, lambda or method', 'TCL', 'TAILCALL', 'ILLEGAL');
    }
    scope.ensureEpilogue().tailcall =
      words.length > 1 ? { words: words.slice(1), namespace: scope.namespace } : undefined;
    return interp.raise(makeReturn([]));
  }),

  command('rename oldName newName', (interp, oldName, newName) => {
    const found = findCommand(interp, interp.namespace, toText(oldName));
    const deletes = toText(newName) === '';
    if (found === undefined) {
      const message = `can't ${deletes ? 'delete' : 'rename'} "${toText(oldName)}": command doesn't exist`;
      throw tclError(message, 'TCL', 'LOOKUP', 'COMMAND', oldName);
    }
    if (deletes) deleteCommand(interp, found);
    else renameCommand(interp, found, toText(newName));
    return '';
  }),
];
