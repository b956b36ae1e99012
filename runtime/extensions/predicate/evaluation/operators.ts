/** What each comparison operator tests. */
import { evaluationError } from '../errors.js';
import { likeMatcher } from '../patterns/like.js';
import { regexpMatcher } from '../patterns/regexp.js';
import type { Operator, Options } from '../syntax/tree.js';
import { isEqual, order } from './comparing.js';
import { FOLDS, type Fold, type Matcher } from './text.js';
import { type Context, type Value, isRaw, isText, toCollection, toText } from './values.js';

export type Test = (left: Value, right: Value, context: Context) => boolean;

export function testOf(operator: Operator, options: Options): Test {
  const fold = FOLDS[options];
  switch (operator) {
    case '==':
      return (left, right, context) => isEqual(left, right, fold, context);
    case '!=':
      return (left, right, context) => !isEqual(left, right, fold, context);
    case '<':
      return (left, right) => order(left, right, fold) < 0;
    case '<=':
      return (left, right) => order(left, right, fold) <= 0;
    case '>':
      return (left, right) => order(left, right, fold) > 0;
    case '>=':
      return (left, right) => order(left, right, fold) >= 0;
    case 'BETWEEN':
      return isBetween;
    case 'IN':
      return inTest(fold);
    case 'CONTAINS':
      return containsTest(fold);
    case 'BEGINSWITH':
      return textTest(fold, (prefix) => (subject) => prefix !== '' && subject.startsWith(prefix));
    case 'ENDSWITH':
      return textTest(fold, (suffix) => (subject) => suffix !== '' && subject.endsWith(suffix));
    case 'LIKE':
      return textTest(fold, likeMatcher);
    case 'MATCHES':
      return textTest(FOLDS[options.includes('d') ? 'd' : ''], (source) => regexpMatcher(source, options[0] === 'c'));
    case 'UTI-EQUALS':
      return textTest(caseless(options), (type) => (subject) => subject === type);
    case 'UTI-CONFORMS-TO':
      return textTest(caseless(options), (type) => (subject) => conformsTo(subject, type));
  }
}

function isBetween(value: Value, range: Value, context: Context): boolean {
  const bounds = toCollection(range, context);
  if (bounds.length !== 2) throw evaluationError(`BETWEEN needs two bounds but got ${bounds.length}`);
  return order(value, bounds[0], FOLDS['']) >= 0 && order(value, bounds[1], FOLDS['']) <= 0;
}

function inTest(fold: Fold): Test {
  const hasSubstring = substringTest(fold);
  return (part, whole, context) =>
    typeof whole === 'string' ? hasSubstring(whole, part, context) : hasElement(whole, part, fold, context);
}

function containsTest(fold: Fold): Test {
  const hasSubstring = substringTest(fold);
  return (whole, part, context) => {
    const isCollection = isRaw(whole) ? part !== null && !isText(part) && !Array.isArray(part) : Array.isArray(whole);
    return isCollection ? hasElement(whole, part, fold, context) : hasSubstring(whole, part, context);
  };
}

function hasElement(collection: Value, wanted: Value, fold: Fold, context: Context): boolean {
  for (const element of toCollection(collection, context)) {
    context.call.checkLimits();
    if (isEqual(element, wanted, fold, context)) return true;
  }
  return false;
}

function substringTest(fold: Fold): Test {
  return textTest(fold, (part) => (subject) => part !== '' && subject.includes(part));
}

/** It keeps the matcher for the last pattern, so one that is written in the predicate is prepared once. */
function textTest(fold: Fold, prepare: (pattern: string) => Matcher): Test {
  let last: { readonly pattern: string; readonly matches: Matcher } | undefined;
  return (left, right, context) => {
    if (left === null || right === null) return false;
    const subject = toText(left);
    const pattern = toText(right);
    if (last?.pattern !== pattern) last = { pattern, matches: prepare(fold(pattern)) };
    return last.matches(fold(subject), context.call);
  };
}

function caseless(options: Options): Fold {
  return FOLDS[options.includes('d') ? 'cd' : 'c'];
}

const PARENT_TYPES: Readonly<Record<string, string>> = {
  'public.folder': 'public.item',
  'public.data': 'public.item',
  'public.text': 'public.data',
  'public.image': 'public.data',
  'com.adobe.pdf': 'public.data',
  'public.plain-text': 'public.text',
  'public.html': 'public.text',
  'public.xml': 'public.text',
  'public.source-code': 'public.plain-text',
  'public.png': 'public.image',
  'public.jpeg': 'public.image',
};

function conformsTo(type: string, ancestor: string): boolean {
  return type === ancestor || (Object.hasOwn(PARENT_TYPES, type) && conformsTo(PARENT_TYPES[type], ancestor));
}
