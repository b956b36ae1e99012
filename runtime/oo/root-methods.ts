/** The methods of `oo::object` and `oo::class`. */
import { isError, tclError } from '../../vm/completion.js';
import { isQualified } from '../../vm/namespace.js';
import { type Value, toText } from '../../vm/values/value.js';
import { linkVariable } from '../../vm/variables/links.js';
import { lookupInNamespace, splitElement } from '../../vm/variables/lookup.js';
import { locate } from '../../vm/variables/operations.js';
import { scriptOf } from '../language/evaluation.js';
import { fullVariableName } from '../namespaces/resolution.js';
import { nativeBody } from './bodies.js';
import type { MethodCall } from './call.js';
import { methodNames } from './chains.js';
import { copyContents } from './copy.js';
import { allocate, construct, destroy } from './lifecycle.js';
import { toObject } from './lookup.js';
import { CONSTRUCTOR, type NativeMethod, type TclClass } from './model.js';
import type { ObjectSystem } from './system.js';

const evaluate: NativeMethod = (interp, { object, link }, words, skip) => {
  const label = (): string => `in "${link.chain.isPublic ? object.name : 'my'} eval" script`;
  return interp.inNamespace(object.namespace, words, () => interp.evalScript(scriptOf(words, skip), label));
};

const unknown: NativeMethod = (_interp, { object, link }, words, skip) => {
  const { isPublic } = link.chain;
  const names = methodNames(object, isPublic);
  const last = names.pop();
  const message =
    last === undefined
      ? `object "${object.name}" has no ${isPublic ? 'visible ' : ''}methods`
      : `unknown method "${toText(words[skip])}": must be ${names.length > 0 ? `${names.join(', ')} or ` : ''}${last}`;
  throw tclError(message, 'TCL', 'LOOKUP', 'METHOD', words[skip]);
};

const linkVariables: NativeMethod = (interp, { object }, words, skip) => {
  for (let at = skip; at < words.length; at++) {
    const name = toText(words[at]);
    if (isQualified(name)) {
      const message = `variable name "${name}" illegal: must not contain namespace separator`;
      throw tclError(message, 'TCL', 'UPVAR', 'INVERTED');
    }
    if (splitElement(name)[1] !== undefined) {
      throw tclError(`can't define "${name}": name refers to an element in an array`, 'TCL', 'UPVAR', 'LOCAL_ELEMENT');
    }
    linkVariable(interp, name, object.variable(name));
  }
  return '';
};

const variableName: NativeMethod = (interp, { object: { namespace } }, words, skip) => {
  const text = toText(words[skip]);
  const [name, key] = splitElement(text);
  const base = lookupInNamespace(interp, namespace, name, false);
  try {
    const variable = locate(base, name.startsWith('::') ? name : namespace.qualify(name), key, 'refer to');
    if (key !== undefined) return `${fullVariableName(base.target)}(${variable.name})`;
    variable.attach();
    return fullVariableName(variable);
  } catch (thrown) {
    throw isError(thrown) ? tclError(thrown.value, 'TCL', 'LOOKUP', 'VARIABLE', text) : thrown;
  }
};

/** A method of `oo::class` can be mixed into an object that is not a class. */
function classOf({ object }: MethodCall): TclClass {
  if (object.asClass !== undefined) return object.asClass;
  throw tclError(`object "${object.name}" is not a class`, 'TCL', 'OO', 'INSTANTIATE_NONCLASS');
}

function nonEmpty(noun: string, name: Value): string {
  if (toText(name) === '') throw tclError(`${noun} name must not be empty`, 'TCL', 'OO', 'EMPTY_NAME');
  return toText(name);
}

const createAnonymous: NativeMethod = (interp, call, words, skip) =>
  construct(interp, allocate(classOf(call)), words, skip);

const create: NativeMethod = (interp, call, words, skip) =>
  construct(interp, allocate(classOf(call), nonEmpty('object', words[skip])), words, skip + 1);

const createWithNamespace: NativeMethod = (interp, call, words, skip) => {
  const object = allocate(classOf(call), nonEmpty('object', words[skip]), nonEmpty('namespace', words[skip + 1]));
  return construct(interp, object, words, skip + 2);
};

const constructClass: NativeMethod = (interp, { object }, words, skip) =>
  words.length === skip ? '' : interp.invoke(['::oo::define', object.name, words[skip]]);

const cloned: NativeMethod = (interp, { object }, words, skip) => {
  copyContents(interp, toObject(interp, words[skip]).namespace, object.namespace);
  return '';
};

export function defineRootMethods({ rootClass, metaclass }: ObjectSystem): void {
  const core = (cls: TclClass, name: string, usage: string, exported: boolean, run: NativeMethod): void =>
    cls.define(name, nativeBody(`core method: "${name}"`, usage, run), exported);
  core(rootClass, 'destroy', '', true, (interp, { object }) => destroy(interp, object));
  core(rootClass, 'eval', 'arg ?arg ...?', false, evaluate);
  core(rootClass, 'unknown', 'method ?arg ...?', false, unknown);
  core(rootClass, 'variable', '?name ...?', false, linkVariables);
  core(rootClass, 'varname', 'varName', false, variableName);
  rootClass.define('<cloned>', nativeBody('method', 'originObject', cloned));
  core(metaclass, 'create', 'objectName ?arg ...?', true, create);
  core(metaclass, 'new', '?arg ...?', true, createAnonymous);
  core(metaclass, 'createWithNamespace', 'objectName namespaceName ?arg ...?', false, createWithNamespace);
  metaclass.setSpecial(CONSTRUCTOR, nativeBody('oo::class constructor', '?definitionScript?', constructClass));
  metaclass.object.definitions.setExported('new', false);
}
