// What is compiled of a script, and when.
import { expect, onTestFinished, test, vi } from 'vitest';
import { Emitter } from '../../compiler/emitter.ts';
import { createInterpreter } from '../../runtime/interpreter.ts';

/** For each run of a script: the outermost commands of the code that it has compiled. */
function compiledBy(script, runs = 1) {
  const finish = vi.spyOn(Emitter.prototype, 'finish');
  onTestFinished(() => finish.mockRestore());
  const interp = createInterpreter();
  return Array.from({ length: runs }, () => {
    finish.mockClear();
    interp.eval(script);
    const sites = finish.mock.results.flatMap(({ value }) => value.sites);
    return sites.filter((site) => site.parent === undefined).map((site) => site.text);
  });
}

test('commands, branches, expressions and templates that run once are not compiled', () => {
  expect(compiledBy('set a 1; if {$a > 0} {set b [expr {$a + 1}]}; dict set d k [subst $b]')).toEqual([[]]);
});

test('a loop is compiled on its own, and only in an arm that is taken', () => {
  const script = 'set a 1; if {$a} {foreach b {1} {}} else {while 1 {}}';
  expect(compiledBy(script)).toEqual([['foreach b {1} {}']]);
});

test('a script is compiled for its fourth run', () => {
  expect(compiledBy('incr a; set a', 5)).toEqual([[], [], [], ['incr a', 'set a'], []]);
});
