/** Translating calls. */
import type { CallSite } from '../call-site.js';
import type { Binding } from '../commands/bindings.js';
import type { Command } from '../commands/command.js';
import type { Operation } from '../commands/operation.js';
import type { Route } from '../commands/route.js';
import type { Procedure } from '../procedure.js';
import { type Value, toText } from '../values/value.js';
import { UNBOUND } from '../variables/variable.js';
import { type Builder, type Slot, Type } from './builder.js';
import { argumentList } from './collections.js';
import { FramedEntry } from './framed.js';
import { type FramelessEntry, framelessEntry } from './frameless.js';
import { inline, mayInline } from './inlining.js';

/** How often a call may have found another command than before, and still be tied to the one that it has. */
const MAX_CHANGES = 3;
/** The registers of a larger frame are not worth writing out. */
const MAX_WRITTEN_REGISTERS = 32;

/** Makes what an `Outcome` has started run without leaving compiled code, and gives the expression for its result. */
function finished(outcome: string): string {
  return `${outcome} ?? finishCall(interp, f, home)`;
}

/** Ends a call that could see the frame. A null in `boxed` means that control is elsewhere. */
function afterCall(builder: Builder, boxed: string): void {
  builder.emit(
    `if (${boxed} === null) break exit; if (f.disturbed === true) { interp.pending = ${boxed}; break exit; }`,
  );
  builder.assign({ type: Type.Value, boxed });
}

/** Translates an expression that may use the frame, and gives a result or null. `reason` is why it needs the frame. */
export function translateFramed(builder: Builder, reason: string, expression: string): void {
  builder.publish(reason);
  afterCall(builder, builder.scratch(expression));
}

export function translateCallList(builder: Builder): void {
  const words = `${builder.value(builder.operand(3))}.storage`;
  translateFramed(
    builder,
    'it expands a command',
    `callAt(interp, f, ${builder.constant(builder.attachment(2))}, ${words})`,
  );
}

export function translateEvaluate(builder: Builder): void {
  const outcome = `interp.evalText(${builder.value(builder.operand(3))}, ${builder.value(builder.operand(2))})`;
  translateFramed(builder, 'it evaluates text', finished(outcome));
}

export function translateOperate(builder: Builder): void {
  const { name, effect, run } = builder.attachment<Operation>(2);
  const call = `${builder.constant(run)}(${['interp', ...builder.operandList(3).map((operand) => builder.value(operand))].join(', ')})`;
  if (effect === 'none' || (effect === 'polls' && !builder.target.interp.polls)) return builder.result(call);
  translateFramed(builder, `it calls ${name}`, call);
  if (effect === 'locals') builder.reload();
}

/** A command that a call is tied to, with the words that it gets, for as long as some bindings last. */
interface Callee {
  readonly command: Command;
  readonly words: readonly Slot[];
  readonly bindings: readonly Binding[];
  /** The routes of the ensembles on the way, which end without any binding doing so. */
  readonly routes: readonly Route[];
}

function namedCallee(builder: Builder, site: CallSite, words: readonly Slot[]): Callee | undefined {
  const { interp, namespace, binds } = builder.target;
  const name = words[0].constant;
  const isFixed = binds && site.changes <= MAX_CHANGES && name !== undefined;
  const binding = isFixed ? interp.bindings.bind(namespace, toText(name)) : undefined;
  const command = binding?.command;
  // Coroutines and objects come and go too often to be worth it.
  if (binding === undefined || command === undefined || (command.subject !== undefined && command.router === undefined))
    return undefined;
  return { command, words, bindings: [binding], routes: [] };
}

/** The proc that a chain of aliases and ensembles ends in, if it does and takes those words. */
function procedureBehind(builder: Builder, callee: Callee): Callee | undefined {
  const { command, words, bindings, routes } = callee;
  if (command.procedure !== undefined) return command.procedure.accepts(words.length - 1) ? callee : undefined;
  const word = words[1]?.constant;
  const route = bindings.length > MAX_CHANGES ? undefined : command.router?.route(word ?? '');
  const binding = route?.skip === 2 && word === undefined ? undefined : route?.bind(builder.target.interp);
  if (route === undefined || binding?.command === undefined) return undefined;
  return procedureBehind(builder, {
    command: binding.command,
    words: [...route.prefix.map((value) => builder.literal(value)), ...words.slice(route.skip)],
    bindings: [...bindings, binding],
    routes: route.skip === 2 ? [...routes, route] : routes,
  });
}

function tieTo(builder: Builder, { bindings, routes }: Callee): void {
  for (const binding of bindings) builder.assumptions.add(binding);
  builder.bindsRelativeNames ||= !bindings[0].isAbsolute;
  for (const route of routes) builder.emit(`if (!${builder.constant(route)}.isCurrent) ${builder.miss}`);
}

export function translateCall(builder: Builder): void {
  const site = builder.attachment<CallSite>(2);
  const { speculates } = builder.target;
  if (site.name === undefined && speculates) return builder.end(builder.miss);
  const slots = builder.operandList(3).map((operand) => builder.read(operand, true));
  const callee = namedCallee(builder, site, slots);
  const proc = callee && procedureBehind(builder, callee);
  if (proc !== undefined) return translateProcCall(builder, proc);
  const command = callee?.command.router === undefined ? callee?.command : undefined;
  if (callee !== undefined && command !== undefined) tieTo(builder, callee);
  const words = slots.map((slot) => builder.boxed(slot).boxed);
  const list = `[${words.join(', ')}]`;
  const args = words.slice(1);
  const definition = command?.definition?.signature.accepts(args.length) ? command.definition : undefined;
  let outcome = `callAt(interp, f, ${builder.constant(site)}, ${list})`;
  if (definition?.implementation !== undefined) {
    outcome = `${builder.constant(definition.implementation)}(interp, ${argumentList(definition, args)})`;
    if (definition.ignoresFrame) return builder.result(outcome);
  } else if (command !== undefined) {
    outcome = `${builder.constant(definition?.unchecked ?? command.run)}(interp, ${list})`;
  }
  if (command !== undefined) outcome = finished(outcome);
  const dispatcher = (command ?? site.binding?.origin)?.dispatcher;
  if (speculates && dispatcher !== undefined && !site.needsFrame && args.length >= dispatcher.skip - 1) {
    return translateMethodCall(builder, site, command, words, dispatcher.skip, outcome);
  }
  if (args.length === 0 && definition?.ofContext !== undefined && builder.target.prelinked !== undefined) {
    return builder.result(`${builder.constant(definition.ofContext)}(context)`);
  }
  translateFramed(
    builder,
    `it calls ${slots[0].constant === undefined ? 'a computed command' : toText(slots[0].constant)}`,
    outcome,
  );
}

/** A slot for each parameter. */
function bindArguments(builder: Builder, { parameters, isVariadic }: Procedure, args: readonly Slot[]): Slot[] {
  return parameters.map(({ fallback }, at) => {
    if (!isVariadic || at < parameters.length - 1) return args[at] ?? builder.literal(fallback as Value);
    return { type: Type.Value, boxed: builder.scratch(`new List(${arrayOf(builder, args.slice(at))})`) };
  });
}

function arrayOf(builder: Builder, slots: readonly Slot[]): string {
  return `[${slots.map((slot) => builder.box(slot)).join(', ')}]`;
}

function roomForCallee(builder: Builder): string {
  builder.usesRoom = true;
  return builder.target.frameless ? 'room - 1' : 'room';
}

/** What follows a frameless call that has had to make its frame after all. */
function adoption({ target }: Builder, words: string): string {
  return `{ adoptFrame(interp, ${words}, ${target.frameless ? 'undefined' : 'f'}); break exit; }`;
}

/** In the first way that will do: in line, without a frame, or with one. */
function translateProcCall(builder: Builder, callee: Callee): void {
  const { interp } = builder.target;
  const { namespace, fullName } = callee.command;
  const procedure = callee.command.procedure as Procedure;
  const code = procedure.code?.fits(interp, namespace) ? procedure.code : undefined;
  const words = arrayOf(builder, callee.words);
  const reason = `it calls ${fullName}, which needs one`;
  tieTo(builder, callee);
  if (code === undefined) {
    return translateFramed(
      builder,
      reason,
      finished(`${builder.constant(procedure)}.call(interp, ${builder.constant(namespace)}, ${words})`),
    );
  }
  const slots = bindArguments(builder, procedure, callee.words.slice(1));
  if (mayInline(code)) {
    builder.inlined.add(fullName);
    return inline(builder, code, namespace, slots);
  }
  const args = slots.map((slot) => builder.box(slot));
  const entry = framelessEntry(interp, procedure, namespace);
  if (entry !== undefined && !(entry.seesCaller && builder.target.frameless))
    return translateFramelessCall(builder, entry, args, words);
  const framed = builder.constant(new FramedEntry(interp, procedure, namespace, code));
  const blanks = code.template.slice(args.length).map((content) => (content === UNBOUND ? 'UNBOUND' : 'undefined'));
  const fixed = procedure.parameters.length - (procedure.isVariadic ? 1 : 0);
  const call = code.changesParameters || callee.words.length <= fixed ? words : builder.box(callee.words[0]);
  builder.publish(reason);
  const boxed = builder.scratch(
    code.template.length > MAX_WRITTEN_REGISTERS
      ? `${framed}.callWith(${words})`
      : `${framed}.call([${[...args, ...blanks].join(', ')}], ${call})`,
  );
  builder.emit(`if (${boxed} === undefined) ${builder.miss}`);
  afterCall(builder, boxed);
}

function translateFramelessCall(builder: Builder, entry: FramelessEntry, args: readonly string[], words: string): void {
  const callee = builder.constant(entry);
  if (entry.seesCaller) builder.publish('');
  const boxed = builder.scratch(`${callee}.run(${[roomForCallee(builder), 'undefined', ...args].join(', ')})`);
  builder.emit(`if (${boxed} === undefined) { if (${callee}.isRetired) ${builder.miss} ${builder.exit} }`);
  builder.emit(`if (${boxed} === null) ${adoption(builder, words)}`);
  builder.forgetCells();
  if (entry.seesCaller) afterCall(builder, boxed);
  else builder.assign({ type: Type.Value, boxed });
}

/** Runs the method without a frame if it can, and otherwise as `outcome` does. */
function translateMethodCall(
  builder: Builder,
  site: CallSite,
  command: Command | undefined,
  words: readonly string[],
  skip: number,
  outcome: string,
): void {
  const { frameless, prelinked, namespace } = builder.target;
  const [cache, args] = [builder.constant(site), words.slice(skip)];
  const context = !frameless ? 'f.scope.context' : prelinked ? 'context' : 'undefined';
  const here = frameless ? builder.constant(namespace) : 'f.namespace';
  const found = command ? builder.constant(command) : builder.scratch(`${cache}.command(interp, ${here}, ${words[0]})`);
  const select = `${found}.dispatcher.select(${found}, ${context}, ${words[1]}, ${cache})`;
  const call = builder.scratch(`${found}?.dispatcher?.skip === ${skip} ? ${select} : undefined`);
  const entry = builder.scratch(`${call}?.entry(interp, ${args.length})`);
  const boxed = builder.scratch(`${entry}?.run(${[roomForCallee(builder), call, ...args].join(', ')})`);
  builder.forgetCells();
  builder.emit(`if (${boxed} === null) ${adoption(builder, `[${words.join(', ')}]`)}`);
  if (frameless) {
    builder.emit(
      `if (${boxed} === undefined) { if (${entry} === undefined && lacksEntry(${cache})) ${builder.miss} ${builder.exit} }`,
    );
    return builder.assign({ type: Type.Value, boxed });
  }
  builder.emit(`if (${boxed} === undefined) {`);
  builder.onOnePath(() => builder.publish(''));
  builder.emit(`${boxed} = ${outcome}; }`);
  afterCall(builder, boxed);
}
