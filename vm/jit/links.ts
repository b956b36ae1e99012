/** Translating `global`, `variable` and `upvar`. Linking a register for a second time is left to the VM. */
import type { Bytecode } from '../bytecode.js';
import { Op } from '../instructions.js';
import { isQualified } from '../namespace.js';
import { toText } from '../values/value.js';
import { type Builder, Type } from './builder.js';

function link(builder: Builder, target: string): void {
  const { frameless } = builder.target;
  const register = builder.operand(1);
  const held = frameless ? `r${register}` : `(R[${register}] ?? UNBOUND)`;
  const mayBeItself = `${target}.name === ${builder.nameOf(register)} && isLocalCell(${target})`;
  builder.emit(`if (${held} !== UNBOUND && (${held} !== ${target} || ${mayBeItself})) ${builder.exit}`);
  builder.emit(`${frameless ? '' : `R[${register}] = `}r${register} = ${target};`);
  builder.narrow(register, Type.Unset);
}

/** `Global` or `Declare`. */
export function translateNamespaceLink(builder: Builder, op: Op): void {
  const { interp, namespace, binds } = builder.target;
  const { boxed, constant = '' } = builder.read(builder.operand(2), false);
  const name = toText(constant);
  const scope = `{ namespace: ${builder.namespace}, hasLocals: true }`;
  let found =
    op === Op.Global ? `linkTarget(interp, interp.root, ${boxed})` : `declareVariable(interp, ${scope}, ${boxed})`;
  const home = op === Op.Global ? interp.global : namespace;
  const known = binds && !isQualified(name) ? home.variables.entries.get(name) : undefined;
  if (known !== undefined) {
    const variable = builder.constant(known);
    const sameHome = op === Op.Global ? '' : ` && ${builder.namespace} === ${builder.constant(home)}`;
    found = `${variable}.attached && ${variable}.link === undefined${sameHome} ? ${variable} : ${found}`;
  }
  link(builder, builder.scratch(found));
}

export function translateUpvar(builder: Builder): void {
  const { frameless, prelinked } = builder.target;
  const level = builder.read(builder.operand(2), false);
  const name = builder.scratch(builder.textOf(builder.read(builder.operand(3), false)));
  const memo = builder.memo(builder.operand(1));
  if (level.constant === '#0') return link(builder, builder.scratch(`linkTarget(interp, interp.root, ${name})`));
  if (frameless && level.constant === 0) {
    builder.emit(`if (!${name}.startsWith('::')) ${builder.miss}`);
    return link(builder, builder.scratch(`linkTarget(interp, interp.root, ${name})`));
  }
  if (frameless && level.constant === 1 && prelinked === undefined) {
    return link(builder, builder.scratch(`upvarTarget(interp, interp.frame.scope, ${name}, ${memo})`));
  }
  builder.publish();
  const target = builder.scratch(`upvarTarget(interp, scopeAt(f, ${builder.box(level)}), ${name}, ${memo})`);
  builder.emit(`if (f.disturbed) ${builder.exit}`);
  link(builder, target);
}

/** Whether a body has an `upvar 1`, which without a frame works only if its caller has one. */
export function linksToCaller(code: Bytecode): boolean {
  const { instructions, constants } = code;
  for (let pc = 0; pc < instructions.length; pc = code.after(pc)) {
    if (instructions[pc] === Op.Upvar && constants[~instructions[pc + 2]] === 1) return true;
  }
  return false;
}
