/** Translating `global`, `variable`, `upvar` and computed names. Linking a register that has its own local is left to the VM. */
import type { Bytecode } from '../bytecode.js';
import { NONE, Op } from '../instructions.js';
import { isQualified } from '../namespace.js';
import type { Borrowing } from '../variables/borrowing.js';
import type { NameSite } from '../variables/name.js';
import { type Builder, Type } from './builder.js';

function link(builder: Builder, register: number, target: string): void {
  const { frameless } = builder.target;
  const [held, vacant] = frameless ? [`r${register}`, 'UNBOUND'] : [`R[${register}]`, 'undefined'];
  builder.emit(`if (${held} !== ${vacant} && !isLink(${held}, ${builder.nameOf(register)})) ${builder.exit}`);
  builder.emit(`${frameless ? '' : `${held} = `}r${register} = ${target};`);
  builder.narrow(register, Type.Unset);
}

/** `Global` or `Declare`. */
export function translateNamespaceLink(builder: Builder, op: Op): void {
  const { interp, namespace, binds } = builder.target;
  const site = builder.constant(builder.attachment(2));
  const { boxed, constant } = builder.boxed(builder.read(builder.operand(3), false));
  let found =
    op === Op.Global
      ? `targetAt(interp, interp.root, ${site}, ${boxed})`
      : `declaredAt(interp, ${builder.namespace}, ${site}, ${boxed})`;
  const home = op === Op.Global ? interp.global : namespace;
  const isSimple =
    typeof constant === 'string' && !isQualified(constant) && builder.attachment<NameSite>(2).suffix === '';
  const known = binds && isSimple ? home.variables.find(constant) : undefined;
  if (known !== undefined) {
    const variable = builder.constant(known);
    const isHome = op === Op.Global || builder.namespace === builder.constant(home);
    const sameHome = isHome ? '' : ` && ${builder.namespace} === ${builder.constant(home)}`;
    found = `${variable}.attached && ${variable}.link === undefined${sameHome} ? ${variable} : ${found}`;
  }
  link(builder, builder.operand(1), builder.scratch(found));
}

export function translateUpvar(builder: Builder): void {
  const { frameless, prelinked, speculates } = builder.target;
  const site = builder.attachment<NameSite>(2);
  const level = builder.read(builder.operand(3), false);
  const name = builder.value(builder.operand(4), false);
  const targetIn = (scope: string): string =>
    builder.scratch(`targetAt(interp, ${scope}, ${builder.constant(site)}, ${name})`);
  const register = builder.operand(1);
  if (level.constant === '#0') return link(builder, register, targetIn('interp.root'));
  if (speculates && level.constant === 0 && !site.hasSeenSimple) {
    const found = builder.scratch(`qualifiedTarget(interp, ${builder.namespace}, ${builder.constant(site)}, ${name})`);
    builder.emit(`if (${found} === undefined) ${builder.miss}`);
    return link(builder, register, found);
  }
  if (frameless && level.constant === 1 && prelinked === undefined)
    return link(builder, register, targetIn('interp.frame.scope'));
  builder.publish('it links to a level');
  const target = targetIn(`scopeAt(interp, f, ${builder.box(level)})`);
  builder.emit(`if (f.disturbed) ${builder.exit}`);
  link(builder, register, target);
}

export function translateComputedDeclaration(builder: Builder): void {
  const name = builder.value(builder.operand(2), false);
  builder.publish('it declares a computed name');
  builder.emit(`declareLocal(interp, f, ${builder.constant(builder.attachment(1))}, ${name});`);
  builder.emit(`if (f.disturbed) { pc = ${builder.code.after(builder.pc)}; ${builder.exit} }`);
}

export function translateBorrow(builder: Builder): void {
  const site = builder.attachment<Borrowing>(1);
  const name = builder.value(builder.operand(2), false);
  if (!builder.target.frameless) {
    builder.publish('');
    builder.emit(`${builder.constant(site)}.link(interp, f, ${name});`);
    builder.emit(`if (f.disturbed) { pc = ${builder.code.after(builder.pc)}; ${builder.exit} }`);
    return builder.emit(site.registers.map((register) => `r${register} = R[${register}];`).join(' '));
  }
  builder.emit(`if (${site.registers.map((register) => `r${register} !== UNBOUND`).join(' || ')}) ${builder.exit}`);
  // An entry that is itself a link has no value, so the first use of its cell finds the target.
  const variables = builder.scratch(`${builder.constant(site)}.variables(interp, ${builder.namespace}, ${name})`);
  site.registers.forEach((register, at) => {
    builder.emit(`r${register} = ${variables}[${at}];`);
    builder.narrow(register, Type.Unset);
  });
}

export function translateRefer(builder: Builder): void {
  const { speculates } = builder.target;
  const cache = builder.attachment<NameSite>(2);
  const site = builder.constant(cache);
  const given = builder.value(builder.operand(3), false);
  const key = builder.operand(4) === NONE ? undefined : builder.textOf(builder.read(builder.operand(4), false));
  const name = builder.scratch(
    key === undefined ? `${site}.name(interp, ${given})` : `${site}.nameWithKey(interp, ${given}, ${key})`,
  );
  const mayHaveKey = key !== undefined || cache.hasSeenElement || !speculates;
  if (!mayHaveKey) builder.emit(`if (${site}.key !== undefined) ${builder.miss}`);
  let variable: string;
  if (speculates && !cache.hasSeenSimple) {
    builder.emit(`if (!${name}.isQualified) ${builder.miss}`);
    variable = `${name}.inNamespace(interp, ${builder.namespace}, true)`;
  } else {
    builder.publish('it computes the name of a local');
    variable = builder.scratch(`${name}.inScope(interp, f.scope)`);
    builder.emit(`if (f.disturbed) ${builder.exit}`);
  }
  const first = builder.operand(1);
  builder.set(first, { type: Type.Value, boxed: variable });
  builder.set(first + 1, { type: Type.Text, boxed: `${name}.text` });
  builder.set(first + 2, {
    type: (mayHaveKey ? Type.Text : 0) | (key === undefined ? Type.Unset : 0),
    boxed: `${site}.key`,
  });
}

/** Whether a body has an `upvar 1`, which without a frame works only if its caller has one. */
export function linksToCaller(code: Bytecode): boolean {
  const { instructions, constants } = code;
  for (let pc = 0; pc < code.length; pc = code.after(pc)) {
    if (instructions[pc] === Op.Upvar && constants[~instructions[pc + 3]] === 1) return true;
  }
  return false;
}
