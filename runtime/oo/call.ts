/** Calling methods. */
import type { Bytecode } from '../../vm/bytecode.js';
import type { Outcome } from '../../vm/commands/command.js';
import type { DirectCall } from '../../vm/commands/dispatcher.js';
import { wrongArguments } from '../../vm/commands/usage.js';
import { type Completion, abbreviate, tclError } from '../../vm/completion.js';
import type { Frame, Label } from '../../vm/frame.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type FramelessEntry, framelessEntry } from '../../vm/jit/frameless.js';
import type { Namespace } from '../../vm/namespace.js';
import type { Procedure } from '../../vm/procedure.js';
import { type Value, toText } from '../../vm/values/value.js';
import { placeVariable } from '../../vm/variables/lookup.js';
import type { Variable } from '../../vm/variables/variable.js';
import { type Chain, type DeclaredRegister, type Link, namelessChain } from './chains.js';
import type { MethodBody, NativeMethod, TclObject } from './model.js';

/** One implementation of a method, running on one object. */
export class MethodCall implements DirectCall {
  constructor(
    readonly object: TclObject,
    readonly link: Link,
    readonly sharesLevel = false,
  ) {}

  get namespace(): Namespace {
    return this.object.namespace;
  }

  get label(): Label {
    return methodLabel;
  }

  entry(interp: Interpreter, count: number): FramelessEntry | undefined {
    const { link, object } = this;
    const procedure = link.method.body?.procedure;
    if (procedure?.plainCount !== count || procedure.code !== link.code) return undefined;
    const entry = link.entry === undefined ? findEntry(interp, this, procedure) : link.entry;
    return entry === null || entry.isRetired || entry.namespace !== object.namespace.resolver ? undefined : entry;
  }

  linked(index: number): Variable {
    return declaredVariable(this.object, this.link.declared[index]);
  }

  get declaredNames(): readonly string[] {
    return this.link.method.declarer.variables;
  }

  resolveVariable(name: string): Variable | undefined {
    return this.declaredNames.includes(name) ? this.object.variable(name) : undefined;
  }

  describe(): Value[] {
    const { name, declarer } = this.link.method;
    return ['method', name, declarer.kind, declarer.object.name];
  }
}

/** Calls the method that the second word names. `isPublic` is false for a call through `my`. */
export function callMethod(
  interp: Interpreter,
  object: TclObject,
  words: readonly Value[],
  isPublic: boolean,
): Outcome {
  const chain =
    words.length > 1 ? object.chains.method(object, toText(words[1]), isPublic) : namelessChain(object, isPublic);
  if (chain.first === undefined) throw uncallable(interp, words);
  return runLink(interp, object, chain.first, words, chain.kind === 'unknown' ? 1 : 2);
}

function uncallable(interp: Interpreter, words: readonly Value[]): Completion {
  if (words.length < 2) return wrongArguments(interp, words, 1, 'method ?arg ...?');
  const message = `impossible to invoke method "${toText(words[1])}": no defined method or unknown method`;
  return tclError(message, 'TCL', 'LOOKUP', 'METHOD', words[1]);
}

/** Runs one implementation on the words after the first `skip`, as if called from the current level. */
export function runLink(
  interp: Interpreter,
  object: TclObject,
  link: Link,
  words: readonly Value[],
  skip: number,
): Outcome {
  if (link.filtering !== object.filtering) return crossFilter(interp, object, link, words, skip);
  const { procedure, native } = link.method.body as MethodBody;
  if (procedure === undefined) return (native as NativeMethod)(interp, new MethodCall(object, link), words, skip);
  enterBody(interp, object, link, procedure, words, skip);
  return null;
}

/** Runs an implementation that enters or leaves the object's filters. */
function crossFilter(interp: Interpreter, object: TclObject, link: Link, words: readonly Value[], skip: number): null {
  object.filtering = link.filtering;
  return interp.andThen(
    () => runLink(interp, object, link, words, skip),
    (result) => {
      object.filtering = !link.filtering;
      return interp.pass(result);
    },
  );
}

function enterBody(
  interp: Interpreter,
  object: TclObject,
  link: Link,
  procedure: Procedure,
  words: readonly Value[],
  skip: number,
): Frame {
  const frame = procedure.enter(interp, object.namespace, words, skip, methodLabel);
  frame.context = new MethodCall(object, link);
  if (link.code !== frame.code) findDeclared(link, frame.code, procedure, object.chains.layout);
  const { declared } = link;
  for (let at = 0; at < declared.length; at++) {
    placeVariable(frame, declared[at].register, declaredVariable(object, declared[at]));
  }
  return frame;
}

function declaredVariable(object: TclObject, { name, slot }: DeclaredRegister): Variable {
  const known = object.slots[slot];
  return known !== undefined && known.attached && known.link === undefined ? known : fillSlot(object, slot, name);
}

/** Only objects that share their resolver are worth compiling for. */
function findEntry(interp: Interpreter, call: MethodCall, procedure: Procedure): FramelessEntry | null {
  const { namespace, link } = call;
  if (namespace.resolver === namespace || link.code === undefined) return null;
  const registers = link.declared.map(({ register }) => register);
  return (link.entry = framelessEntry(interp, procedure, namespace.resolver, registers, call) ?? null);
}

function findDeclared(link: Link, code: Bytecode, procedure: Procedure, layout: Map<string, number>): void {
  link.code = code;
  link.entry = undefined;
  link.declared = link.method.declarer.variables.flatMap((name): DeclaredRegister[] => {
    const register = code.locals.get(name);
    if (register === undefined || register < procedure.parameters.length) return [];
    if (!layout.has(name)) layout.set(name, layout.size);
    return [{ name, register, slot: layout.get(name) as number }];
  });
}

/** A slot holds the namespace's own entry and never the target of a link, which may be made to point elsewhere. */
function fillSlot(object: TclObject, slot: number, name: string): Variable {
  const target = object.variable(name);
  while (object.slots.length < slot) object.slots.push(undefined);
  object.slots[slot] = object.namespace.variables.find(name);
  return target;
}

function methodLabel(frame: Frame): string {
  const { method, chain } = (frame.context as MethodCall).link;
  const { kind, object } = method.declarer;
  const isSpecial = chain.kind === 'constructor' || chain.kind === 'destructor';
  return `${kind} "${abbreviate(object.name, 60)}" ${isSpecial ? chain.kind : `method "${abbreviate(method.name, 60)}"`}`;
}

/** What errors call the members of a chain. */
export function nounFor({ kind }: Chain): string {
  return kind === 'unknown' ? 'method' : kind;
}

/** Hands a call on to `link`, further along its chain. That runs as if `scope`, the first one's caller, had called it. */
export function passOn(
  interp: Interpreter,
  { object, link: { chain } }: MethodCall,
  link: Link | undefined,
  scope: Frame,
  words: readonly Value[],
  skip: number,
): Outcome {
  // Bodies cannot run without the object's namespace.
  while (object.state === 'dead' && link?.method.body?.procedure !== undefined) link = link.next;
  if (link === undefined) throw tclError(`no next ${nounFor(chain)} implementation`, 'TCL', 'OO', 'NOTHING_NEXT');
  const { procedure } = link.method.body as MethodBody;
  if (procedure === undefined || link.filtering !== object.filtering) {
    return runFrom(interp, scope, object, link, words, skip);
  }
  enterBody(interp, object, link, procedure, words, skip).openScope(scope, words);
  return null;
}

function runFrom(
  interp: Interpreter,
  scope: Frame,
  object: TclObject,
  link: Link,
  words: readonly Value[],
  skip: number,
): null {
  return interp.andThen(
    () => runLink(interp, object, link, words, skip),
    (result) => interp.pass(result),
    scope,
  );
}
