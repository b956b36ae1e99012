/**
 * Putting the body of a small proc in place of its call. Only one that changes nothing but its own locals is, so that
 * whatever goes wrong in it, the VM can simply make the call from its start.
 */
import type { Bytecode } from '../bytecode.js';
import type { CallSite } from '../call-site.js';
import type { Binding } from '../commands/bindings.js';
import type { Operation } from '../commands/operation.js';
import { Completion } from '../completion.js';
import { NONE, Op } from '../instructions.js';
import type { Interpreter } from '../interpreter.js';
import type { Namespace } from '../namespace.js';
import { CatchSite } from '../sites.js';
import { Builder, type Inlining, type Slot, Type } from './builder.js';
import { layOut } from './layout.js';
import { isProtected } from './log.js';
import { translatePass } from './translate.js';

const MAX_WORDS = 120;

function isHarmless(code: Bytecode, pc: number): boolean {
  const { instructions, constants } = code;
  const op: Op = instructions[pc];
  if (op === Op.Store || op === Op.Increment) return instructions[pc + 3] === NONE;
  // These leave for the VM.
  if (op === Op.Call) return (constants[~instructions[pc + 2]] as CallSite).name === undefined;
  if (op === Op.Raise) return true;
  if (op === Op.Operate) return (constants[~instructions[pc + 2]] as Operation).effect === 'none';
  return op <= Op.Peek || op === Op.Return || (op >= Op.Add && op <= Op.Switch && op !== Op.Loop);
}

export function mayInline(code: Bytecode): boolean {
  // It would be shown with its caller.
  if (isProtected(code) && code.interp?.jitObserver?.dump !== undefined) return false;
  if (code.length > MAX_WORDS || code.resistsInlining || code.boxed.includes(true)) return false;
  for (let pc = 0; pc < code.length; pc = code.after(pc)) if (!isHarmless(code, pc)) return false;
  return !code.sites.some((site) => site instanceof CatchSite);
}

/** Translates a call of `code`, which runs in `namespace`. There is a slot for each parameter. */
export function inline(builder: Builder, code: Bytecode, namespace: Namespace, args: readonly Slot[]): void {
  const { interp } = builder.target;
  for (const { name } of code.assumptions) builder.assumptions.add(interp.bindings.bind(namespace, name) as Binding);
  builder.usesRoom = true;
  builder.emit(`if (room <= ${builder.target.frameless ? 1 : 0}) ${builder.exit}`);
  // The body's registers hide the caller's, so the arguments pass through scratch variables.
  const passed = args.map(({ type, boxed, real }) => ({
    type,
    boxed: builder.scratch(type === Type.Real ? 'null' : boxed),
    real: type & Type.Real ? builder.scratch(real) : undefined,
  }));
  const result = { type: 0, boxed: builder.scratch(), real: builder.scratch() };
  const inner = new Builder(
    { ...builder.target, code, namespace, frameless: true, prelinked: undefined },
    new Set(),
    { start: 0, end: code.length },
    {
      builder,
      result,
    },
  );
  inner.join(
    0,
    Uint8Array.from(
      code.template,
      (_content, register) => passed[register]?.type ?? (inner.isNamed(register) ? Type.Unset : Type.Value),
    ),
  );
  const body = layOut(translatePass(inner), [], inner.firstJumps, [0], inner.labels);
  const registers = code.template.map((_content, register) => `r${register} = ${passed[register]?.boxed}`);
  const reals = [...inner.realRegisters].map((register) => `d${register} = ${passed[register]?.real ?? 'NaN'}`);
  builder.emit(
    `pc = ${~builder.pc}; inlined: { let ${[...registers, ...reals].join(', ')};\n${body}} pc = ${builder.pc};`,
  );
  if (result.type === 0) builder.end(builder.exit);
  else builder.assign(result);
}

/** `Return` in an inlined body. */
export function leaveInlined(builder: Builder, { result }: Inlining, { type, boxed, real }: Slot): void {
  result.type |= type;
  if (type & Type.Real) builder.emit(`${result.real} = ${real};`);
  builder.end(`${result.boxed} = ${type === Type.Real ? 'null' : boxed}; break inlined;`);
}

/** Call on leaving an inlined body for the VM, which will make the call again and so meet any error for itself. */
export function abandonInlined(interp: Interpreter): void {
  if (interp.pending instanceof Completion && interp.pending.fatal) return;
  interp.pending = undefined;
  interp.bailedOut = true;
}
