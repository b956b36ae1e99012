import { Interp, popoverPackage } from 'tclvm';
import { beforeEach, describe, expect, test } from 'vitest';
import { tclvm } from '../../../support/shell.js';

const SCENE = `
  package require popover
  set log {}
  proc note {args} { lappend ::log $args }
  proc bgerror {message} { note bgerror $message }
  proc shown {p} { popover configure $p -shown }
  set root [view root -frame {0 0 400 300}]
  set anchor [view create View -parent $root -frame {20 30 80 24}]
  set inner [view create Button -parent $anchor]
  set sibling [view create Button -parent $root]
  set far [view root]
  set content [view create View -frame {0 0 160 40}]
  set control [view create Button -parent $content]
  view show $root
  view show $far
  set p [popover create -view $content -closeProc {note closed}]`;

let tcl;
const run = (script) => tcl.eval(script);
beforeEach(() => {
  tcl = new Interp();
  run(SCENE);
});

describe('the package', () => {
  test('adds nothing until it is required, and brings predicate', () => {
    const fresh = new Interp();
    expect(fresh.eval('concat [info commands popover] [info commands view] [namespace children :: popover]')).toBe('');
    expect(fresh.eval('list [package require popover] [package present predicate]')).toBe('1.0 1.0');
  });

  test('counts tokens for each interpreter and never reuses one', () => {
    expect(run('popover delete $p; popover create')).toBe('popover2');
    expect(run('interp create c; c eval {package require popover; list [popover create] [view root]}')).toBe(
      'popover1 view1',
    );
  });

  test('refuses a page that is no element', () => {
    expect(() => popoverPackage({ page: '#app' })).toThrow(TypeError);
  });

  test.each(['view create View', 'popover create -closeProc [string repeat x 1000][incr i]'])(
    'the memory limit counts what "%s" makes',
    (creation) => {
      const limited = new Interp({ limits: { memoryBytes: 2e6 } });
      const script = `package require popover; for {set n 0} {$n < 1000000} {incr n} {${creation}}`;
      expect(() => limited.eval(script)).toThrow('memory limit exceeded');
    },
  );

  test('exit in a callback ends the script, in the shell and in a child interpreter too', () => {
    const script = `${SCENE}; popover configure $p -closeProc {apply {p {exit 3}}}; popover show $p; popover close $p`;
    expect(tclvm([], { input: `${script}; puts after` })).toMatchObject({ status: 3, stdout: '' });
    for (const words of [script, ['interp', 'eval', run('interp create'), script]]) {
      expect(() => run(words)).toThrow(expect.objectContaining({ errorCode: 'TCL EXIT 3' }));
    }
  });

  test('takes prefixes of subcommands', () => {
    expect(run('list [popover l] [view conf $root -class] [popover::simulate e]')).toBe('popover1 Root {}');
  });
});

describe('options', () => {
  test.each([
    ['view root', '-frame -class -title -visible', '{0 0 100 100} Root {} 0'],
    ['view create View', '-frame -class -parent', '{0 0 100 100} View {}'],
    ['view create Button', '-class -title -command', 'Button {} {}'],
    ['view create TextField', '-value -command -editable', '{} {} 1'],
    ['view create PredicateEditor', '-keys -command', '{} {}'],
    ['view create TextField -editable no -frame {-1.5 0x10 2e1 -0.0}', '-editable -frame', '0 {-1.5 16 20 0}'],
    ['view create Button -command {a  {b c}} -title {[x] $y}', '-command -title', '{a  {b c}} {[x] $y}'],
    ['view create PredicateEditor -keys {{Due Date} date n number}', '-keys', '{{Due Date} date n number}'],
  ])('%s reads back %s', (creation, names, values) => {
    expect(run(`set v [${creation}]; lmap name {${names}} {view configure $v $name}`)).toBe(values);
  });

  test('a popover has its defaults', () => {
    const names = '-animates -behavior -closeProc -detachable -oneShot -rect -shown -size -view';
    expect(run(`set q [popover create]; lmap name {${names}} {popover configure $q $name}`)).toBe(
      '1 1 {} 0 0 {0 0 0 0} 0 {0 0} {}',
    );
  });

  test('-size follows the content until it is set', () => {
    expect(run('view configure $content -frame {1 2 30 40}; popover configure $p -size')).toBe('30 40');
    run('popover configure $p -size {5.0 6}; view configure $content -frame {0 0 1 1}');
    expect(run('popover configure $p -size')).toBe('5 6');
  });
});

describe('a failing command changes nothing', () => {
  const STATE = `list [view list] [popover list] [view children $root] \
    [lmap o {-behavior -rect -shown -size -view} {popover configure $p $o}] \
    [lmap o {-frame -parent} {view configure $anchor $o}]`;

  test.each([
    ['popover create -shown 0', 'POPOVER OPTION'],
    ['popover create -behavior', 'POPOVER OPTION'],
    ['popover configure $p -beh', 'POPOVER OPTION'],
    ['popover configure $p constructor', 'POPOVER OPTION'],
    ['popover configure $p -behavior 2 -size', 'POPOVER OPTION'],
    ['popover configure $p -behavior transient', 'POPOVER VALUE'],
    ['popover configure $p -behavior 2 -size {1 -1}', 'POPOVER VALUE'],
    ['popover configure $p -size {Inf 1}', 'POPOVER VALUE'],
    ['popover configure $p -size {NaN 1}', 'POPOVER VALUE'],
    ['popover configure $p -view $root', 'POPOVER VALUE'],
    ['popover configure $p -view $anchor', 'POPOVER VALUE'],
    ['popover configure $p -behavior 0 -oneShot maybe', 'TCL VALUE'],
    ['popover configure $p -closeProc {"a}', 'TCL VALUE'],
    ['popover configure $p', 'TCL WRONGARGS'],
    ['popover show $p -rect {0 0 1}', 'POPOVER VALUE'],
    ['popover show $p -rect {1 1 1 1} -edge -1', 'POPOVER VALUE'],
    ['popover show $p -edge', 'POPOVER OPTION'],
    ['popover show $p -c -rect {0 0 1 1}', 'POPOVER OPTION'],
    ['popover show $p -parent $control', 'POPOVER STATE'],
    ['popover close $root', 'POPOVER TOKEN'],
    ['popover list x', 'TCL WRONGARGS'],
    ['popover::simulate click $p', 'POPOVER TOKEN'],
    ['view create Root', 'POPOVER VALUE'],
    ['view create But', 'POPOVER VALUE'],
    ['view create View -parent $root -title x', 'POPOVER OPTION'],
    ['view create View -parent $sibling', 'POPOVER VALUE'],
    ['view create PredicateEditor -parent $root -keys {a bool}', 'POPOVER VALUE'],
    ['view create PredicateEditor -value predicate9', 'PREDICATE TOKEN'],
    ['view root -visible 1', 'POPOVER OPTION'],
    ['view root -parent $root', 'POPOVER OPTION'],
    ['view configure $anchor -frame {1 1 1 1} -parent $anchor', 'POPOVER STATE'],
    ['view configure $content -parent $root', 'POPOVER STATE'],
    ['view show $anchor', 'POPOVER VALUE'],
  ])('%s', (script, errorCode) => {
    const before = run(STATE);
    expect(run(`catch {${script}} - options; lrange [dict get $options -errorcode] 0 1`)).toBe(errorCode);
    expect(run(STATE)).toBe(before);
    expect(run('list [view root] [popover create]')).toBe('view8 popover2');
  });
});

describe('showing', () => {
  test('omitted options take their defaults at every call', () => {
    const rect = (options) => run(`popover show $p ${options}; popover configure $p -rect`);
    expect(['-parent $anchor -rect {1 2 3 4}', '-parent $anchor', '', '-c -edge 0'].map(rect)).toEqual([
      '1 2 3 4',
      '0 0 80 24',
      '0 0 800 600',
      '0 0 0 0',
    ]);
    expect(run('set log')).toBe('');
  });

  test('a view is on display in one popover at a time', () => {
    run('set q [popover create -view $content]; popover show $p');
    expect(() => run('popover show $q')).toThrow('view6 is on display in popover1');
    run('popover configure $q -view [view create View]; popover show $q');
    expect(() => run('popover configure $q -view $content')).toThrow('view6 is on display in popover1');
    expect(run('popover close $p; popover configure $q -view $content; shown $q')).toBe('1');
  });
});

describe('user actions', () => {
  const ACTIONS = ['$control', '$anchor', '$inner', '$sibling', '$root', '$far', '']
    .map((view) => `click ${view}`)
    .concat('escape');

  test.each([
    [0, '-parent $anchor', '11111111'],
    [1, '-parent $anchor', '10000000'],
    [2, '-parent $anchor', '11100110'],
    [2, '-parent $root', '11111110'],
    [1, '', '10000000'],
    [2, '', '11111110'],
  ])('behavior %i, shown with "%s"', (behavior, options, survivals) => {
    run(`popover configure $p -behavior ${behavior}`);
    const survives = (action) => run(`popover show $p ${options}; popover::simulate ${action}; shown $p`);
    expect(ACTIONS.map(survives).join('')).toBe(survivals);
  });

  test('popovers close in list order, and then the button acts', () => {
    run(`set q [popover create -view [view create View] -closeProc {note closed}]
      view configure $sibling -command {note clicked}
      popover show $q; popover show $p; popover::simulate click $sibling`);
    expect(run('set log')).toBe('{closed popover1} {closed popover2} {clicked view4}');
  });

  test('a button that a closing popover deletes does not act', () => {
    run(`view configure $sibling -command note
      popover configure $p -closeProc {apply {_ {view delete $::sibling}}}
      popover show $p; popover::simulate click $sibling`);
    expect(run('list $log [view children $root]')).toBe('{} view2');
  });

  test('a popover that a callback shows outlives the action', () => {
    run(`set q [popover create -view [view create View]]
      popover configure $p -closeProc {apply {_ {popover show $::q}}}`);
    expect(run('popover show $p; popover::simulate escape; list [shown $p] [shown $q]')).toBe('0 1');
  });
});

describe('closing', () => {
  test.each([
    'popover close $p; popover close $p',
    'view delete $anchor',
    'view delete $root',
    'view hide $root',
    'view configure $anchor -parent {}',
    'view hide $far; view configure $anchor -parent $far',
    'view delete $content',
    'popover configure $p -view {}',
  ])('%s runs -closeProc once', (script) => {
    run(`popover configure $p -behavior 0; popover show $p -parent $inner; ${script}`);
    expect(run('list [shown $p] $log')).toBe('0 {{closed popover1}}');
  });

  test('moving the anchor to another visible root does not close', () => {
    expect(run('popover show $p -parent $inner; view configure $anchor -parent $far; shown $p')).toBe('1');
  });

  test('deleting runs no callback and spares the content', () => {
    run('popover show $p; popover delete $p');
    expect(run('list $log [popover list] [view children $content]')).toBe('{} {} view7');
  });

  test('the callback runs at global level, between the close and the deletion by -oneShot', () => {
    run(`proc closed {p} { note [info level] [shown $p] [popover list] }
      popover configure $p -oneShot 1 -closeProc closed
      apply {p { popover show $p; popover close $p }} $p`);
    expect(run('list $log [popover list]')).toBe('{{1 0 popover1}} {}');
  });

  test('the callback may delete a one-shot popover', () => {
    run('popover configure $p -oneShot 1 -closeProc {popover delete}; popover show $p; popover close $p; update');
    expect(run('list $log [popover list]')).toBe('{} {}');
  });

  test('an error in the callback goes to the background handler', () => {
    run('popover configure $p -oneShot 1 -closeProc error; popover show $p; popover close $p; update');
    expect(run('list $log [popover list]')).toBe('{{bgerror popover1}} {}');
  });

  test('the words of a callback are not substituted', () => {
    run('popover configure $p -closeProc {note $p [x] ;}; popover show $p; popover close $p');
    expect(tcl.eval('lindex $log 0', { as: 'list' })).toEqual(['$p', '[x]', ';', 'popover1']);
  });

  test('a callback cannot swallow a limit', () => {
    const limited = new Interp({ limits: { timeMs: 1000 } });
    const script = `${SCENE}; popover configure $p -closeProc {apply {_ {while 1 {}}}}
      popover show $p; catch {popover close $p}; set survived 1`;
    expect(() => limited.eval(script)).toThrow('time limit exceeded');
    expect(limited.eval('info exists survived')).toBe('0');
  });
});

describe('a detached popover', () => {
  const STATE = 'list [popover detached $p] [shown $p] $log';
  beforeEach(() =>
    run('popover configure $p -detachable 1; popover show $p -parent $anchor; popover::simulate drag $p'),
  );

  test('ignores clicks, Escape, its anchor and show', () => {
    run('popover::simulate click; popover::simulate escape; view delete $root; popover show $p');
    expect(run(STATE)).toBe('1 0 {}');
    expect(run('popover configure $p -rect')).toBe('0 0 80 24');
  });

  test('is reported only while it is detachable', () => {
    expect(run('popover configure $p -detachable 0; popover detached $p')).toBe('0');
    expect(run('popover configure $p -detachable 1; popover detached $p')).toBe('1');
  });

  test.each(['popover::simulate closebox $p', 'popover close $p', 'view delete $content'])('closes on %s', (script) => {
    expect(run(`${script}; ${STATE}`)).toBe('0 0 {{closed popover1}}');
  });

  test('is attached when it is shown again, and then has no close button', () => {
    run('popover close $p; set log {}; popover show $p; popover::simulate closebox $p');
    expect(run(STATE)).toBe('0 1 {}');
  });
});

describe('views', () => {
  test('children keep the order in which they were added', () => {
    expect(run('view configure $anchor -parent $root; view children $root')).toBe('view2 view4');
    run('view configure $anchor -parent {}; view configure $anchor -parent $root');
    expect(run('view children $root')).toBe('view4 view2');
  });

  test('they nest 200 deep, and deleting takes all that is inside', () => {
    run('set v $anchor; for {set i 0} {$i < 198} {incr i} { set v [view create View -parent $v] }');
    expect(() => run('view create View -parent $v')).toThrow('views cannot nest over 200 deep');
    run('set holder [view create View -parent $root]');
    expect(() => run('view configure $anchor -parent $holder')).toThrow('views cannot nest over 200 deep');
    expect(run('view delete $root; view list')).toBe('view5 view6 view7');
  });

  test('an editor copies its predicate in and out, and runs no callback for a script', () => {
    run(`set source [predicate create {a = 1 && !(b in {1,2})}]
      set editor [view create PredicateEditor -command note -keys {a number}]
      view configure $editor -value $source; predicate delete $source
      set first [view configure $editor -value]
      view configure $editor -value {}
      set second [view configure $editor -value]
      view delete $editor`);
    expect(run('predicate format $first')).toBe('a == 1 AND (NOT b IN {1, 2})');
    expect(run('list [predicate format $second] $log')).toBe('TRUEPREDICATE {}');
  });
});
