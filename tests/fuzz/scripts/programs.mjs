// Random scripts that run once, outside any proc or loop. A JIT threshold of 0 compiles them, and other tiers walk them.
import { Random } from '../random.mjs';
import { Generator, PRELUDE, REPORT, START } from '../values/programs.mjs';

/** Traces and frames are compared between our tiers only: they come after a vertical tab. */
const OBSERVERS = `
set traces {}
proc where {} {lappend ::traces [info frame] [dict remove [info frame -1] level]; return 1}
proc attempt script {
    set code [catch {uplevel #0 $script} result options]
    note $code [expr {$code == 1 ? $result : ""}]
    if {$code == 1} {lappend ::traces [dict remove $options -errorstack]}
    return
}
proc resumed script {
    coroutine co attempt $script
    while {[info commands co] ne {}} {note [co 9]}
}`;

class Scripts extends Generator {
  guarded(context) {
    return this.statement(context);
  }

  simple(context) {
    if (this.random.chance(70)) return super.simple(context);
    const ending = () => this.pick('break', 'continue', 'error e', 'return r', 'where', 'set s0', 'set none');
    return this.pick(
      () => `note [where] ${this.word()}`,
      () => `note [subst {a[${ending()}]$n[if {${this.condition(0)}} {${ending()}}]z}]`,
      () => `note {*}${this.word('l')} {*}{[where] x}`,
      () => `note [expr {[where] ${this.pick('+', '&&', '/', 'in')} ${this.pick('1 / 0', '!$s0', '0', '[where]')}}]`,
      () => `if {!${this.pick('$s0', '"x"', '($s0 + 1)')}} \\\n where`,
      () => this.event(context),
    );
  }

  /** Once an inlined built-in has been redefined, `info frame` in code that was already running counts lines afresh. */
  event(context) {
    const event = super.event(context);
    return event.includes('proc ::llength') ? this.event(context) : event;
  }

  compound(context) {
    if (this.random.chance(40)) return super.compound(context);
    const body = () => this.block(context);
    return ['if {', this.condition(), '} ', body(), ' elseif {', this.condition(0), '} then ', body()];
  }

  program() {
    const statements = this.random.times(3, 8, () => {
      const yields = this.random.chance(25);
      return [yields ? 'resumed ' : 'attempt ', this.block({ depth: 3, yields })];
    });
    return {
      statements,
      before: `${PRELUDE}${OBSERVERS}\n${START}; set n 2`,
      after: `${REPORT}\nset log $log\\v$traces`,
    };
  }
}

export function generateProgram(seed) {
  return new Scripts(new Random(seed)).program();
}
