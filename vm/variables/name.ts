/** Names of variables, taken apart once, with what each last meant. */
import { InstructionCache } from '../caches.js';
import type { Frame } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import { type Namespace, findNamespace, isQualified, splitName } from '../namespace.js';
import { codeAt } from '../values/code-units.js';
import { interned } from '../values/interning.js';
import { Char } from '../values/list-syntax.js';
import { tclHash } from '../values/text-hash.js';
import { type Value, toText } from '../values/value.js';
import { boxLocal, unlistedLocal } from './lookup.js';
import { UNBOUND, Variable } from './variable.js';

const MAX_NAMES = 1 << 12;
const MAX_NAME_LENGTH = 200;

/** The name of a scalar or a whole array. */
export class Name {
  readonly isQualified: boolean;
  readonly isAbsolute: boolean;
  readonly hasParenthesis: boolean;
  readonly qualifiers: string;
  readonly tail: string;
  private readonly hash: number;
  /** Whether the variable found last is what the name means until that is unset: no nearer namespace can gain one. */
  isSettled = false;
  /** The locals among which it was last sought, and its register there or -1. */
  private locals: ReadonlyMap<string, number> | undefined = undefined;
  private register = -1;
  /** The namespace variable found last. */
  private variable = UNBOUND;
  /** For a qualified name whose answer can be used again: that variable's namespace, and where the search began. */
  private home: Namespace | undefined = undefined;
  private context: Namespace | undefined = undefined;
  /** If it was found from `::` for want of such a namespace in the context: the context's `births` then. Otherwise -1. */
  private births = -1;

  constructor(public text: string) {
    this.isQualified = isQualified(text);
    this.isAbsolute = this.isQualified && text.startsWith('::');
    this.hasParenthesis = text.includes('(');
    const parts = this.isQualified ? splitName(text) : undefined;
    this.qualifiers = parts === undefined ? '' : parts[0];
    this.tail = parts === undefined ? text : parts[1];
    this.hash = tclHash(interned(this.tail));
  }

  isIn(home: Namespace): boolean {
    return this.home === home;
  }

  /** Makes an absolute name that of the same tail in another namespace, which is reachable. */
  moveTo(home: Namespace, text: string): void {
    this.text = text;
    this.home = home;
    this.variable = home.variables.variable(this.tail, this.hash);
  }

  /** As `lookupVariable`. */
  inScope(interp: Interpreter, scope: Frame): Variable {
    if (this.isQualified || !scope.hasLocals) return this.inNamespace(interp, scope.namespace, true);
    this.isSettled = true;
    const register = this.registerIn(scope);
    return register >= 0 ? boxLocal(scope, register) : unlistedLocal(scope, this.text);
  }

  /** The register that a proc's frame has for it, or -1. */
  registerIn({ code: { locals } }: Frame): number {
    if (locals === this.locals) return this.register;
    this.locals = locals;
    return (this.register = locals.get(this.text) ?? -1);
  }

  /** As `lookupInNamespace`. */
  inNamespace(interp: Interpreter, context: Namespace, orGlobal: boolean): Variable {
    const { variable, home } = this;
    if (!this.isQualified) {
      this.isSettled = true;
      return variable.attached && variable.home === context.variables
        ? variable
        : this.search(interp, context, orGlobal);
    }
    const holds =
      variable.attached &&
      home !== undefined &&
      home.isReachable &&
      (this.isAbsolute ||
        (context === this.context && (this.births < 0 || (orGlobal && this.births === context.births))));
    return holds ? variable : this.search(interp, context, orGlobal);
  }

  private search(interp: Interpreter, context: Namespace, orGlobal: boolean): Variable {
    const { qualifiers, tail } = this;
    const near = this.isAbsolute && this.home?.isReachable ? this.home : findNamespace(interp, context, qualifiers);
    const own = near?.variables.find(tail, this.hash);
    const far =
      own === undefined && orGlobal && !this.isAbsolute ? findNamespace(interp, interp.global, qualifiers) : undefined;
    const other = far?.variables.find(tail, this.hash);
    this.isSettled = other === undefined || near === undefined;
    this.context = context;
    this.births = other === undefined ? -1 : context.births;
    this.home =
      other === undefined
        ? near
        : near === undefined && !context.children.has(qualifiers.split('::', 1)[0])
          ? far
          : undefined;
    return (this.variable = own ?? other ?? (near === undefined ? UNBOUND : this.standIn(near)));
  }

  private standIn({ variables }: Namespace): Variable {
    return this.variable.home === variables ? this.variable : new Variable(variables, this.tail, false, this.hash);
  }
}

/** An interpreter's recent names. */
export class Names {
  private readonly known = new Map<string, Name>();

  of(text: string): Name {
    return this.known.get(text) ?? this.add(text);
  }

  private add(text: string): Name {
    const name = new Name(text);
    if (this.known.size >= MAX_NAMES) this.known.clear();
    if (text.length <= MAX_NAME_LENGTH) this.known.set(text, name);
    return name;
  }
}

/** The name that an instruction was last given, which may be that of an element. */
export class NameSite extends InstructionCache {
  /** The key in that name, if it has one. */
  key: string | undefined = undefined;
  /** Whether it has ever had the name of an element, and whether one that is not qualified. */
  hasSeenElement = false;
  hasSeenSimple = false;
  private given: Value | undefined = undefined;
  private found: Name | undefined = undefined;
  /** Whether that has a parenthesis in it. */
  private isOpen = false;

  /** For a site with a `suffix`: the name that is moved from namespace to namespace. */
  private roaming: Name | undefined = undefined;

  /**
   * @param isFixed Whether it is always given the same name, which it then shares with no other site.
   * @param suffix What follows each text that it is given, such as the `::count` of `${object}::count`. The whole
   *   name then need not be looked at.
   */
  constructor(
    readonly isFixed: boolean,
    readonly suffix = '',
  ) {
    super();
  }

  blank(): NameSite {
    return new NameSite(this.isFixed, this.suffix);
  }

  /** The name without its key, which is left in `key`. */
  name(interp: Interpreter, given: Value): Name {
    if (this.suffix === '')
      return given === this.given ? (this.found as Name) : this.read(interp, toText(given), given);
    const home = interp.namespaces.find(given);
    if (home === undefined) return this.read(interp, toText(given) + this.suffix, undefined);
    const name = (this.roaming ??= new Name(this.suffix));
    if (!name.isIn(home)) name.moveTo(home, home.fullName + this.suffix);
    this.key = undefined;
    this.isOpen = false;
    return name;
  }

  /** The same for `array(key)`. */
  nameWithKey(interp: Interpreter, array: Value, key: string): Name {
    const name = this.name(interp, array);
    if (this.isOpen) return this.read(interp, `${toText(array)}${this.suffix}(${key})`, undefined);
    this.key = key;
    return name;
  }

  private read(interp: Interpreter, text: string, given: Value | undefined): Name {
    const isElement = text !== '' && codeAt(text, text.length - 1) === Char.CloseParenthesis;
    const open = isElement ? text.indexOf('(') : -1;
    const base = open < 0 ? text : text.slice(0, open);
    const name = this.isFixed ? new Name(base) : interp.names.of(base);
    this.key = open < 0 ? undefined : text.slice(open + 1, -1);
    this.isOpen = open >= 0 || name.hasParenthesis;
    this.hasSeenElement ||= open >= 0;
    this.hasSeenSimple ||= !name.isQualified;
    this.given = typeof given === 'object' ? text : given;
    return (this.found = name);
  }
}
