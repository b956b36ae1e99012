import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { directoryWith } from '../../support/directory.js';
import { DEEP_LIST } from '../../support/shell.js';
import { KEYS, Terminal, terminalTest } from '../../support/terminal.js';

class Repl extends Terminal {
  static async start(options, args = []) {
    const repl = new Repl(args, options);
    await repl.until('% ');
    return repl;
  }

  enter(line, prompt = '% ') {
    return this.answer(`${line}\r`, prompt);
  }

  /** Types the start of a line and Tab, and waits for the rest. Readline takes a Tab among other keys as pasted. */
  async complete(start, rest) {
    this.type(start);
    await this.until(start);
    this.type(KEYS.tab);
    await this.until(rest);
  }
}

describe('entries', () => {
  terminalTest('prints results and errors, and keeps its state', async () => {
    const repl = await Repl.start();
    expect(await repl.enter('set x 5')).toBe('5\n');
    expect(await repl.enter('error oops')).toBe('oops\n');
    expect(await repl.enter('break')).toBe('invoked "break" outside of a loop\n');
    expect(await repl.enter('puts -nonewline é$x')).toBe('é5\n');
    expect(await repl.enter('lappnd x 1')).toBe('invalid command name "lappnd"\n  did you mean "lappend"?\n');
    expect(await repl.enter('list $tcl_interactive [history event 1]')).toBe('1 {set x 5}\n');
    repl.type(KEYS.ctrlD);
    expect(await repl.status).toBe(0);
  });

  terminalTest('outlives results and errors that have no text', async () => {
    const repl = await Repl.start();
    await repl.enter(DEEP_LIST);
    for (const entry of ['set deep', 'return $deep', 'throw $deep a']) {
      expect(await repl.enter(entry)).toMatch(/^too many nested evaluations/);
    }
  });

  terminalTest('takes several lines, and Ctrl-C discards them', async () => {
    const repl = await Repl.start();
    await repl.enter('proc twice {n} {', '> ');
    await repl.enter('  expr {2 * $n}', '> ');
    await repl.enter('}');
    await repl.enter('proc twice {} {', '> ');
    await repl.answer(`junk${KEYS.ctrlC}`, '% ');
    expect(await repl.enter('twice 21')).toBe('42\n');
  });

  terminalTest('edits the line', async () => {
    const repl = await Repl.start();
    expect(await repl.enter(`xpr 13${KEYS.left}+${KEYS.ctrlA}e`)).toBe('4\n');
  });

  terminalTest('exits with the status asked for, after writing open files', async () => {
    const cwd = directoryWith();
    const repl = await Repl.start({ cwd });
    repl.type('puts [open out w] kept; exit 7\rputs [open late w] never\r');
    expect(await repl.status).toBe(7);
    expect(readFileSync(join(cwd, 'out'), 'utf8')).toBe('kept\n');
    expect(statSync(join(cwd, 'late'), { throwIfNoEntry: false })).toBeUndefined();
  });

  terminalTest('lets a script read the terminal', async () => {
    const repl = await Repl.start();
    await repl.enter('puts name?; string toupper [gets stdin]', 'name?\n');
    expect(await repl.enter('ada')).toBe('ADA\n');
    expect(await repl.enter('expr 6*7')).toBe('42\n');
  });

  terminalTest('sources ~/.tclshrc and uses its prompt', async () => {
    const cwd = directoryWith({ '.tclshrc': 'set n 0; set tcl_prompt1 {puts -nonewline "tcl[incr n]: "}' });
    const repl = new Repl([], { cwd });
    await repl.until('tcl1: ');
    expect(await repl.enter('set n', 'tcl2: ')).toBe('1\n');
  });

  terminalTest('keeps history between runs, privately', async () => {
    const cwd = directoryWith();
    const first = await Repl.start({ cwd });
    await first.enter('expr {40 + 2}');
    first.type(KEYS.ctrlD);
    await first.status;
    expect(statSync(join(cwd, '.tclvm_history')).mode & 0o777).toBe(0o600);
    const second = await Repl.start({ cwd });
    expect(await second.enter(KEYS.up)).toBe('42\n');
  });

  terminalTest('does without a history file that it cannot write', async () => {
    const repl = await Repl.start({ env: { TCLVM_HISTORY: 'no/such/directory' } });
    expect(await repl.enter('expr 1+1')).toBe('2\n');
  });

  terminalTest('uses colour unless NO_COLOR is set', async () => {
    const [coloured, plain] = [await Repl.start(), await Repl.start({ env: { NO_COLOR: '1' } })];
    for (const repl of [coloured, plain]) await repl.enter('error oops');
    expect(coloured.raw).toContain('\x1b[31moops');
    expect(plain.raw).not.toMatch(/\x1b\[\d*m/);
  });
});

describe('completion and help', () => {
  terminalTest('completes commands, subcommands, methods and variables', async () => {
    const repl = await Repl.start();
    await repl.enter('set greeting hello; set ages(alice) 30; namespace eval geo {proc area {} {return 12}}');
    await repl.enter('oo::class create C {method whistle {} {return tune}}; C create bird');
    for (const [start, rest, tail, result] of [
      ['lrev', 'erse', ' {a b}', 'b a'],
      ['list [string toup', 'per', ' a]', 'A'],
      ['binary encode he', 'x', ' A', '41'],
      ['list $gree', 'ting', '', 'hello'],
      ['set ages(al', 'ice)', '', '30'],
      ['geo::ar', 'ea', '', '12'],
      ['bird wh', 'istle', '', 'tune'],
    ]) {
      await repl.complete(start, rest);
      expect(await repl.enter(tail)).toBe(`${result}\n`);
    }
  });

  terminalTest('shows usage', async () => {
    const repl = await Repl.start();
    expect(await repl.enter('help lrange')).toBe('lrange list first last\n');
    expect(await repl.enter('help string index')).toBe('string index string charIndex\n');
    expect(await repl.enter('help dict')).toContain('\n  dict size dictionary\n');
    expect(await repl.enter('help package')).toContain('\n  package vcompare version1 version2\n');
    expect(await repl.enter('proc p {a {b 1} args} {}; help p')).toBe('p a ?b? ?arg ...?\n');
    await repl.enter('oo::class create C {method add {x y} {}}; C create o');
    expect(await repl.enter('help o add')).toBe('o add x y\n');
    expect(await repl.enter('help lsrot')).toBe('no command "lsrot": did you mean "lsort"?\n');
    expect(await repl.enter('help')).toContain(' lrange');
  });
});

describe('Ctrl-C', () => {
  for (const [name, script] of Object.entries({
    'a loop': 'while 1 {}',
    'a loop that catches errors': 'while 1 {catch {while 1 {incr spins}}}',
    'a sort command': 'lsort -command {apply {{a b} {while 1 {}}}} {1 2}',
    'a child interpreter': '[interp create] eval {while 1 {}}',
    'a coroutine': 'coroutine c apply {{} {while 1 {}}}',
    'a sleep': 'after 1000000',
    vwait: 'vwait never',
  })) {
    terminalTest(`stops ${name} and keeps the state`, async () => {
      const repl = await Repl.start();
      for (const round of [1, 2]) {
        await repl.enter(`incr kept; puts started; ${script}`, 'started\n');
        repl.type(KEYS.ctrlC);
        expect(await repl.until('% ')).toContain('\ninterrupted\n');
        expect(await repl.enter('set kept')).toBe(`${round}\n`);
      }
    });
  }

  terminalTest('stops an event handler', async () => {
    const repl = await Repl.start();
    await repl.enter(
      'after 0 {set end [expr {[clock milliseconds] + 300}]; while {[clock milliseconds] < $end} {}; after 50; puts late; while 1 {}}',
    );
    await repl.until('late\n');
    repl.type(KEYS.ctrlC);
    await repl.until('interrupted\n% ');
    expect(await repl.enter('expr 1+1')).toBe('2\n');
  });
});

terminalTest('Ctrl-C stops a wait for input', async () => {
  const repl = await Repl.start();
  await repl.enter('set server [socket -server list -myaddr 127.0.0.1 0]');
  await repl.enter('set client [socket 127.0.0.1 [lindex [fconfigure $server -sockname] 2]]');
  for (const channel of ['stdin', '$client']) {
    await repl.enter(`puts started; gets ${channel}`, 'started\n');
    // A signal that comes just before the read is only noticed with the next.
    repl.type(KEYS.ctrlC);
    const keys = setInterval(() => repl.type(KEYS.ctrlC), 2000);
    await repl.until('interrupted\n').finally(() => clearInterval(keys));
    repl.type('expr 6*7\r');
    await repl.until('42\n');
    await repl.until('% ');
  }
});

describe('events at the prompt', () => {
  terminalTest('runs timers, and redraws the line being typed', async () => {
    const cwd = directoryWith();
    const repl = await Repl.start({ cwd });
    await repl.enter('proc look {} {if {[file exists go]} {puts tick} else {after 5 look}}; look');
    repl.type('expr 1+');
    await repl.until('expr 1+');
    writeFileSync(join(cwd, 'go'), '');
    await repl.until('tick\n% expr 1+');
    expect(await repl.enter('2')).toBe('3\n');
  });

  terminalTest('reports background errors', async () => {
    const repl = await Repl.start();
    await repl.enter('after idle {error [string toupper late]}');
    await repl.until('LATE\n    while executing');
    await repl.until('% ');
    expect(await repl.enter('expr 1+1')).toBe('2\n');
  });

  terminalTest('serves sockets', async () => {
    const repl = await Repl.start();
    await repl.enter('proc shout c {puts $c [string toupper [gets $c]]; close $c}');
    await repl.enter('proc accept {c args} {fileevent $c readable [list shout $c]}');
    const port = await repl.enter('lindex [fconfigure [socket -server accept -myaddr 127.0.0.1 0] -sockname] 2');
    const client = connect(Number(port), '127.0.0.1').setEncoding('utf8');
    client.write('hello\n');
    expect((await client.toArray()).join('')).toBe('HELLO\r\n');
  });
});
