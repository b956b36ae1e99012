/** Names of variables, taken apart once, with what each last meant. */
import { InstructionCache } from '../caches.js';
import type { Frame } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import { type Namespace, findNamespace, isQualified, splitName } from '../namespace.js';
import { Char } from '../values/list-syntax.js';
import { type Value, toText } from '../values/value.js';
import { boxLocal, unlistedLocal } from './lookup.js';
import { UNBOUND, Variable } from './variable.js';

const MAX_NAMES = 1 << 14;
const MAX_NAME_LENGTH = 200;

/** The name of a scalar or a whole array. */
export class Name {
  readonly isQualified: boolean;
  readonly isAbsolute: boolean;
  readonly hasParenthesis: boolean;
  readonly qualifiers: string;
  readonly tail: string;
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

  constructor(readonly text: string) {
    this.isQualified = isQualified(text);
    this.isAbsolute = this.isQualified && text.startsWith('::');
    this.hasParenthesis = text.includes('(');
    const parts = this.isQualified ? splitName(text) : undefined;
    this.qualifiers = parts === undefined ? '' : parts[0];
    this.tail = parts === undefined ? text : parts[1];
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
    const own = near?.variables.entries.get(tail);
    const far =
      own === undefined && orGlobal && !this.isAbsolute ? findNamespace(interp, interp.global, qualifiers) : undefined;
    const other = far?.variables.entries.get(tail);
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
    return this.variable.home === variables ? this.variable : new Variable(variables, this.tail, false);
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

  /** @param isFixed Whether it is always given the same name, which it then shares with no other site. */
  constructor(readonly isFixed: boolean) {
    super();
  }

  blank(): NameSite {
    return new NameSite(this.isFixed);
  }

  /** The name without its key, which is left in `key`. */
  name(interp: Interpreter, given: Value): Name {
    return given === this.given ? (this.found as Name) : this.read(interp, given);
  }

  /** The same for `array(key)`. */
  nameWithKey(interp: Interpreter, array: Value, key: string): Name {
    const name = this.name(interp, array);
    if (this.isOpen) return this.read(interp, `${toText(array)}(${key})`);
    this.key = key;
    return name;
  }

  private read(interp: Interpreter, given: Value): Name {
    const text = toText(given);
    const isElement = text !== '' && text.charCodeAt(text.length - 1) === Char.CloseParenthesis;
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
