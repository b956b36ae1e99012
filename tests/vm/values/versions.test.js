// Updates in place must be invisible. Random runs of updates, on values that are shared in random ways, are checked
// against a model that copies everything.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createInterpreter } from '../../../runtime/interpreter.ts';
import { Dict, toDict } from '../../../vm/values/dict.ts';
import { List, toList } from '../../../vm/values/list.ts';
import { appendText, textLength, textSlice } from '../../../vm/values/rope.ts';
import { toText } from '../../../vm/values/value.ts';

const SETTINGS = { seed: 8613, numRuns: 80 };
const NAMES = ['a', 'b', 'c'];

const name = fc.constantFrom(...NAMES);
const step = (kinds) =>
  fc.record({ kind: fc.constantFrom(...Object.keys(kinds)), v: name, w: name, i: fc.nat(999), j: fc.nat(999) });
const steps = (kinds) => fc.array(step(kinds), { maxLength: 120, size: 'max' });
/** On both sides of the sizes at which a shared collection is logged rather than copied, and edited as a tree. */
const size = fc.constantFrom(1, 6, 31, 34, 60, 255, 400);
const range = (length) => Array.from({ length }, (_, at) => at);

/**
 * Each kind of step changes the model and gives the Tcl that does the same. `keep` holds on to a value and to what it
 * must be at the end; old versions are read only then, or by a step, since reading one changes how it is stored.
 */
function check(kinds, initial, toValue, fromValue) {
  const property = fc.property(size, size, steps(kinds), fc.boolean(), (rows, columns, run, inProc) => {
    const model = Object.fromEntries(NAMES.map((each) => [each, initial(rows, columns)]));
    const expected = [];
    const keep = (script, value, depth = 2) => {
      expected.push({ value: structuredClone(value), depth });
      return `lappend kept ${script}`;
    };
    const lines = run.map((each, at) => kinds[each.kind](model, { ...each, x: `x${at}`, keep }) ?? '');
    const body = ['set b $a; set c $a', ...lines, ...NAMES.map((each) => keep(`$${each}`, model[each]))].join('\n');
    const interp = createInterpreter();
    const start = toValue(initial(rows, columns));
    if (!inProc) interp.call(['set', 'a', start]);
    const kept = toList(inProc ? interp.call(['apply', new List(['a', body]), start]) : interp.eval(body));
    const show = (value) => JSON.stringify(value, (_key, part) => (part instanceof Map ? [...part] : part));
    expect(expected.map(({ depth }, at) => show(fromValue(kept[at], depth)))).toEqual(
      expected.map(({ value }) => show(value)),
    );
    expect(show(fromValue(start, 2))).toBe(show(initial(rows, columns)));
  });
  fc.assert(property, SETTINGS);
}

const SHARING = {
  copy(model, { v, w }) {
    model[v] = structuredClone(model[w]);
    return `set ${v} $${w}`;
  },
  keep: (model, { v, keep }) => keep(`$${v}`, model[v]),
  format: (_model, { v }) => `string length $${v}`,
};

const LIST_STEPS = {
  ...SHARING,
  read: (_model, { v }) => `llength $${v}`,
  readAsDict: (_model, { v }) => `dict exists $${v} 0`,
  keepRow: (model, { v, i, keep }) => keep(`[lindex $${v} ${i % model[v].length}]`, model[v][i % model[v].length], 1),
  keepRowOfRange: (model, { v, keep }) => keep(`[lindex [lrange $${v} 0 0] 0]`, model[v][0], 1),
  keepRowOfLoop: (model, { v, keep }) => `foreach row $${v} break; ${keep('$row', model[v][0], 1)}`,
  append(model, { v, x }) {
    model[v].push([x]);
    return `lappend ${v} ${x}`;
  },
  setCell(model, { v, i, j, x }) {
    const row = i % 2 === 0 ? 0 : i % model[v].length;
    const at = j % (model[v][row].length + 1);
    model[v][row][at] = x;
    return `lset ${v} ${row} ${at} ${x}`;
  },
  setManyRows(model, { v, x }) {
    model[v] = model[v].map(() => [x]);
    return `for {set n 0} {$n < ${model[v].length}} {incr n} {lset ${v} $n ${x}; lset ${v} $n ${x}}`;
  },
  copyRow(model, { v, w, i }) {
    const row = i % model[v].length;
    model[v][row] = [...model[w][0]];
    return `lset ${v} ${row} [lindex $${w} 0]`;
  },
  pop(model, { v, w, i }) {
    if (model[w].length === 1) return undefined;
    model[v] = structuredClone(model[w].slice(0, -1));
    return i % 2 === 0 ? `set ${v} [lrange $${w} 0 end-1]` : `set ${v} [lreplace $${w} end end]`;
  },
  insert(model, { v, w, i, x }) {
    model[v] = structuredClone(model[w]).toSpliced(model[w].length - (i % 2), 0, [x]);
    return `set ${v} [linsert $${w} end-${i % 2} ${x}]`;
  },
  replace(model, { v, w, i, x }) {
    const row = i % model[w].length;
    model[v] = structuredClone(model[w]).with(row, [x]);
    return `set ${v} [lreplace $${w} ${row} ${row} ${x}]`;
  },
  insertWithin(model, { v, w, i, x }) {
    const at = i % model[w].length;
    model[v] = structuredClone(model[w]).toSpliced(at, 0, [x]);
    return `set ${v} [linsert $${w} ${at} ${x}]`;
  },
  removeWithin(model, { v, w, i }) {
    if (model[w].length === 1) return undefined;
    const at = i % 2 === 0 ? 0 : i % model[w].length;
    model[v] = structuredClone(model[w]).toSpliced(at, 1);
    return i % 4 === 0 ? `set ${v} [lassign $${w} first]` : `set ${v} [lreplace $${w} ${at} ${at}]`;
  },
  rotate(model, { v, w, i }) {
    const at = i % model[w].length;
    model[v] = structuredClone([...model[w].slice(at), ...model[w].slice(0, at)]);
    return `set ${v} [concat [lrange $${w} ${at} end] [lrange $${w} 0 ${at - 1}]]`;
  },
  changeWhileLooping(model, { v, x, keep }) {
    const kept = keep('$seen', model[v]);
    model[v][model[v].length - 1][0] = x;
    return `set seen {}; foreach row $${v} {lset ${v} end 0 ${x}; lappend seen $row}; ${kept}`;
  },
};

const keyOf = (number) => `k${number % 3 === 0 ? 0 : number % 70}`;

function rowOf(dict, key) {
  if (!dict.has(key)) dict.set(key, new Map());
  return dict.get(key);
}

const DICT_STEPS = {
  ...SHARING,
  read: (_model, { v }) => `dict exists $${v} k0 k0`,
  readAsList: (_model, { v }) => `llength $${v}`,
  keepRow: (model, { v, keep }) => (model[v].has('k0') ? keep(`[dict get $${v} k0]`, model[v].get('k0'), 1) : ''),
  keepRowOfList: (model, { v, keep }) => keep(`[lindex $${v} 1]`, [...model[v].values()][0] ?? new Map(), 1),
  setCell(model, { v, i, j, x }) {
    rowOf(model[v], keyOf(i)).set(keyOf(j), x);
    return `dict set ${v} ${keyOf(i)} ${keyOf(j)} ${x}`;
  },
  appendCell(model, { v, i, x }) {
    rowOf(model[v], keyOf(i)).set(x, x);
    return `dict lappend ${v} ${keyOf(i)} ${x} ${x}`;
  },
  unsetCell(model, { v, i, j }) {
    if (!model[v].has(keyOf(i))) return undefined;
    model[v].get(keyOf(i)).delete(keyOf(j));
    return `dict unset ${v} ${keyOf(i)} ${keyOf(j)}`;
  },
  unsetRow(model, { v, i }) {
    model[v].delete(keyOf(i));
    return `dict unset ${v} ${keyOf(i)}`;
  },
  remove(model, { v, w, i, j }) {
    const keys = range(j % 4 === 0 ? 50 : 1).map((at) => `k${(i + at) % 70}`);
    model[v] = structuredClone(model[w]);
    for (const key of keys) model[v].delete(key);
    return `set ${v} [dict remove $${w} ${keys.join(' ')}]`;
  },
  merge(model, { v, w }) {
    model[v] = structuredClone(new Map([...model[v], ...model[w]]));
    return `set ${v} [dict merge $${v} $${w}]`;
  },
  update(model, { v, i, x }) {
    rowOf(model[v], keyOf(i)).set('k1', x);
    return `dict update ${v} ${keyOf(i)} row {dict set row k1 ${x}}`;
  },
  changeWhileLooping(model, { v, x, keep }) {
    const kept = keep('$seen', model[v]);
    for (const row of model[v].values()) row.set('k0', x);
    return `set seen {}; dict for {key row} $${v} {dict set ${v} $key k0 ${x}; dict set seen $key $row}; ${kept}`;
  },
};

describe('no observer sees a value change', { timeout: 60_000 }, () => {
  test('lists of lists', () => {
    const initial = (rows, columns) => range(rows).map((row) => range(row < 2 ? columns : 1).map(String));
    const toValue = (model) => (Array.isArray(model) ? new List(model.map(toValue)) : model);
    const fromValue = (value, depth) =>
      depth === 0 ? toText(value) : toList(value).map((item) => fromValue(item, depth - 1));
    check(LIST_STEPS, initial, toValue, fromValue);
  });

  test('dicts of dicts', () => {
    const mapOf = (length, valueOf) => new Map(range(length).map((at) => [`k${at}`, valueOf(at)]));
    const initial = (rows, columns) => mapOf(rows, (row) => mapOf(row < 2 ? columns : 1, String));
    const toValue = (model) =>
      model instanceof Map ? Dict.from([...model].map(([key, value]) => [key, toValue(value)])) : model;
    const fromValue = (value, depth) => {
      if (depth === 0) return toText(value);
      const dict = toDict(value);
      expect(dict.keys()).toHaveLength(dict.size);
      return new Map(dict.keys().map((key) => [key, fromValue(dict.get(key), depth - 1)]));
    };
    check(DICT_STEPS, initial, toValue, fromValue);
  });

  test('ropes', () => {
    const kinds = { owned: 0, shared: 0, slice: 0, flatten: 0 };
    const property = fc.property(steps(kinds), (run) => {
      const versions = [{ value: '', text: '' }];
      for (const [at, { kind, i, j }] of run.entries()) {
        const version = i % 4 === 0 ? versions[j % versions.length] : versions.at(-1);
        const added = `${at},`.repeat(j % 300);
        if (kind === 'owned' || kind === 'shared') {
          const next = { value: appendText(version.value, added, kind === 'owned'), text: version.text + added };
          if (kind === 'owned') Object.assign(version, next);
          else versions.push(next);
        } else if (kind === 'flatten') expect(toText(version.value)).toBe(version.text);
        else {
          const [from, to] = [Math.min(i, j), Math.max(i, j)].map((part) => ((version.text.length * part) / 999) | 0);
          expect(textSlice(version.value, from, to)).toBe(version.text.slice(from, to));
        }
      }
      for (const { value, text } of versions) {
        expect(textLength(value)).toBe(text.length);
        expect(toText(value)).toBe(text);
      }
    });
    fc.assert(property, SETTINGS);
  });
});
