import fc from 'fast-check';
import { expect, test } from 'vitest';
import { format } from '../../../../runtime/extensions/predicate/syntax/format.js';
import { parse } from '../../../../runtime/extensions/predicate/syntax/parser.js';
import { canonical, evaluate, withPredicates } from './support.js';

const tcl = withPredicates();
const holds = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 8613, numRuns });
const oneOf = (words) => fc.constantFrom(...words.split(' '));
/** Text with each hole filled by an arbitrary. */
const text = (parts, ...holes) => fc.tuple(...holes).map((fills) => String.raw({ raw: parts }, ...fills));

const escaped = (minLength) =>
  fc
    .oneof(
      fc.fullUnicodeString({ minLength, maxLength: 3 }),
      fc.string16bits({ minLength, maxLength: 3 }),
      fc.string({ minLength }),
    )
    .map((name) => name.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`));

const key = fc.oneof({ weight: 5, arbitrary: oneOf('a b c length count #size #In uti equals é') }, escaped(1));
const aggregate = oneOf('@count @sum @avg @min @max @unionOfObjects @distinctUnionOfObjects @distinctUnionOfArrays');
const operator = oneOf(
  '= == != <> < =< > => BETWEEN in CONTAINS[c] BEGINSWITH[dc] ENDSWITH like[D] MATCHES UTI-EQUALS uti-conforms-to',
);
const atom = fc.oneof(
  key,
  oneOf(`0 1 2 007 .5 0x10 1e21 1e-7 YES false nil self $v $w 'a' "a*" '\\d"' '' {} @count`),
  text`'${escaped(0)}'`,
);

const { predicate } = fc.letrec((tie) => {
  const [expression, operand, predicate] = [tie('expression'), tie('operand'), tie('predicate')];
  const nesting = { depthIdentifier: 'tree', maxDepth: 7, depthSize: 'medium' };
  return {
    operand: fc.oneof(
      nesting,
      atom,
      text`(${expression})`,
      text`${operand}.${fc.oneof(key, aggregate, oneOf('SELF'))}`,
      text`${operand}[${fc.oneof(oneOf('first LAST size'), expression)}]`,
      text`{${expression},${expression}}`,
      text`${oneOf('abs COUNT sum: mode median stddev max uppercase')}(${expression})`,
      text`cast(${expression}, '${oneOf('NSDate NSNumber NSString')}')`,
      text`subquery(${expression}, $v, ${predicate})`,
    ),
    expression: fc.oneof(
      nesting,
      operand,
      text`-${expression}`,
      text`${expression}${oneOf('+ - * / **')} ${expression}`,
      text`($w := ${expression})`,
    ),
    predicate: fc.oneof(
      nesting,
      text`${fc.constantFrom('', '', '', 'some', 'ALL', 'none')} ${expression} ${operator} ${expression}`,
      text`${oneOf('not !')} ${predicate}`,
      text`(${predicate})`,
      text`${predicate} ${oneOf('and && OR ||')} ${predicate}`,
      oneOf('TRUEPREDICATE falsepredicate'),
    ),
  };
});

const field = fc.oneof(
  fc.constantFrom(0, 1, 2.5, '1', '007', '', 'a', 'A', 'on', 'date(1)', '1 2', 'a 1 b {c 2}', '{a 1} {a 2}', '{'),
  fc.string(),
);
const row = fc.dictionary(oneOf('a b c size é'), field);
const ENDINGS = ['0', '1', 'PREDICATE EVAL'];

test('canonical text formats and behaves like the original', () => {
  holds(2000, predicate, row, (source, dict) => {
    const once = format(parse(source));
    expect(canonical(tcl, once)).toBe(once);
    const ending = evaluate(tcl, source, dict);
    expect(ENDINGS).toContain(ending);
    expect(evaluate(tcl, once, dict)).toBe(ending);
  });
});

test('any text gives a result or an error of the package', () => {
  const damaged = fc
    .tuple(predicate, fc.nat(60), fc.nat(3), fc.string({ maxLength: 2 }))
    .map(([source, at, count, added]) => source.slice(0, at) + added + source.slice(at + count));
  const soup = fc.array(fc.oneof(atom, operator, oneOf('( ) { } [ ] , . : := - NOT AND ANY CAST abs \\ # "')));
  const anyText = fc.oneof(
    fc.string16bits(),
    fc.string(),
    damaged,
    soup.map((words) => words.join(' ')),
  );
  holds(4000, anyText, row, (source, dict) => {
    expect([...ENDINGS, 'PREDICATE SYNTAX']).toContain(evaluate(tcl, source, dict));
  });
});

test('a key compares with a literal as any other expression does', () => {
  const comparison = text`${oneOf('== != < <= > >=')}${oneOf(' [c] [d]')} ${oneOf(`0 1 2.5 7 'a' '1' 'Á' ''`)}`;
  holds(1000, comparison, row, (rest, dict) => {
    expect(evaluate(tcl, `a ${rest}`, dict)).toBe(evaluate(tcl, `SELF.a ${rest}`, dict));
  });
});
