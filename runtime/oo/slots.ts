/** `oo::Slot`, and its instances: the lists of filters, mixins, superclasses and variables in definitions. */
import type { Outcome } from '../../vm/commands/command.js';
import { Completion, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { isQualified } from '../../vm/namespace.js';
import { List, toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { splitElement } from '../../vm/variables/lookup.js';
import { forwardBody, nativeBody } from './bodies.js';
import { callMethod, passOn } from './call.js';
import { definedClass, misuse, outerClass, ownDefinitions } from './define.js';
import { classNames } from './introspection.js';
import { allocate } from './lifecycle.js';
import { type Definitions, type NativeMethod, TclClass, type TclObject } from './model.js';
import type { ObjectSystem } from './system.js';

const DEFAULT_OPERATION = '--default-operation';

/** Calls a method of a slot from the current level, where the definition is being made. */
function ask(interp: Interpreter, slot: TclObject, method: string, args: readonly Value[] = []): Outcome {
  return callMethod(interp, slot, [slot.namespace.qualify('my'), method, ...args], false);
}

const replace: NativeMethod = (interp, { object }, words, skip) =>
  ask(interp, object, 'Set', [new List(words.slice(skip))]);

const append: NativeMethod = (interp, { object }, words, skip) =>
  interp.andThen(
    () => ask(interp, object, 'Get'),
    (old) =>
      old instanceof Completion
        ? interp.raise(old)
        : ask(interp, object, 'Set', [new List([...toList(old), ...words.slice(skip)])]),
  );

const unknown: NativeMethod = (interp, call, words, skip) => {
  const args = words.slice(skip);
  if (args.length === 0 || toText(args[0])[0] !== '-') return ask(interp, call.object, DEFAULT_OPERATION, args);
  return passOn(interp, call, call.link.next, interp.scope, words, skip);
};

const unimplemented: NativeMethod = () => {
  throw tclError('unimplemented');
};

function createSlotClass({ metaclass }: ObjectSystem): TclClass {
  const cls = allocate(metaclass, '::oo::Slot').asClass as TclClass;
  const method = (name: string, usage: string, run: NativeMethod): void =>
    cls.define(name, nativeBody('method', usage, run), name[0] === '-');
  method('Get', '', unimplemented);
  method('Set', 'list', unimplemented);
  method('-set', '?arg ...?', replace);
  method('-append', '?arg ...?', append);
  method('-clear', '', replace);
  method('unknown', '?arg ...?', unknown);
  cls.define(DEFAULT_OPERATION, forwardBody(['my', '-append']));
  cls.setExported('destroy', false);
  return cls;
}

/** A list in the definitions of a class or an object. */
interface Property<Target> {
  readonly name: string;
  /** What the usage of `Set` calls its argument. */
  readonly parameter: string;
  /** Whether a plain use of the slot replaces the list, rather than adding to it. */
  readonly replaces: boolean;
  get(target: Target): Value;
  set(interp: Interpreter, target: Target, items: readonly Value[]): void;
}

const FILTERS: Property<Definitions> = {
  name: 'filter',
  parameter: 'filterList',
  replaces: false,
  get: ({ filters }) => new List([...filters]),
  set(_interp, target, names) {
    target.filters = names.map(toText);
    target.changed();
  },
};

const MIXINS: Property<Definitions> = {
  name: 'mixin',
  parameter: 'mixinList',
  replaces: true,
  get: ({ mixins }) => classNames(mixins),
  set(interp, target, names) {
    const toMixin = (name: Value): TclClass => {
      const mixin = outerClass(interp, name, 'may only mix in classes');
      if (!(target instanceof TclClass && mixin.reaches(target))) return mixin;
      throw tclError('may not mix a class into itself', 'TCL', 'OO', 'SELF_MIXIN');
    };
    target.setMixins(names.map(toMixin));
  },
};

const SUPERCLASSES: Property<TclClass> = {
  name: 'superclass',
  parameter: 'superclassList',
  replaces: true,
  get: ({ superclasses }) => classNames(superclasses),
  set(interp, target, names) {
    const { rootClass, metaclass } = target.object.system;
    if (target === rootClass) throw misuse('may not modify the superclass of the root object');
    const superclasses: TclClass[] = [];
    for (const name of names) {
      const superclass = outerClass(interp, name, 'only a class can be a superclass');
      if (superclasses.includes(superclass)) {
        throw tclError('class should only be a direct superclass once', 'TCL', 'OO', 'REPETITIOUS');
      }
      if (superclass.reaches(target)) {
        throw tclError('attempt to form circular dependency graph', 'TCL', 'OO', 'CIRCULARITY');
      }
      superclasses.push(superclass);
    }
    const fallback = target !== metaclass && target.reaches(metaclass) ? metaclass : rootClass;
    target.setSuperclasses(names.length > 0 ? superclasses : [fallback]);
  },
};

function declarableName(word: Value): string {
  const name = toText(word);
  if (!isQualified(name) && splitElement(name)[1] === undefined) return name;
  const fault = isQualified(name) ? 'contain namespace separators' : 'refer to an array element';
  throw tclError(`invalid declared variable name "${name}": must not ${fault}`, 'TCL', 'OO', 'BAD_DECLVAR');
}

const VARIABLES: Property<Definitions> = {
  name: 'variable',
  parameter: 'filterList', // As tclsh has it.
  replaces: false,
  get: ({ variables }) => new List([...variables]),
  set(_interp, target, names) {
    target.variables = [...new Set(names.map(declarableName))];
    target.changed();
  },
};

function createSlot<Target>(
  slotClass: TclClass,
  definer: string,
  target: (interp: Interpreter) => Target,
  property: Property<Target>,
): void {
  const name = `${definer}::${property.name}`;
  const { definitions } = allocate(slotClass, `::oo::${name}`);
  const set: NativeMethod = (interp, _call, words, skip) => {
    property.set(interp, target(interp), toList(words[skip]));
    return '';
  };
  definitions.define(
    'Get',
    nativeBody(`core method: ${name} Getter`, '', (interp) => property.get(target(interp))),
  );
  definitions.define('Set', nativeBody(`core method: ${name} Setter`, property.parameter, set));
  if (property.replaces) definitions.define(DEFAULT_OPERATION, forwardBody(['my', '-set']));
}

export function createSlots(system: ObjectSystem): void {
  const slotClass = createSlotClass(system);
  for (const property of [FILTERS, MIXINS, SUPERCLASSES, VARIABLES]) {
    createSlot<TclClass>(slotClass, 'define', definedClass, property);
  }
  for (const property of [FILTERS, MIXINS, VARIABLES]) createSlot(slotClass, 'objdefine', ownDefinitions, property);
}
