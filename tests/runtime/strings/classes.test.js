import { expect, test } from 'vitest';
import { CLASSES, WORD } from '../../../runtime/regexp/syntax/classes.js';
import { CLASS_MEMBERS, CLASS_TESTS } from '../../../runtime/strings/characters.js';

const CODES = Array.from({ length: 0x180 }, (_item, code) => code);
const membersOf = (members) => CODES.filter((code) => new RegExp(`[${members}]`, 'u').test(String.fromCharCode(code)));

test.each(Object.keys(CLASS_MEMBERS))('`string is %s` has the members that the platform gives', (name) => {
  expect(CODES.filter(CLASS_TESTS[name])).toEqual(membersOf(CLASS_MEMBERS[name]));
});

test.each(Object.entries({ ...CLASSES, word: WORD }))('so has [:%s:], however it is asked', (_name, named) => {
  const expected = membersOf(named.members);
  const within = (ranges) => CODES.filter((code) => ranges.some(([first, last]) => first <= code && code <= last));
  expect(CODES.filter((code) => named.has(code))).toEqual(expected);
  expect(within(named.ranges())).toEqual(expected);
  expect(within(named.ranges(true))).toEqual(expected.filter((code) => code <= 0xff));
});
