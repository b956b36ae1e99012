/** Translating calls. */
import type { CallSite } from '../bytecode.js';
import type { Command } from '../commands/command.js';
import type { Procedure } from '../procedure.js';
import { type Builder, Type } from './builder.js';
import { argumentList } from './collections.js';
import { type FramelessEntry, framelessEntry } from './frameless.js';

/** Thrown when a body that is being translated without a frame turns out to need one. */
export const NEEDS_FRAME = Symbol('needs a frame');

export function requireFrame(builder: Builder): void {
  if (builder.target.frameless) throw NEEDS_FRAME;
}

/** Starts something that gives an `Outcome`, and runs what that starts without leaving compiled code. */
export function translateOutcome(builder: Builder, outcome: string): void {
  requireFrame(builder);
  builder.publish();
  const boxed = builder.scratch(`${outcome} ?? finishCall(interp, f, home)`);
  builder.emit(`if (${boxed} === null) break exit; if (f.disturbed) { interp.pending = ${boxed}; break exit; }`);
  builder.assign({ type: Type.Value, boxed });
}

/** The command that a call with a constant name can be tied to, for as long as its binding lasts. */
function boundCommand(builder: Builder, site: CallSite): Command | undefined {
  const { interp, namespace, binds } = builder.target;
  const binding = binds && builder.operand(4) < 0 ? interp.bindings.bind(namespace, String(site.name)) : undefined;
  // Coroutines and objects come and go too often to be worth it.
  if (binding?.command === undefined || binding.command.subject !== undefined) return undefined;
  builder.assumptions.add(binding);
  return binding.command;
}

export function translateCall(builder: Builder): void {
  const site = builder.attachment<CallSite>(2);
  if (site.name === undefined && builder.target.speculates) return builder.end(builder.miss);
  const command = site.name === undefined ? undefined : boundCommand(builder, site);
  const words = builder.operandList(3).map((operand) => builder.value(operand));
  const list = `[${words.join(', ')}]`;
  const args = words.slice(1);
  if (command === undefined)
    return translateOutcome(builder, `invokeAt(interp, f, ${builder.constant(site)}, ${list})`);
  const { procedure, definition, namespace } = command;
  if (procedure?.accepts(args.length)) {
    const entry = builder.target.speculates ? framelessEntry(builder.target.interp, procedure, namespace) : undefined;
    if (entry !== undefined)
      return translateFramelessCall(builder, entry, bindArguments(builder, procedure, args), list);
  }
  if (definition?.implementation !== undefined && definition.signature.accepts(args.length)) {
    return translateOutcome(
      builder,
      `${builder.constant(definition.implementation)}(interp, ${argumentList(definition, args)})`,
    );
  }
  const unchecked = definition?.signature.accepts(args.length) ? definition.unchecked : undefined;
  translateOutcome(builder, `${builder.constant(unchecked ?? command.run)}(interp, ${list})`);
}

function bindArguments(builder: Builder, { parameters, isVariadic }: Procedure, args: readonly string[]): string[] {
  return parameters.map(({ fallback }, at) => {
    if (isVariadic && at === parameters.length - 1) return `new List([${args.slice(at).join(', ')}])`;
    return args[at] ?? builder.constant(fallback);
  });
}

function translateFramelessCall(builder: Builder, entry: FramelessEntry, args: readonly string[], words: string): void {
  const { frameless } = builder.target;
  const callee = builder.constant(entry);
  const boxed = builder.scratch(
    `${callee}.run(${[frameless ? 'room - 1' : 'roomAbove(interp, f)', ...args].join(', ')})`,
  );
  builder.emit(`if (${boxed} === undefined) { if (${callee}.isRetired) ${builder.miss} ${builder.exit} }`);
  builder.emit(
    `if (${boxed} === null) { adoptFrame(interp, ${words}, ${frameless ? 'undefined' : 'f'}); break exit; }`,
  );
  builder.assign({ type: Type.Value, boxed });
}
