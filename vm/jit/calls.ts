/** Translating calls. */
import type { CallSite } from '../bytecode.js';
import type { Command } from '../commands/command.js';
import type { Procedure } from '../procedure.js';
import { type Builder, Type } from './builder.js';
import { argumentList } from './collections.js';
import { type FramelessEntry, framelessEntry } from './frameless.js';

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

export function translateOutcome(builder: Builder, outcome: string): void {
  builder.publish();
  afterCall(builder, builder.scratch(finished(outcome)));
}

/** The command that a call with a constant name can be tied to, for as long as its binding lasts. */
function boundCommand(builder: Builder, site: CallSite): Command | undefined {
  const { interp, namespace, binds } = builder.target;
  const isFixed = binds && site.name !== undefined && builder.operand(4) < 0;
  const binding = isFixed ? interp.bindings.bind(namespace, String(site.name)) : undefined;
  // Coroutines and objects come and go too often to be worth it.
  if (binding?.command === undefined || binding.command.subject !== undefined) return undefined;
  builder.assumptions.add(binding);
  return binding.command;
}

/** The text of each argument of a call that is a constant. */
function writtenArguments(builder: Builder): (string | undefined)[] {
  const operands = builder.operandList(3).slice(1);
  return operands.map((operand) => (operand < 0 ? String(builder.code.constants[~operand]) : undefined));
}

export function translateCall(builder: Builder): void {
  const { interp, speculates } = builder.target;
  const site = builder.attachment<CallSite>(2);
  if (site.name === undefined && speculates) return builder.end(builder.miss);
  const command = boundCommand(builder, site);
  const words = builder.operandList(3).map((operand) => builder.value(operand));
  const list = `[${words.join(', ')}]`;
  const args = words.slice(1);
  if (speculates && command?.procedure?.accepts(args.length)) {
    const entry = framelessEntry(interp, command.procedure, command.namespace);
    if (entry !== undefined)
      return translateProcCall(builder, entry, bindArguments(builder, command.procedure, args), list);
  }
  const definition = command?.definition?.signature.accepts(args.length) ? command.definition : undefined;
  let outcome = `invokeAt(interp, f, ${builder.constant(site)}, ${list})`;
  if (definition?.implementation !== undefined) {
    outcome = `${builder.constant(definition.implementation)}(interp, ${argumentList(definition, args)})`;
    if (definition.ignoresFrame) return builder.result(outcome);
  } else if (command !== undefined) {
    outcome = `${builder.constant(definition?.unchecked ?? command.run)}(interp, ${list})`;
    if (!interp.polls && definition?.ignoresFrameFor?.(writtenArguments(builder))) return builder.result(outcome);
  }
  const dispatcher = (command ?? site.binding?.origin)?.dispatcher;
  if (speculates && dispatcher !== undefined && !site.needsFrame && args.length >= dispatcher.skip - 1) {
    return translateMethodCall(builder, site, command, words, dispatcher.skip, outcome);
  }
  if (args.length === 0 && definition?.ofContext !== undefined && builder.target.prelinked !== undefined) {
    return builder.result(`${builder.constant(definition.ofContext)}(context)`);
  }
  translateOutcome(builder, outcome);
}

function bindArguments(builder: Builder, { parameters, isVariadic }: Procedure, args: readonly string[]): string[] {
  return parameters.map(({ fallback }, at) => {
    if (isVariadic && at === parameters.length - 1) return `new List([${args.slice(at).join(', ')}])`;
    return args[at] ?? builder.constant(fallback);
  });
}

function roomForCallee(builder: Builder): string {
  builder.usesRoom = true;
  return builder.target.frameless ? 'room - 1' : 'room';
}

/** What follows a frameless call that has had to make its frame after all. */
function adoption({ target }: Builder, words: string): string {
  return `{ adoptFrame(interp, ${words}, ${target.frameless ? 'undefined' : 'f'}); break exit; }`;
}

function translateProcCall(builder: Builder, entry: FramelessEntry, args: readonly string[], words: string): void {
  const callee = builder.constant(entry);
  if (entry.seesCaller) builder.publish();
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
  const found = command
    ? builder.constant(command)
    : builder.scratch(`bindings.bind(${here}, toText(${words[0]}))?.command`);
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
  builder.onOnePath(() => builder.publish());
  builder.emit(`${boxed} = ${finished(outcome)}; }`);
  afterCall(builder, boxed);
}
