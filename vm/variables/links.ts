/** `upvar`, `global` and `variable`. */
import { type Completion, tclError } from '../completion.js';
import type { Frame } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import { type Namespace, isQualified, splitName } from '../namespace.js';
import { asInteger } from '../values/number.js';
import { type Value, toText } from '../values/value.js';
import { extraLocals, isOwnLocal, lookupInNamespace, lookupVariable, placeVariable, splitElement } from './lookup.js';
import type { NameSite } from './name.js';
import { locate } from './operations.js';
import { UNBOUND, Variable, VariableTable, frameOf } from './variable.js';

function badLevel(level: string): Completion {
  return tclError(`bad level "${level}"`, 'TCL', 'LOOKUP', 'LEVEL', level);
}

/** The number in a level, which is a C `int`; negative if there is none. */
function levelNumber(word: Value): number {
  const number = asInteger(word);
  return typeof number === 'number' && Math.abs(number) <= 0xffffffff ? number | 0 : -1;
}

/** Whether the first argument of `uplevel` is meant as a level. */
export function looksLikeLevel(word: Value): boolean {
  if (typeof word === 'number') return word >= 0 || levelNumber(word) >= 0;
  const initial = toText(word)[0];
  return initial === '#' || (initial >= '0' && initial <= '9') || (initial <= '-' && levelNumber(word) >= 0);
}

/** The scope that a level such as `1` or `#0` means from `scope`. */
export function scopeAt(interp: Interpreter, scope: Frame, level: Value): Frame {
  if (level === 1 && scope.up !== undefined) return scope.up;
  if (level === 0) return scope;
  if (level === '#0') return interp.root;
  const text = toText(level);
  const absolute = text[0] === '#';
  const number = levelNumber(absolute ? text.slice(1) : level);
  if (number < 0) throw badLevel(text);
  const wanted = absolute ? number : scope.level - number;
  let found: Frame | undefined = scope;
  while (found !== undefined && found.level !== wanted) found = found.up;
  if (found === undefined) throw badLevel(text);
  return found;
}

/** The variable or element that `upvar` is to link to. */
export function linkTarget(interp: Interpreter, scope: Frame, text: string): Variable {
  if (text.charCodeAt(text.length - 1) !== 41) {
    return locate(lookupVariable(interp, scope, text), text, undefined, 'access');
  }
  const [name, key] = splitElement(text);
  return locate(lookupVariable(interp, scope, name), name, key, 'access');
}

/** The same, by way of an instruction's cache. */
export function targetAt(interp: Interpreter, scope: Frame, site: NameSite, text: Value): Variable {
  const name = site.name(interp, text);
  const variable = name.inScope(interp, scope);
  const isDirect = site.key === undefined && variable.attached && variable.link === undefined;
  return isDirect ? variable : locate(variable, name.text, site.key, 'access');
}

/** The variable that a proc declares, by way of an instruction's cache. */
export function declaredAt(interp: Interpreter, namespace: Namespace, site: NameSite, text: Value): Variable {
  const name = site.name(interp, text);
  const variable = site.key === undefined ? name.inNamespace(interp, namespace, false) : UNBOUND;
  if (variable === UNBOUND) return declareVariable(interp, { namespace, hasLocals: true }, toText(text) + site.suffix);
  if (variable.attached && variable.link === undefined) return variable;
  const { target } = variable;
  if (target === variable) variable.attach();
  return target;
}

/** How many links may wait in one frame. */
const MAX_WAITING = 8;

/** `variable` with a computed name, in a proc whose frame is the top one. */
export function declareLocal(interp: Interpreter, frame: Frame, site: NameSite, text: Value): void {
  const target = declaredAt(interp, frame.namespace, site, text);
  const { tail } = site.name(interp, text);
  const { unlisted } = frame;
  if (unlisted instanceof VariableTable || frame.code.locals.has(tail)) return linkVariable(interp, tail, target);
  let count = 0;
  for (let link = unlisted; link !== undefined; link = link.earlier) count++;
  frame.unlisted = { name: tail, target, earlier: unlisted };
  if (count === MAX_WAITING) extraLocals(frame);
}

/** The namespace variable that `variable` declares. */
export function declareVariable(
  interp: Interpreter,
  scope: Pick<Frame, 'namespace' | 'hasLocals'>,
  text: string,
): Variable {
  const known = scope.namespace.variables.find(text);
  if (known !== undefined) return known.target;
  if (splitElement(text)[1] !== undefined) {
    throw tclError(`can't define "${text}": name refers to an element in an array`, 'TCL', 'UPVAR', 'LOCAL_ELEMENT');
  }
  const base = lookupInNamespace(interp, scope.namespace, text, false);
  const variable = locate(base, text, undefined, scope.hasLocals ? 'access' : 'define');
  variable.attach();
  return variable;
}

/** The name that `global` and `variable` give to the local. */
export function linkName(name: string): string {
  return isQualified(name) ? splitName(name)[1] : name;
}

function checkReplaceable(own: Variable, name: string, target: Variable): void {
  if (own === target || (own.link === undefined && own.home === target.home && own.name === target.name)) {
    throw tclError("can't upvar from variable to itself", 'TCL', 'UPVAR', 'SELF');
  }
  if (own.watch !== undefined) {
    throw tclError(`variable "${name}" has traces: can't use for upvar`, 'TCL', 'UPVAR', 'TRACED');
  }
  if (own.isDefined) throw alreadyExists(name);
}

function alreadyExists(name: string): Completion {
  return tclError(`variable "${name}" already exists`, 'TCL', 'UPVAR', 'EXISTS');
}

/** Makes the local in a register of a proc's frame stand for `target`. */
export function linkRegister(frame: Frame, register: number, target: Variable): void {
  const held = frame.registers[register];
  if (held !== undefined) {
    const name = frame.code.names[register];
    if (!(held instanceof Variable)) throw alreadyExists(name);
    if (isOwnLocal(frame, name, held)) {
      checkReplaceable(held, name, target);
      held.link = target;
    }
  }
  placeVariable(frame, register, target);
}

/** Makes a name in the current scope stand for `target`. */
export function linkVariable(interp: Interpreter, name: string, target: Variable): void {
  const scope = interp.frame.scope;
  const isLocal = scope.hasLocals && !isQualified(name);
  if (!isLocal && frameOf(target) !== undefined) {
    const message = `bad variable name "${name}": can't create namespace variable that refers to procedure variable`;
    throw tclError(message, 'TCL', 'UPVAR', 'INVERTED');
  }
  if (splitElement(name)[1] !== undefined) {
    const message = `bad variable name "${name}": can't create a scalar variable that looks like an array element`;
    throw tclError(message, 'TCL', 'UPVAR', 'LOCAL_ELEMENT');
  }
  const register = isLocal ? scope.code.locals.get(name) : undefined;
  if (register === undefined) {
    const own = isLocal ? extraLocals(scope).variable(name) : lookupInNamespace(interp, scope.namespace, name, false);
    if (own === UNBOUND) locate(own, name, undefined, 'create');
    checkReplaceable(own, name, target);
    if (own.link !== undefined) interp.disturbFrames();
    own.link = target;
    own.attach();
  } else {
    linkRegister(scope, register, target);
    scope.disturbed = true;
  }
  if (isLocal) forgetBindings(interp.frame, scope, name);
}

/** Scripts that are running in a proc's scope must look a relinked name up again. */
function forgetBindings(top: Frame, scope: Frame, name: string): void {
  for (let frame: Frame | undefined = top; frame !== undefined && frame !== scope; frame = frame.caller) {
    const register = frame.scope === scope ? frame.code.names.indexOf(name) : -1;
    if (register < 0) continue;
    frame.registers[register] = UNBOUND;
    frame.disturbed = true;
  }
}
