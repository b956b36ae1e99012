import { describe, expect, test } from 'vitest';
import { evaluate, withPredicates } from './support.js';

const tcl = withPredicates();

const ROW = `n 12 padded 007 hex -0x10 spaced { 1} empty {} name Éclair flag Yes words {red green 3} broken {a "b}
  born date(100) later date(2e2) box {w 3 h 4} parts {{n 1} {n 4} {m 0}} grid {{1 2} {2 3}} a.b dotted one 1 smile 😀`;

/** Each line of a table is a predicate. */
const lines = (table) =>
  (table ?? '')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

function topic(name, { holds, fails, errors }) {
  describe(name, () => {
    test.each(lines(holds))('%s', (source) => expect(evaluate(tcl, source, ROW)).toBe('1'));
    test.each(lines(fails))('not: %s', (source) => expect(evaluate(tcl, source, ROW)).toBe('0'));
    test.each(lines(errors))('error: %s', (source) => expect(evaluate(tcl, source, ROW)).toBe('PREDICATE EVAL'));
  });
}

topic('comparing', {
  holds: String.raw`
    padded == 7 AND hex == -16 AND padded < n
    n < '9' AND name > words
    missing == nil AND missing != 0 AND missing != '' AND empty != nil
    flag == TRUE AND one == YES AND TRUE == 1 AND FALSE < flag
    words == {'red', 'green', 3} AND {{1, 2}, {2, 3}} == grid AND empty == {}
    born < later AND born == CAST(100, 'NSDate') AND born == 'date(100)'
    smile > '\uFFFF'
    name ==[c] 'éCLAIR' AND name ==[d] 'Eclair' AND name ==[cd] 'eclair' AND name <[cd] 'f'
    n BETWEEN {12, 12} AND one BETWEEN grid[0]`,
  fails: `
    padded == '7'
    spaced == 1
    flag == 1
    n == TRUE
    '12' == 12
    missing < 1 OR missing >= 1 OR nil <= nil
    broken == {'a', 'b'}
    born == {1, 2}
    name ==[c] 'eclair'
    n BETWEEN {20, 10}
    missing BETWEEN {1, 2}`,
  errors: `
    born == 100
    born != n
    n < now()
    now() == 'today'
    name > 1
    '1' < 2
    {1} < {2}
    n BETWEEN {1, 2, 3}
    n BETWEEN missing`,
});

topic('logic', {
  holds: `
    TRUEPREDICATE OR 1 / 0 == 1
    NOT n == 1 OR n == 1
    TRUEPREDICATE OR TRUEPREDICATE AND FALSEPREDICATE
    ANY {1, 'a'} < 2
    ALL missing == 1 AND NONE empty == 1 AND ALL parts.n != 2
    ANY SELF == 'dotted'`,
  fails: `
    FALSEPREDICATE AND 1 / 0 == 1
    ALL {3, 'a'} < 2
    ANY missing == nil
    NONE words == 'red'
    ANY SELF == 'a.b'`,
  errors: `
    ANY 1 == 1
    ALL broken == 1`,
});

topic('text and membership', {
  holds: String.raw`
    name BEGINSWITH[cd] 'ec' AND name ENDSWITH 'air' AND words CONTAINS 'd gr'
    words CONTAINS 3 AND {'A'} CONTAINS[c] 'a' AND parts.n CONTAINS nil
    'green' IN words AND 'ee' IN 'green' AND 'RED' IN[c] words
    name LIKE '?cl*r' AND smile LIKE '?' AND 'a\nb' LIKE 'a*b' AND empty LIKE '**'
    '*?[a]' LIKE '\*\?[a]' AND 'a\\' LIKE 'a\\'
    name MATCHES[cd] 'e\S+' AND 'a-b:c' MATCHES 'a\-b\:c' AND 'ab' MATCHES 'a|ab'
    'PUBLIC.png' UTI-EQUALS 'public.PNG' AND 'public.source-code' UTI-CONFORMS-TO 'public.item'`,
  fails: String.raw`
    name BEGINSWITH '' OR name ENDSWITH '' OR name CONTAINS '' OR '' IN 'a'
    missing LIKE '*' OR name CONTAINS missing OR missing CONTAINS 1 OR 1 IN missing
    'ee' IN words
    'ab' LIKE 'a\*'
    'abc' MATCHES 'a|c'
    'public.png' UTI-CONFORMS-TO 'public.text' OR 'constructor' UTI-CONFORMS-TO 'public.item'`,
  errors: String.raw`
    n BEGINSWITH 1
    'a1' CONTAINS 1
    words CONTAINS {3}
    1 IN '123'
    1 IN 1
    name MATCHES 'a)(b'
    name MATCHES '\y'
    name MATCHES '(?i:a)'`,
});

topic('paths', {
  holds: `
    box.w == 3 AND SELF.box.SELF['h'] == 4 AND SELF['a.b'] == 'dotted' AND a.b == nil
    parts.n == {1, 4, nil} AND parts.z == nil AND {parts, box}.n == {{1, 4, nil}, nil}
    name.length == 6 AND smile.length == 1 AND 'abc'.length == 3 AND length == nil AND broken.length == 4
    words[one] == 'green' AND words[FIRST] == 'red' AND words[LAST] == 3 AND words[SIZE] == 3
    missing[0] == nil AND empty[FIRST] == nil AND missing[SIZE] == 0 AND SELF[0] == 12
    parts.@sum.n == 5 AND parts.n.@sum == 5 AND parts.@avg.n == 2.5 AND parts.n.@count == 3
    parts.@max.n == 4 AND words.@min == '3' AND box.@count == 4 AND @count == 17
    parts.@unionOfObjects.n[LAST] == 4 AND parts.@unionOfObjects.n.@count == 2 AND parts.@count.n == nil
    empty.@sum == 0 AND empty.@avg == nil AND missing.@max == nil
    grid.@unionOfArrays == {1, 2, 2, 3} AND grid.@distinctUnionOfArrays == {1, 2, 3}
    {padded, 7, '7', '007', nil}.@distinctUnionOfObjects == {7, '7'}
    {1, TRUE, 2}.@distinctUnionOfObjects.@count == 2`,
  errors: `
    words[3] == 1
    words[-1] == 1
    words[0.5] == 1
    words[nil] == 1
    words[TRUE] == 1
    words.@sum == 1
    'abc'.@count == 1
    {1}.@unionOfArrays == 1
    {born, n}.@distinctUnionOfObjects == 1`,
});

topic('arithmetic and functions', {
  holds: `
    9 / 2 == 4.5 AND -3 ** 2 == 9 AND 2 ** 3 ** 2 == 512 AND 10 - 2 - 3 == 5 AND n + padded * 2 == 26
    missing + 1 == nil AND -missing == nil AND sqrt(missing) == nil AND uppercase(missing) == nil
    median({10, 9, 1}) == 9 AND median({10, 9, 1, 2}) == 5.5 AND median({}) == nil
    mode({10, 2, 10, 2, 3}) == {2, 10} AND mode({}) == {}
    stddev({2, 4, 4, 4, 5, 5, 7, 9}) == 2 AND stddev({}) == nil
    count(words) == 3 AND sum(parts.n) == 5 AND average({1, 2}) == 1.5 AND min({n, 3}) == 3 AND max({n, 3}) == 12
    log(1000) == 3 AND ln(exp(0)) == 0 AND floor(-1.5) == -2 AND ceiling(-1.5) == -1 AND trunc(-1.5) == -1
    random() BETWEEN {0, 1} AND randomn(2) IN {0, 1} AND now() > CAST(7e8, 'NSDate')
    lowercase(name) == 'éclair' AND uppercase('a') == 'A' AND abs(hex) == 16
    CAST(born, 'NSNumber') == 100 AND CAST('date(5)', 'NSNumber') == 5 AND CAST(TRUE, 'NSNumber') == 1
    CAST(padded, 'NSString') == '007' AND CAST(2.50, 'NSString') == '2.5' AND CAST(nil, 'NSDate') == nil`,
  errors: `
    1 / 0 == 1
    sqrt(-1) == 1
    sum({1e308, 1e308}) == 1
    '1' + 1 == 2
    TRUE + 1 == 2
    born + 1 == 2
    randomn(0) == 0
    uppercase(1) == '1'
    CAST('5', 'NSDate') == nil
    CAST(flag, 'NSNumber') == 1
    CAST(now(), 'NSString') == ''`,
});

topic('variables', {
  holds: `
    $v := n + 1 == 13 AND $v * 2 == 26
    SUBQUERY(parts, $p, $p.n > one).n == {4}
    $v := 9 == 9 AND SUBQUERY(grid, $v, SUBQUERY($v, $v, $v > 2).@count == $v[SIZE] - 1).@count == 1 AND $v == 9`,
  errors: `
    $v == 1
    SUBQUERY(words, $v, TRUEPREDICATE).@count == $v`,
});

test('a variable lasts for one evaluation', () => {
  const token = tcl.call('predicate', 'create', '(binds == 1 AND $v := 1 == 1) OR $v == 1');
  expect(tcl.call('predicate', 'eval', token, { binds: 1 })).toBe('1');
  expect(() => tcl.call('predicate', 'eval', token, { binds: 0 })).toThrow('variable "$v" is not bound');
});

test('a pattern from the dict may change between evaluations', () => {
  const token = tcl.call('predicate', 'create', 's LIKE p');
  expect(['a*', 'b*', 'a*'].map((p) => tcl.call('predicate', 'eval', token, { s: 'ab', p }))).toEqual(['1', '0', '1']);
});
