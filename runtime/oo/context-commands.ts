/** `self`, `next` and `nextto`: the commands of `::oo::Helpers`. */
import { Definition } from '../../vm/commands/definition.js';
import { choices, wrongArguments } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Frame } from '../../vm/frame.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { MethodCall, nounFor, passOn } from './call.js';
import type { Link } from './chains.js';
import { NEXT_DISPATCHER } from './dispatchers.js';
import { describeChain } from './introspection.js';
import { toObject } from './lookup.js';
import type { Definitions } from './model.js';

function currentCall(interp: Interpreter, command: string): MethodCall {
  const { context } = interp.frame.scope;
  if (context instanceof MethodCall) return context;
  throw tclError(`${command} may only be called from inside a method`, 'TCL', 'OO', 'CONTEXT_REQUIRED');
}

function filterDeclarerOf({ filterDeclarer }: Link): Definitions {
  if (filterDeclarer !== undefined) return filterDeclarer;
  throw tclError('not inside a filtering context', 'TCL', 'OO', 'UNMATCHED_CONTEXT');
}

function identify(link: Link | undefined): Value {
  return link === undefined ? '' : new List([link.method.declarer.object.name, link.method.name]);
}

const QUERIES = {
  call: ({ link }) => new List([describeChain(link.chain), link.chain.links.indexOf(link)]),
  caller(_call, scope) {
    const caller = scope.up?.context;
    if (!(caller instanceof MethodCall)) throw tclError('caller is not an object', 'TCL', 'OO', 'CONTEXT_REQUIRED');
    const { declarer, name } = caller.link.method;
    return new List([declarer.object.name, caller.object.name, name]);
  },
  class({ link }) {
    const { kind, object } = link.method.declarer;
    if (kind !== 'class') throw tclError('method not defined by a class', 'TCL', 'OO', 'UNMATCHED_CONTEXT');
    return object.name;
  },
  filter({ link }) {
    const { object, kind } = filterDeclarerOf(link);
    return new List([object.name, kind, link.method.name]);
  },
  method: ({ link }) => link.method.name,
  namespace: ({ object }) => object.namespace.fullName,
  next: ({ link }) => identify(link.next),
  object: ({ object }) => object.name,
  target({ link }) {
    filterDeclarerOf(link);
    return identify(link.chain.links.find(({ filterDeclarer }) => filterDeclarer === undefined));
  },
} satisfies Record<string, (call: MethodCall, scope: Frame) => Value>;

const selfQuery = choices('subcommand', Object.keys(QUERIES) as (keyof typeof QUERIES)[]);

/** The later link of a call's chain that the class of that name implements. */
function linkByClass(interp: Interpreter, { link: current }: MethodCall, name: Value): Link {
  const { asClass } = toObject(interp, name);
  const quoted = `"${toText(name)}"`;
  if (asClass === undefined) throw tclError(`${quoted} is not a class`, 'TCL', 'OO', 'CLASS_REQUIRED');
  const matches = (link: Link): boolean => link.filterDeclarer === undefined && link.method.declarer === asClass;
  for (let link = current.next; link !== undefined; link = link.next) if (matches(link)) return link;
  const noun = nounFor(current.chain);
  throw current.chain.links.some(matches)
    ? tclError(`${noun} implementation by ${quoted} not reachable from here`, 'TCL', 'OO', 'CLASS_NOT_REACHABLE')
    : tclError(`${noun} has no non-filter implementation by ${quoted}`, 'TCL', 'OO', 'CLASS_NOT_THERE');
}

// Being outside a method is reported before a wrong number of arguments, so the counts are checked here.
const self = new Definition('self ?subcommand?', (interp, words) => {
  const call = currentCall(interp, 'self');
  if (words.length > 2) throw wrongArguments(interp, words, 1, 'subcommand');
  return words.length === 1 ? call.object.name : QUERIES[selfQuery(words[1])](call, interp.scope);
});
self.ofContext = (call) => (call as MethodCall).object.name;

const next = new Definition('next ?arg ...?', (interp, words) => {
  const call = currentCall(interp, 'next');
  return passOn(interp, call, call.link.next, interp.frame.scope.up as Frame, words, 1);
});
next.dispatcher = NEXT_DISPATCHER;

const nextto = new Definition('nextto class ?arg...?', (interp, words) => {
  const call = currentCall(interp, toText(words[0]));
  if (words.length < 2) throw wrongArguments(interp, words, 1, 'class ?arg...?');
  return passOn(interp, call, linkByClass(interp, call, words[1]), interp.scope.up as Frame, words, 2);
});

export const CONTEXT_COMMANDS: Definition[] = [self, next, nextto];
