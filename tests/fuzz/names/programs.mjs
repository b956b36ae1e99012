// Random programs that run the same sites turn after turn, and change what their names mean once they are warm.
// A topic gives `use`, a script whose result is logged, `change`, and the `SET_UP` that they need.
import { Random } from '../random.mjs';
import * as commands from './commands.mjs';
import * as completions from './completions.mjs';
import * as ensembles from './ensembles.mjs';
import * as hashes from './hashes.mjs';
import * as matching from './matching.mjs';
import * as namespaces from './namespaces.mjs';
import * as numerals from './numerals.mjs';
import * as objects from './objects.mjs';
import * as scripts from './scripts.mjs';
import * as variables from './variables.mjs';
import { PARAMETERS, PRELUDE, World } from './world.mjs';

const NAMING = [variables, variables, commands, ensembles, scripts, namespaces];
const TOPICS = [...NAMING, ...NAMING, objects, matching, matching, completions, completions, numerals, hashes, hashes];
const TURNS = 8;
const ARGUMENTS = PARAMETERS.map((name) => `$${name}`).join(' ');

const REPORT = `
foreach space {::a ::b ::a::b {}} {
    foreach tail {v w d fresh arr(x)} {catch {set \${space}::$tail} m; lappend final $m}
}
note {*}$final`;

const block = (...statements) => ({ statements });

class Generator extends World {
  topics = this.random.times(1, 2, () => this.pick(...TOPICS));

  /** Some programs guard few of their statements, which leaves their procs simple enough to need no frame. */
  guardChance = this.pick(20, 80, 100);

  use() {
    const script = this.pick(...this.topics).use(this);
    if (!this.random.chance(this.guardChance)) return `lappend out [${script}]`;
    return `if {[catch {${script}} m o]} {failed $m $o} else {lappend out $m}`;
  }

  change() {
    const topic = this.random.chance(20) ? namespaces : this.pick(...this.topics);
    return `if {[catch {${topic.change(this)}} m]} {note unchanged $m}`;
  }

  lateChange() {
    return [`if {$n == ${2 + this.random.below(TURNS - 2)}} `, block(this.change())];
  }

  /** The statements of a site. Some change the world under the frame that is running. */
  statements() {
    // tclsh loses its lines in a frame whose code has become stale.
    const statement = () =>
      this.changesInSites && this.random.chance(18) ? this.inexact(this.lateChange()) : this.use();
    return this.random.times(1, 4, () =>
      this.random.chance(15) ? ['foreach pass {1 2} ', block(statement(), statement())] : statement(),
    );
  }

  body() {
    return { before: 'set out {}', statements: this.statements(), after: 'set out' };
  }

  /** What defines a site, and the commands that run it. One text may serve in several namespaces. */
  site(index) {
    const homes = this.hasHomes ? [...new Set(this.random.times(1, 3, () => this.home()))] : ['::'];
    const [body, parameters] = [`$::body${index}`, `{${PARAMETERS.join(' ')}}`];
    const procs = homes.map((home) => `${home.replace(/^::$/, '')}::site${index}`);
    const defining = (name) => `proc ${name} ${parameters} ${body}`;
    const asProcs = {
      definitions: procs.map(defining),
      calls: procs.map((name) => `if {[info commands ${name}] eq {}} {${defining(name)}}; ${name} ${ARGUMENTS}`),
    };
    const asLambdas = { calls: homes.map((home) => `apply [list ${parameters} ${body} ${home}] ${ARGUMENTS}`) };
    const asMethod = {
      definitions: [
        `oo::class create Site${index} [list method run ${parameters} ${body}]`,
        `make Site${index} ::site${index}`,
      ],
      calls: [`site${index} run ${ARGUMENTS}`],
    };
    const passing = `[list lassign [list ${ARGUMENTS}] ${PARAMETERS.join(' ')}]`;
    const inNamespaces = {
      calls: homes.map((home) => `namespace eval ${home} ${passing}; namespace eval ${home} ${body}`),
    };
    const { definitions = [], calls } = this.pick(
      ...Array(3).fill(asProcs),
      asLambdas,
      { calls: [`eval ${body}`] },
      this.hasHomes ? asMethod : asProcs,
      this.hasHomes && this.hasLinks ? asProcs : inNamespaces,
    );
    return { definitions: [[`set body${index} `, this.body()], ...definitions], calls };
  }

  /** A parameter's value at each turn: steady, changing late, or alternating. */
  schedule(make) {
    const [first, second, from] = [make(), make(), 2 + this.random.below(TURNS - 2)];
    const isSecond = this.pick(
      () => () => false,
      () => (turn) => turn >= from,
      () => (turn) => turn === from,
      () => (turn) => turn % 2 === 1,
    );
    return `{${Array.from({ length: TURNS }, (_item, turn) => (isSecond(turn) ? second : first)).join(' ')}}`;
  }

  /** The loop over the turns, with some uses of its own. */
  turns(calls) {
    const lists = [
      `n {${[...Array(TURNS).keys()].join(' ')}}`,
      `ns ${this.schedule(() => this.spelledNamespace())}`,
      `name ${this.schedule(() => this.variableName())}`,
      `cmd ${this.schedule(() => this.commandName())}`,
      `k ${this.schedule(() => this.key())}`,
    ];
    const own = this.random.chance(40) ? [['if {[catch ', this.body(), ' m o]} {failed $m $o} else {note $m}']] : [];
    return [
      `foreach ${lists.join(' ')} `,
      block(
        ...this.random.times(1, 4, () => this.lateChange()),
        ...calls.map((call) => `if {[catch {${call}} m o]} {failed $m $o} else {note $m}`),
        ...own,
      ),
    ];
  }

  /** A script that leaves its findings in `log` and `traces`. */
  script() {
    const sites = this.random.times(1, 2, (_item, index) => this.site(index));
    const turns = this.turns(sites.flatMap(({ calls }) => calls));
    const inFrame = { before: 'set v 200; set w l', statements: [turns] };
    const main = this.pick(
      [['proc main {} ', inFrame, '; main']],
      [['proc main {} ', inFrame, '; main; main']],
      [['coroutine co apply [list {} ', inFrame, ']']],
      [turns],
    );
    const early = this.random.times(0, 1, () => this.change());
    const setUp = new Set(this.topics.flatMap(({ SET_UP }) => SET_UP ?? []));
    return {
      before: `${PRELUDE}${[...setUp].join('')}\nset hasExactTraces ${this.hasExactTraces}`,
      statements: [...sites.flatMap(({ definitions }) => definitions), ...early, ...main],
      after: REPORT,
    };
  }

  program() {
    const result = 'return [join $log \\n]\\v[join $traces \\n]';
    if (this.random.chance(92)) {
      const script = this.script();
      return { ...script, after: `${script.after}\n${result}` };
    }
    const inChild = (preparation) => `interp create -safe kid; kid eval {${preparation}}; kid eval $script
lappend log {*}[kid eval {set log}]; lappend traces {*}[kid eval {set traces}]; interp delete kid`;
    return {
      before: '',
      statements: [
        ['set script ', this.script(), '; eval $script'],
        inChild('namespace eval ::a {proc list args {::list child $args}}; namespace eval ::b::b {variable v 9}'),
        inChild(''),
      ],
      after: result,
    };
  }
}

export function generateProgram(seed) {
  return new Generator(new Random(seed)).program();
}
