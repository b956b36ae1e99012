import { expect, test } from 'vitest';
import { createInterpreter } from '../../../runtime/interpreter.js';
import { Detail } from '../../../runtime/regexp/match.js';
import { NativeMatcher } from '../../../runtime/regexp/native/matcher.js';
import { Pattern } from '../../../runtime/regexp/pattern.js';
import { randomPatterns } from '../../support/random-patterns.mjs';

const interp = createInterpreter();
const nativeFor = (source) => NativeMatcher.for(new Pattern(source, 0).automaton);

function shown(match, detail, groupCount) {
  const groups = Array.from({ length: detail === Detail.Span ? 1 : groupCount + 1 }, (_item, group) => group);
  const show = (group) => (detail === Detail.GroupTexts ? match.textOf(group) : match.indicesOf(group));
  return match && `${match.start}: ${groups.map(show).join('/')}`;
}

test('the native engine agrees with the automaton wherever analysis lets it run', { timeout: 600_000 }, () => {
  const random = randomPatterns(Number(process.env.REGEXP_SEED ?? 20240));
  const rounds = Number(process.env.REGEXP_ROUNDS ?? 800);
  const differences = [];
  let withGroups = 0;
  for (let round = 0; round < rounds; round++) {
    const { source, syntax, automaton, groupCount } = new Pattern(
      round % 4 === 0 ? random.flat() : random.pattern(),
      0,
    );
    const native = (round % 3 === 0 ? undefined : NativeMatcher.forShape(syntax)) ?? NativeMatcher.for(automaton);
    if (native === undefined) continue;
    if (groupCount > 0 && native.provides(Detail.GroupTexts)) withGroups++;
    const details = [Detail.Span, Detail.GroupTexts, Detail.GroupPositions].filter((one) => native.provides(one));
    for (let trial = 0; trial < 40; trial++) {
      const text = random.text();
      const from = trial % 4 === 0 ? random.below(text.length + 1) : 0;
      if (native.test(text) !== automaton.test(interp, text)) differences.push({ source, text });
      for (const detail of details) {
        const start = automaton.locate(interp, text, from);
        const located = start < 0 ? undefined : shown(native.matchAt(text, from, start, detail), detail, groupCount);
        const actual = shown(native.find(text, from, detail), detail, groupCount);
        const expected = shown(automaton.find(interp, text, from, detail), detail, groupCount);
        if (actual !== expected || located !== expected)
          differences.push({ source, text, from, actual, located, expected });
      }
    }
  }
  expect(differences.slice(0, 5)).toEqual([]);
  expect(withGroups).toBeGreaterThan(rounds / 20);
});

test.each([
  '^(\\S+) - (\\S+) \\[([^\\]]+)\\] "([A-Z]+)"',
  '^\\s*(\\w+)\\s*=\\s*(.*)$',
  '(.*)/(.*)',
  '(?i)\\.(png|jpe?g|css|js)$',
  '<(.*?)>',
  '^(.*?)=(.*)$',
  '^([-+]?)(\\d+)(\\.\\d*)?$',
  '\\m(\\w+)@((?:\\w+\\.)+\\w+)\\M',
  '^(?!#)(\\d{1,3})(?:\\.(\\d{1,3})){3}',
])('%s is native, with its groups', (source) => {
  expect(nativeFor(source).provides(Detail.GroupTexts)).toBe(true);
});

test.each(['in|int', 'x?(xy)?', '(\\w+)=(.*?);'])('%s is native only to test for a match', (source) => {
  expect(nativeFor(source).provides(Detail.Span)).toBe(false);
});

test.each(['(a*)*b', '^(a+)+$', '^(a|aa)*$', '^(\\w+\\s?)*$', '(?=(?:a|a)*b)', '(a)\\1'])(
  '%s is never native',
  (source) => {
    expect(nativeFor(source)).toBeUndefined();
  },
);

const onFirstUse = (source) => NativeMatcher.forShape(new Pattern(source, 0).syntax);

test.each(['^([-+]?)(\\d+)(\\.\\d*)?$', '"([^\\\\"]*(?:\\\\.[^\\\\"]*)*)"', '\\m(get|set) (\\w+)\\M', ', (or )?'])(
  '%s is native with its groups from its first use',
  (source) => {
    expect(onFirstUse(source).provides(Detail.GroupTexts)).toBe(true);
  },
);

test('a choice that the next character does not decide is native from its first use, for less', () => {
  const provided = (source) => [Detail.Span, Detail.GroupTexts].map((detail) => onFirstUse(source).provides(detail));
  expect(provided('(in|int)')).toEqual([false, false]);
  expect(provided('x(|y)')).toEqual([false, false]);
  expect(provided('(in|int)$')).toEqual([true, false]);
  expect(['(a*)*b', '^(a|aa)*$', '(a)\\1', '(a|a)'.repeat(20)].map(onFirstUse)).toEqual(Array(4).fill(undefined));
});

test('a pattern that may fail late goes over a long text at once only if its runs there are short', () => {
  const covers = (source, text) => onFirstUse(source).coversWhole(interp, text);
  expect(covers(' *;', 'a   b '.repeat(500))).toBe(true);
  expect(covers(' *;', ' '.repeat(3000))).toBe(false);
  expect(covers(' *;', `${'a '.repeat(500)}${' '.repeat(64)}`)).toBe(false);
  expect(covers('(?:ab)*;', 'ab'.repeat(500))).toBe(false);
});

test('a repetition that cannot give way to what follows it does not raise the degree', () => {
  const isLinear = (source) => NativeMatcher.forShape(new Pattern(source, 0).syntax).isLinear;
  expect(['^a*b+c', '^\\d+\\s+x'].map(isLinear)).toEqual([true, true]);
  expect(['^a*a*b', '^a*b*a*c', '^\\w+\\d+x', 'a*b'].map(isLinear)).toEqual([false, false, false, false]);
});

test('the higher the degree, the shorter the texts that are searched natively', () => {
  const longest = (source, user = interp) =>
    [1e7, 3000, 100, 20, 0].find((length) => nativeFor(source).searching.covers(user, length));
  expect(['[0-9]+', '^a*b', '^a*a*b', 'a*b', 'a*a*b'].map((source) => longest(source))).toEqual([
    1e7, 1e7, 3000, 100, 20,
  ]);
  const watched = createInterpreter();
  watched.addPoller(() => {});
  expect(['[0-9]+', '^a*a*b'].map((source) => longest(source, watched))).toEqual([3000, 100]);
});
