// Random programs that compute: arithmetic, collections, strings and control flow.
import { Random } from '../random.mjs';
import { Terms } from './terms.mjs';

/**
 * tclsh miscompares the double 2^63, and misprints some powers of two above that and from 2^-24 down. So a program
 * passes what may be one through `nudge`, which moves it off the power, before it stores or logs it.
 */
export const PRELUDE = `
set log {}
lassign {3 0.5 abc {1 2} {a 1}} gi gr gs gl gd
proc note args {lappend ::log [string range $args 0 300]}
proc leaf x {if {$x < 0} {return [expr {-$x % 5}]}; expr {$x / 2}}
proc wide {} {for {set k 0} {$k < 40} {incr k} {dict set d k$k $k}; return $d}
proc traced {name key op} {lappend ::log $op:$name:$key}
proc bump name {upvar 1 $name v; incr v}
proc nudge x {
    if {[catch {expr {$x * 0}} zero] || $zero eq "0" || $x == 0} {return $x}
    set power [expr {round(log(abs($x)) / log(2))}]
    expr {($power >= 63 || $power <= -24) && abs($x) == 2.0 ** $power ? $x * 1.25 : $x}
}
proc twice body {uplevel 1 $body; uplevel 1 $body}`;

const LOCALS = 'i0 i1 i2 r0 r1 s0 s1 l0 l1 d0 d1';
export const START = `lassign {5 -7 2147483647 1.5 -0.25 abc {} {1 2 3} {} {a 1} {}} ${LOCALS}
array set t {i 1 r 2.5 s xy l {4 5} d {b 2}}`;
/** Naming each variable in the code leaves those that nothing else has reached in their registers. */
export const REPORT = `lappend ::log $i2 $r0 $r1 $s1 $l1 $d0 $d1 [lsort -stride 2 [array get t]]
${['i0', 'i1', 'l0', 's0'].map((name) => `if {[info exists ${name}]} {lappend ::log $${name}}`).join('; ')}`;

export class Generator extends Terms {
  block(context, least = 1, most = 3) {
    return { statements: this.random.times(least, most, () => this.guarded({ ...context, depth: context.depth - 1 })) };
  }

  guarded(context) {
    const statement = this.statement(context);
    return this.random.chance(60) ? ['if {[catch ', { statements: [statement] }, ' m] == 1} {note $m}'] : statement;
  }

  /** A copy of a value into itself doubles it, so where one would run often it runs on only a few of its turns. */
  statement(context) {
    if (context.depth > 0 && this.random.chance(30)) return this.compound(context);
    const before = this.copies;
    const statement = this.simple(context);
    if (this.copies === before || !context.runsOften) return statement;
    return [`if {[incr ::turns(${before})] in {1 2 3 5 8 13 21 34}} `, { statements: [statement] }];
  }

  simple(context) {
    const kind = this.pick('i', 'i', 'r', 's', 'l', 'd');
    return this.pick(
      () => `set ${this.name(kind)} ${this.word(kind)}`,
      () => `set ${this.name(kind)} ${this.word(kind)}`,
      () => this.update(),
      () => this.update(),
      () =>
        `note ${this.word()} ${this.pick(
          () => `[nudge [expr {${this.integer()}}]]`,
          () => `[expr {${this.condition()}}]`,
        )}`,
      () => ['if {', this.condition(0), '} ', { statements: [this.event(context)] }],
    );
  }

  /**
   * These avoid two faults of tclsh: a second index of `lset` that is out of range leaves the first level changed, and
   * a literal increment near 2^32 wraps.
   */
  update() {
    const item = () =>
      this.pick(
        () => this.copied(this.word('i')),
        () => this.small(),
        () => this.copied(`[lrange ${this.variable('l')} 0 0]`),
        '{p q}',
      );
    return this.pick(
      () =>
        `incr ${this.name('i')} ${this.pick(
          '',
          () => this.small(),
          () => `[set step ${this.integerLiteral()}]`,
          () => this.variable('i'),
        )}`,
      () => `append ${this.name('s')} ${this.pick('$n', 'ab', '{ }', () => this.copied(this.variable('i')))}`,
      () => `lappend ${this.name('l')} ${item()}`,
      () => `lset ${this.name('l')} ${this.index()} ${this.pick('', '', 0, 'end+1')} ${item()}`,
      () => `dict set ${this.name('d')} ${this.key()} ${this.pick('', '', 'a')} ${item()}`,
      () => `dict ${this.pick('unset', 'incr')} ${this.name('d')} ${this.key()}`,
      () => `dict ${this.pick('lappend', 'append')} ${this.name('d')} ${this.key()} $n`,
      () => `lassign ${this.word('l')} ${this.name('s')} ${this.name('l')}`,
      () => `set ${this.name('l')} [dict get ${this.variable('d')} ${this.key()}]`,
    );
  }

  /** Something that compiled code has to notice. */
  event({ inLoop, inProc, yields, calls }) {
    const name = () => this.pick('i0', 'i1', 'l0', 's0', 't(i)');
    return this.pick(
      () => `bump ${this.name('i')}`,
      () => `unset -nocomplain ${name()}`,
      () => `trace ${this.pick('add', 'add', 'remove')} variable ${name()} write traced`,
      () => `proc leaf x {expr {$x ${this.pick('+ 1', '* 0.5', '% 3')}}}`,
      () => `proc ::llength l {return ${this.random.below(3)}}`,
      () => `error e$n`,
      ...(inLoop ? ['break', 'continue'] : []),
      ...(inProc
        ? [() => `return ${this.word('i')}`, () => `upvar 1 ${name()} i2x; incr i2x`, 'uplevel 1 {incr i0}']
        : []),
      ...(yields ? [() => `set ${this.name('i')} [yield ${this.word('i')}]`, () => `yield ${this.word()}`] : []),
      ...(calls ? Array(3).fill(() => `note [helper $n ${this.word('l')}]`) : []),
    );
  }

  compound(context) {
    const body = () => this.block(context);
    const loop = () => this.block({ ...context, inLoop: true, runsOften: true });
    const counter = `c${context.depth}`;
    return this.pick(
      () => ['if {', this.condition(), '} ', body(), ' else ', body()],
      () => [`for {set ${counter} 0} {$${counter} < 3} {incr ${counter}} `, loop()],
      () => [`foreach ${this.pick('s1', '{s0 s1}', 'l1')} [lrange ${this.variable('l')} 0 3] `, loop()],
      () => [`dict for {s0 s1} [dict filter ${this.variable('d')} key ?] `, loop()],
      () => ['switch -- $n {0 - 3 ', body(), ' default ', body(), '}'],
      () => [
        'try ',
        body(),
        ' on error m {note $m} finally ',
        this.block({ ...context, inLoop: false, inProc: false }, 0, 1),
      ],
      () => [this.pick('eval ', 'twice '), this.block({ ...context, inLoop: false, inProc: false, runsOften: true })],
    );
  }

  /** A body that runs its statements a few times, so that they are compiled part of the way through. */
  looped(context) {
    return {
      statements: [['foreach n {0 1 2 3 4} ', this.block({ ...context, inLoop: true }, 2, 6)]],
      before: START,
      after: REPORT,
    };
  }

  program() {
    const helper = {
      ...this.block({ depth: 1, inProc: true, runsOften: true }, 1, 3),
      before: `${START}; set l0 $given`,
      after: 'return $l0',
    };
    const context = { depth: 3, calls: true };
    const main = this.pick(
      () => ['proc main {} ', this.looped({ ...context, inProc: true }), '; main'],
      () => ['proc main {} ', this.looped({ ...context, inProc: true }), '; main; main'],
      () => ['eval ', this.looped(context)],
      () => [
        'coroutine co apply [list {} ',
        this.looped({ ...context, yields: true }),
        ']; while {[info commands co] ne {}} {note [co 9]}',
      ],
    );
    return {
      statements: [
        ['proc helper {n given} ', helper],
        ['catch ', { statements: [main] }, ' m; note $m'],
      ],
      before: PRELUDE,
      after: 'set log',
    };
  }
}

export function generateProgram(seed) {
  return new Generator(new Random(seed)).program();
}
