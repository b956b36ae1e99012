// What the JIT does at its default threshold, as `--jit-log` tells it.
import { describe, expect, test } from 'vitest';
import { directoryWith } from '../../support/directory.js';
import { tclvm } from '../../support/shell.js';

/** Runs a script as job.tcl. Gives what it prints, and the log without the sizes of functions. */
function logOf(script, flags = []) {
  const cwd = directoryWith({ 'job.tcl': script });
  const { status, stdout, stderr } = tclvm(['--jit-log', ...flags, 'job.tcl'], { cwd });
  expect(status, stderr).toBe(0);
  const lines = stderr.split('\n').slice(0, -1);
  for (const line of lines) expect(line).toMatch(/^jit: \w+ .+ \(.+\d\): ./);
  const shorten = (line) => line.replace(/^jit: |, \d+ characters/g, '').replace(/\([^()]*job\.tcl:/, '(job.tcl:');
  return { output: stdout.trimEnd(), log: lines.map(shorten) };
}

/** The log of a script, which must print `expected`, without places. */
function eventsOf(script, expected) {
  const { output, log } = logOf(script);
  expect(output).toBe(expected);
  return log.map((line) => line.replace(/ \([^()]*\d\):/, ':'));
}

/** Each of `wanted` happens, nothing happens twice, and no compiled code is left or thrown away. */
function expectSettled(script, expected, ...wanted) {
  const events = eventsOf(script, expected);
  expect(events).toEqual(expect.arrayContaining(wanted));
  expect(events).toEqual([...new Set(events)]);
  expect(events.filter((event) => !/^translated|^refused .*it needs a frame/.test(event))).toEqual([]);
}

/** Prints `$s` after 20,000 turns of a loop in the proc `run`. */
const looping = (body, start = 0) =>
  `proc run {} {set s ${start}; for {set i 0} {$i < 20000} {incr i} {${body}}; return $s}; puts [run]`;

const RUN = 'translated ::run: with a frame';

describe('is compiled, and stays so:', () => {
  test('a numeric loop', () => expectSettled(looping('set s [expr {$s + $i * 0.5}]'), '99995000.0', RUN));

  test('a loop at global level', () => {
    const script = 'set s 0; for {set i 0} {$i < 20000} {incr i} {incr s $i}; puts $s';
    expectSettled(script, '199990000', expect.stringMatching(/^translated (program|script): with a frame$/));
  });

  test('a recursive proc, without a frame', () => {
    const fib = 'proc fib {n} {if {$n < 2} {return $n}; expr {[fib [expr {$n - 1}]] + [fib [expr {$n - 2}]]}}';
    expectSettled(`${fib}; puts [fib 22]`, '17711', 'translated ::fib: without a frame');
  });

  test('the caller of a proc that needs a frame', () => {
    const script = `proc depth {} {info level}; ${looping('incr s [depth]')}`;
    expectSettled(script, '40000', RUN, 'translated ::depth: with a frame');
  });

  test('a small proc, in line', () => {
    const script = `proc square {x} {expr {$x * $x}}; ${looping('incr s [square $i]')}`;
    expectSettled(script, '2666466670000', `${RUN}, inlining ::square`);
  });

  test('computed names', () => {
    const body = `
      set object [lindex {::a ::b} [expr {$i % 2}]]
      set local v[expr {$i % 3}]
      set \${object}::seen($i) 1
      set s [list [incr \${object}::count] [incr $local] [info exists \${object}::seen(0)]]`;
    expectSettled(`namespace eval a {}; namespace eval b {}; ${looping(body)}`, '10000 6667 0', RUN);
  });

  test('namespace upvar, without a frame', () => {
    const script = `
      foreach name {a b} {namespace eval $name {variable count 0}}
      proc bump {object} {namespace upvar $object count count; incr count}
      ${looping('set s [list [bump ::a] [bump ::b] [bump ::a]]')}`;
    expectSettled(script, '39999 20000 40000', RUN, 'translated ::bump: without a frame');
  });

  test.for([
    ['an ensemble', 'math add $s 3'],
    ['an alias', 'plus $s 3'],
    ['an alias of an ensemble', 'plusThree $s'],
  ])('a call through %s, in line', ([, call]) => {
    const script = `
      namespace eval math {proc add {a b} {expr {$a + $b}}; namespace export add; namespace ensemble create}
      interp alias {} plus {} math::add
      interp alias {} plusThree {} math add 3
      ${looping(`set s [${call}]`)}`;
    expectSettled(script, '60000', `${RUN}, inlining ::math::add`);
  });

  test('a 64-bit hash', () => {
    const body = `
      set s [expr {(($s ^ ($i & 255)) * 0x100000001b3) & 0xffffffffffffffff}]
      set s [expr {$s ^ ($s >> 29)}]`;
    let hash = 0xcbf29ce484222325n;
    for (let turn = 0n; turn < 20000n; turn++) {
      hash = BigInt.asUintN(64, (hash ^ (turn & 255n)) * 0x100000001b3n);
      hash ^= hash >> 29n;
    }
    expectSettled(looping(body, '0xcbf29ce484222325'), String(hash), RUN);
  });

  test('a huge body, in parts', () => {
    const steps = 'set s [expr {($s * 3 + 1) % 1009}]\n'.repeat(400);
    const { output, log } = logOf(`proc huge {s} {\n${steps}}\n${looping('set s [huge $s]')}`);
    let expected = 0;
    for (let step = 0; step < 400 * 20000; step++) expected = (expected * 3 + 1) % 1009;
    expect(output).toBe(String(expected));
    expect(log.filter((line) => !line.startsWith('translated'))).toEqual([]);
    const starts = log.filter((line) => line.includes('::huge')).map((line) => Number(/:(\d+)\)/.exec(line)[1]));
    const gaps = [...starts, 402].slice(1).map((line, at) => line - starts[at]);
    expect(starts).toEqual([...new Set(starts)]);
    expect(starts[0]).toBe(2);
    expect(Math.max(...gaps)).toBeLessThan(100);
  });
});

describe('the log gives the body, line and reason of', () => {
  test('a refusal', () => {
    const { log } = logOf(`proc depth {} {\n  set unused 0\n  info level\n}\n${looping('incr s [depth]')}`);
    expect(log).toContain('refused ::depth (job.tcl:3): it needs a frame, as it calls ::tcl::info::level');
  });

  test('a bail-out', () => {
    const { output, log } = logOf(looping('\nincr s\nif {$i == 15000} {puts late}\n'));
    expect(output).toBe('late\n20000');
    expect(log.slice(1)).toEqual(['left ::run (job.tcl:3): call has met something new']);
  });

  test('code that a redefinition has ended, which is then compiled again', () => {
    const script = `proc step {} {return 1}; ${looping('incr s [step]')}; proc step {} {return 2}; puts [run]`;
    expect(eventsOf(script, '20000\n40000').filter((event) => event.includes('::run'))).toEqual([
      `${RUN}, inlining ::step`,
      'discarded ::run: a command that it depends on has changed',
      `${RUN}, inlining ::step`,
    ]);
  });
});

test('a site whose types change stops bailing out', () => {
  const events = eventsOf(looping('set s [expr {$s + ($i < 10000 ? 1 : 0.5)}]'), '15000.0');
  const count = (kind) => events.filter((event) => event.startsWith(kind)).length;
  expect(count('translated')).toBeOneOf([1, 2]);
  expect(count('left')).toBeLessThan(20);
});

test('nothing is compiled that is cold, or with --no-jit', () => {
  expect(logOf('proc once {} {return 1}; puts [once]')).toEqual({ output: '1', log: [] });
  expect(logOf(looping('incr s'), ['--no-jit'])).toEqual({ output: '20000', log: [] });
});
