// What `--jit-dump` shows, and what never gets into generated source.
import { describe, expect, test } from 'vitest';
import { directoryWith } from '../../support/directory.js';
import { tclvm } from '../../support/shell.js';

const functionsIn = (dump) => [...new Set(Array.from(dump.matchAll(/^function ([^(]*)\(/gm), ([, name]) => name))];
const repeated = (script) => `for {set i 0} {$i < 5000} {incr i} {${script}}`;

function dumpOf(script, env) {
  const { status, stdout, stderr } = tclvm(['--jit-dump', '-e', script], { env });
  expect(status, stderr).toBe(0);
  return { output: stdout, dump: stderr };
}

test('a function is named after its proc or method', () => {
  const { dump } = dumpOf(`
    namespace eval shapes {proc spin {} {${repeated('')}}}
    oo::class create Wheel {method turn {} {${repeated('')}}}
    shapes::spin
    [Wheel new] turn`);
  expect(functionsIn(dump)).toEqual(['tcl$shapes$spin', 'tcl$Wheel$turn']);
});

test.for([
  'f(){};process.exit(42);function g',
  '"+process.exit(42)+"',
  "'+process.exit(42)+'",
  '`${process.exit(42)}`',
  '*/process.exit(42)/*',
  '\nprocess.exit(42)//',
  '\u2028process.exit(42)//\\',
])('%j stays text as the name of a proc, a variable and a key, and as a value', (hostile) => {
  const body = `
    for {set i 0} {$i < 5000} {incr i} {
      set WORD WORD
      set table(key) [dict create WORD $i]
      switch -- [set WORD] WORD {set result [string cat WORD [dict get $table(key) WORD]]}
    }
    return $result`;
  const script = `
    set name $env(HOSTILE)
    proc $name {} [string map [list WORD [list $name]] {${body}}]
    puts -nonewline [$name]`;
  const { output, dump } = dumpOf(script, { HOSTILE: hostile });
  expect(output).toBe(`${hostile}4999`);
  expect(functionsIn(dump)).toEqual([expect.stringMatching(/^tcl[\w$]*process_exit_42_[\w$]*$/)]);
  expect(dump).not.toContain('exit(42)');
});

describe('nothing of a protected script is shown', () => {
  const LIBRARY = `
    proc secretSmall {x} {expr {$x + 987654}}
    proc secretLevel {} {info level}
    proc secretCaller {} {return [secretLevel]}
    proc secretLoop {} {${repeated('secretSmall $i; secretCaller')}}
    interp alias {} published {} secretSmall
    secretLoop`;

  function stderrOf(flag, script) {
    const cwd = directoryWith({ 'library.tcl': LIBRARY });
    expect(tclvm(['--compile', 'library.tcl'], { cwd }).status).toBe(0);
    const { status, stderr } = tclvm([flag, '-e', `source library.tcx; ${script}`], { cwd });
    expect(status, stderr).toBe(0);
    return stderr;
  }

  test('in the log', () => {
    const log = stderrOf('--jit-log', '');
    expect(log).toMatch(/^jit: translated <protected> /m);
    expect(log).toMatch(/^jit: refused <protected> /m);
    expect(log).not.toMatch(/secret|info::level/);
  });

  test('in the dump, even where an open proc calls it', () => {
    const dump = stderrOf('--jit-dump', `proc open {} {${repeated('published $i')}}; open`);
    expect(functionsIn(dump)).toEqual(['tcl$open']);
    expect(dump).not.toMatch(/secret|987654/);
  });
});
