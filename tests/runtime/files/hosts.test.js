import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../runtime/files/memory-file-system.ts';
import { createInterpreter } from '../../../runtime/interpreter.ts';
import { toText } from '../../../vm/values/value.ts';
import { SCRIPTS, parseChecks } from '../../support/script-file.mjs';

/** A function that evaluates a script, and gives its result or `error: message`. */
function evaluator(host) {
  const interp = createInterpreter(host);
  return (script) => {
    try {
      return toText(interp.eval(script));
    } catch (thrown) {
      return `error: ${toText(thrown.value)}`;
    }
  };
}

describe('with no file system', () => {
  const run = evaluator();

  test.each(['pwd', 'cd /', 'glob -nocomplain *', 'source a', 'file size a', 'file mkdir a', 'file delete a'])(
    '%s says so',
    (script) => expect(run(script)).toBe('error: this interpreter has no file system'),
  );

  test('nothing exists, and names can still be worked on', () => {
    expect(run('list [file exists /] [file isdirectory /] [array size env]')).toBe('0 0 0');
    expect(run('list [file join a b] [file tail a/b] [file normalize /a/../b]')).toBe('a/b b /b');
  });
});

describe('in memory', () => {
  test.each(['names', 'changes', 'glob', 'source'])("the %s checks get tclsh's answers", (name) => {
    const run = evaluator({ files: new MemoryFileSystem(), environment: {} });
    run('file mkdir /work; cd /work');
    for (const { script, answer } of parseChecks(readFileSync(`${SCRIPTS}/files/${name}.tcl`, 'utf8'))) {
      const expected = answer.replace(/^#=> ?/, '').replace('#!>', 'error:');
      expect(run(script).replaceAll('\0', '\\u0000'), script).toBe(expected);
    }
  });

  test('paths and patterns far beyond what a system takes', () => {
    const run = evaluator({ files: new MemoryFileSystem() });
    run('set deep [string repeat absent/ 100000]');
    expect(run('llength [file split $deep]')).toBe('100000');
    expect(run('file normalize $deep[string repeat ../ 99999]x/.')).toBe('/absent/x');
    expect(run('catch {file mkdir $deep} message options; lindex [dict get $options -errorcode] 1')).toBe(
      'ENAMETOOLONG',
    );
    expect(run('glob [string repeat \\{ 500][string repeat \\} 500]')).toMatch(/^error: too many nested/);
  });

  test('packages are found', () => {
    const files = new MemoryFileSystem({
      'lib/greet/pkgIndex.tcl': 'package ifneeded greet 1.0 [list source [file join $dir greet.tcl]]',
      'lib/greet/greet.tcl': 'package provide greet 1.0; proc greet {} {return héllo}',
    });
    expect(evaluator({ files })('lappend auto_path /lib; package require greet; greet')).toBe('héllo');
  });

  test('a full disk is an error, and deleting makes room', () => {
    const run = evaluator({ files: new MemoryFileSystem({ a: 'x'.repeat(6000) }, { capacityBytes: 10_000 }) });
    expect(run('file copy a b')).toBe('error: error copying "a" to "b": no space left on device');
    expect(run('file exists b')).toBe('0');
    expect(run('file delete a; set f [open b w]; puts $f [string repeat y 6000]; close $f; file size b')).toBe('6001');
  });

  test('a copy that fails leaves the file that it was to replace', () => {
    const files = new MemoryFileSystem({ a: 'x'.repeat(6000), b: 'old' }, { capacityBytes: 10_000 });
    expect(evaluator({ files })('list [catch {file copy -force a b}] [file size b] [glob *]')).toBe('1 3 {a b}');
  });

  test('permissions hold', () => {
    const run = evaluator({ files: new MemoryFileSystem({ 'd/a': '' }) });
    expect(run('file attributes d -permissions 0500; file delete d/a')).toBe(
      'error: error deleting "d/a": permission denied',
    );
    expect(run('file attributes d -permissions 0; glob d/*')).toBe(
      'error: couldn\'t read directory "d": permission denied',
    );
    expect(run('file delete -force d; file exists d')).toBe('0');
  });

  test.each(['.', 'd/..'])('deleting "%s" is refused before anything is lost', (name) => {
    const run = evaluator({ files: new MemoryFileSystem({ 'd/a': '' }) });
    expect(run(`file delete -force ${name}`)).toBe(`error: error deleting "${name}": invalid argument`);
    expect(run('file exists d/a')).toBe('1');
  });

  test('a directory is not copied into itself', () => {
    expect(evaluator({ files: new MemoryFileSystem({ 'd/e/a': '' }) })('file copy d d/e')).toBe(
      'error: error copying "d" to "d/e/d": trying to copy a directory into itself',
    );
  });
});

describe('a script gives the same result when saved', () => {
  const script = 'set a {é\n€}\nlist [string length $a] \\\n  [string index $a end]\n';
  const marked = Buffer.from(`\ufeff${script.replaceAll('\n', '\r\n')}\x1a`, 'utf16le');

  test.each([
    ['as UTF-8', script],
    ['with a byte-order mark', `\ufeff${script}`],
    ['with CR', script.replaceAll('\n', '\r')],
    ['as UTF-16', marked],
    ['as big-endian UTF-16', Buffer.from(marked).swap16()],
  ])('%s', (_, content) => {
    expect(evaluator({ files: new MemoryFileSystem({ 'à b.tcl': content }) })('source {à b.tcl}')).toBe('3 €');
  });
});
