import { describe, expect, test } from 'vitest';
import { directoryWith } from '../../support/directory.js';
import { DEEP_LIST, tclvm } from '../../support/shell.js';
import { KEYS, Terminal, terminalTest } from '../../support/terminal.js';

const PROMPT = '[R]un [T]race [N]ext [W]atch [Q]uit> ';

const SUM = `proc sum {list} {
    set total 0
    foreach n $list {
        incr total $n
    }
    return $total
}
set result [sum {1 2 3}]
puts $result
`;

const COUNTER = `proc count {} {
    foreach n {1 2} {
        yield $n
        set last $n
    }
}
coroutine next count
puts between
next
next
`;

/** Debugs a script with piped commands. `replies[n]` is what the nth command printed, and `first` the opening stop. */
function debug(script, commands, files = {}) {
  const cwd = directoryWith({ 'job.tcl': script, ...files });
  const input = commands.map((command) => `${command}\n`).join('');
  const { status, stdout, stderr } = tclvm(['--debug', 'job.tcl'], { cwd, input });
  const [first, ...replies] = stderr.replaceAll(`${cwd}/`, '').split(`${PROMPT}\n`);
  return { status, stdout, first, replies };
}

describe('keys', () => {
  test('N steps into procs, and counts lines within the body', () => {
    const { first, replies, stdout } = debug(`\n\n${SUM}`, ['n', 'N', 'n', 'n', 'n', 'r']);
    expect(first).toBe('3: proc sum {list} { ...\n');
    expect(replies).toEqual([
      '10: set result [sum {1 2 3}]\n',
      '2: set total 0\n',
      '3: foreach n $list { ...\n',
      '4: incr total $n\n',
      '4: incr total $n\n',
      '',
    ]);
    expect(stdout).toBe('6\n');
  });

  test('T also lists the stack', () => {
    const { replies } = debug(SUM, ['n', 't']);
    expect(replies[1]).toBe('#0 sum {1 2 3} at job.tcl:2\n#1 <global> at job.tcl:8\n2: set total 0\n');
  });

  test('W hides and shows the watches, and other keys repeat the prompt', () => {
    const { replies } = debug(SUM, ['watch total', 'watch n', 'n', 'n', 'n', 'w', 'x', '', 'n', 'W']);
    expect(replies.slice(4, 10)).toEqual([
      '3: foreach n $list { ...\n  total = 0\n  n = <out of scope>\n',
      '3: foreach n $list { ...\n',
      '',
      '',
      '4: incr total $n\n',
      '4: incr total $n\n  total = 0\n  n = 1\n',
    ]);
  });

  test('Q exits with status 1, past any catch', () => {
    expect(debug('catch {puts no}\nputs no', ['n', 'q'])).toMatchObject({ status: 1, stdout: '' });
  });

  test('the end of input turns the debugger off', () => {
    const { status, stdout, replies } = debug(`${SUM}error late`, ['break 4']);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '6\n' });
    expect(replies).toEqual(['Breakpoint 1 at job.tcl:4\n', expect.stringMatching(/^late\n {4}while executing/)]);
  });

  test('a statement is one stop, whatever it invokes', () => {
    const script = 'proc a {} {tailcall string length x}\nlist [string toupper [list x]] [a] [list y]\nputs end';
    expect(debug(script, ['n', 'n', 'n']).replies.slice(1, 3)).toEqual([
      '1: tailcall string length x\n',
      '3: puts end\n',
    ]);
  });
});

describe('breakpoints', () => {
  test('by line, with a condition', () => {
    const { replies } = debug(SUM, ['break 4 if {$n > 1}', 'continue', 'print $n', 'r', 'print $n', 'r']);
    expect(replies[1]).toBe('Breakpoint 1 at job.tcl:4 if $n > 1\n#0 sum {1 2 3} at job.tcl:4\n4: incr total $n\n');
    expect([replies[2], replies[4], replies[5]]).toEqual(['2\n', '3\n', '']);
  });

  test('stop when their condition cannot be evaluated', () => {
    expect(debug(SUM, ['break 6 if $nope', 'r']).replies[1]).toContain('can\'t read "nope"');
  });

  test('stop once on a line that nests commands', () => {
    expect(debug('list\nforeach n {1 2} {if {$n} {list}}', ['break 2', 'r', 'r']).replies[2]).toBe('');
  });

  test('by proc and method, even before they exist', () => {
    const script = 'namespace eval a {proc f {} {list f}}\noo::class create C {method m {} {list m}}\na::f\n[C new] m';
    const { replies } = debug(script, ['break f', 'break m', 'r', 'r']);
    expect(replies[2]).toBe('Breakpoint 1 at f\n#0 a::f at job.tcl:1\n1: list f\n');
    expect(replies[3]).toMatch(/^Breakpoint 2 at m\n#0 ::oo::Obj\d+ m at job.tcl:2\n1: list m\n$/);
  });

  test('in another file, listed and deleted', () => {
    const commands = ['break lib.tcl:4', 'r', 'break', 'delete 2', 'delete 1', 'r'];
    const { replies } = debug('source lib.tcl', commands, { 'lib.tcl': SUM });
    expect(replies[1]).toContain('#0 sum {1 2 3} at lib.tcl:4\n');
    expect(replies.slice(2)).toEqual(['Breakpoint 1 at lib.tcl:4\n', 'error: no breakpoint "2"\n', '', '']);
  });
});

describe('longer commands', () => {
  test('next steps over calls, and finish out of them', () => {
    expect(debug(SUM, ['next', 'next']).replies[1]).toBe('#0 <global> at job.tcl:9\n9: puts $result\n');
    expect(debug(SUM, ['step', 'step', 'finish']).replies[2]).toBe('#0 <global> at job.tcl:9\n9: puts $result\n');
  });

  test('a change to a variable reaches the command that is about to run', () => {
    expect(debug(SUM, ['break 4', 'r', 'delete', 'eval set n 100', 'r']).stdout).toBe('105\n');
  });

  test('frames can be selected, listed and evaluated in', () => {
    const commands = ['break 6', 'r', 'vars', 'up', 'eval info level', 'up', 'down', 'list', 'eval break', 'bogus'];
    expect(debug(SUM, commands).replies.slice(2, 10)).toEqual([
      '  list = 1 2 3\n  n = 3\n  total = 6\n',
      '#1 <global> at job.tcl:8\n8: set result [sum {1 2 3}]\n',
      '0\n',
      'error: no frame "2"\n',
      '#0 sum {1 2 3} at job.tcl:6\n6: return $total\n',
      expect.stringContaining('    5      }\n>   6      return $total\n'),
      'error: invoked "break" outside of a loop\n',
      'error: unknown or ambiguous command "bogus": try :help\n',
    ]);
  });

  test('watches show arrays and elements, and fire no traces', () => {
    const script = 'array set a {k v}; trace add variable a read {puts fired;#}\nlist';
    const { replies, stdout } = debug(script, ['watch a', 'watch a(k)', 'break 2', 'r']);
    expect(replies[3]).toContain('  a = k v\n  a(k) = v\n');
    expect(stdout).toBe('');
  });
});

describe('errors', () => {
  test('an uncaught one stops once, in the failing frame, and then proceeds', () => {
    const script = 'proc f {x} {\n  puts $nope\n}\ncatch {f 1}\ntry {f 2} on error {} {}\nf 3';
    const { replies, status } = debug(script, ['r', 'print $x', 'where', 'r']);
    expect(replies).toEqual([
      'error: can\'t read "nope": no such variable\n2: puts $nope\n',
      '3\n',
      '#0 f 3 at job.tcl:2\n#1 <global> at job.tcl:6\n',
      expect.stringMatching(/^can't read "nope": no such variable\n {4}while executing/),
    ]);
    expect(status).toBe(1);
  });

  test('one that passes a finally still shows the frame that failed', () => {
    const { replies } = debug('proc f {x} {error no}\ntry {f 7} finally {list}', ['r', 'print $x']);
    expect(replies.slice(0, 2)).toEqual(['error: no\n1: error no\n', '7\n']);
  });

  test('one in an event handler stops', () => {
    const { replies } = debug('proc f {x} {error no}\nafter 0 f 7\nafter 1 set done 1\nvwait done', ['r', 'print $x']);
    expect(replies.slice(0, 2)).toEqual(['error: no\n1: error no\n', '7\n']);
  });

  test('recursion goes as deep as without the debugger', () => {
    const script =
      'proc down {n} {if {$n > 0} {if 1 {return [expr {[down [incr n -1]] + 1}]}}; return 0}\nputs [down 900]';
    expect(debug(script, ['r']).stdout).toBe('900\n');
  });
});

describe('coroutines', () => {
  test('a step follows a yield, and the stack runs through the resumer', () => {
    const { replies } = debug(COUNTER, ['break 3', 'r', 'n', 'n', 't']);
    expect(replies.slice(2, 5)).toEqual([
      '8: puts between\n',
      '9: next\n',
      '#0 count at job.tcl:4\n#1 <global> at job.tcl:9\n4: set last $n\n',
    ]);
  });

  test('next waits for the coroutine to resume', () => {
    const { replies, stdout } = debug(COUNTER, ['break 3', 'r', 'next', 'quit']);
    expect(replies[2]).toBe('#0 count at job.tcl:4\n4: set last $n\n');
    expect(stdout).toBe('between\n');
  });
});

test('it can be turned on from inside a hot loop, and off again', () => {
  const script = `proc hot {} {
    for {set i 0} {$i < 9000} {incr i} {
      if {$i == 5000} {option breakpoint on; halt}
      incr total $i
      if {$i == 5000} {option breakpoint off}
    }
    return $total
  }
  watch add i
  puts [hot]`;
  const { stdout, stderr } = tclvm(['--dialect', 'ticol', '-e', script], { input: 'eval incr total\nn\nn\nn\n' });
  expect(stderr.split(`${PROMPT}\n`)).toEqual([
    '4: incr total $i\n  i = 5000\n',
    '12497501\n',
    '5: if {$i == 5000} {option breakpoint off}\n  i = 5000\n',
    '5: option breakpoint off\n  i = 5000\n',
    '',
  ]);
  expect(stdout).toBe('40495501\n');
});

describe('on a terminal', () => {
  async function start(script) {
    const terminal = new Terminal(['--debug', 'job.tcl'], { cwd: directoryWith({ 'job.tcl': script }) });
    await terminal.until(PROMPT);
    return terminal;
  }

  terminalTest('keys are single presses, and a colon starts an editable command', async () => {
    const terminal = await start(SUM);
    expect(await terminal.answer('n', PROMPT)).toBe('8: set result [sum {1 2 3}]\n');
    expect(await terminal.answer(':break sum\r', PROMPT)).toBe('Breakpoint 1 at sum\n');
    expect(await terminal.answer('R', PROMPT)).toContain('2: set total 0\n');
    expect(await terminal.answer(`:p "é$lit"${KEYS.left}${KEYS.left}s\r`, PROMPT)).toBe('é1 2 3\n');
    expect(await terminal.answer(`:${KEYS.up}\r`, PROMPT)).toBe('é1 2 3\n');
    terminal.type('q');
    expect(await terminal.status).toBe(1);
  });

  terminalTest('a function key is one key, not the letters of its sequence', async () => {
    const terminal = await start(SUM);
    expect(await terminal.answer('\x1bOQ', PROMPT)).toBe('');
    expect(await terminal.answer('n', PROMPT)).toBe('8: set result [sum {1 2 3}]\n');
  });

  terminalTest('the script can read the terminal between stops', async () => {
    const terminal = await start('puts name?; puts [string toupper [gets stdin]]');
    await terminal.answer('r', 'name?\n');
    await terminal.answer('ada\r', 'ADA\n');
    expect(await terminal.status).toBe(0);
  });

  terminalTest('Ctrl-C stops a running script', async () => {
    const terminal = await start('puts started\nwhile 1 {\n  incr n\n}');
    await terminal.answer('r', 'started\n');
    terminal.type(KEYS.ctrlC);
    expect(await terminal.until(PROMPT)).toMatch(/#0 <global> at job.tcl:[23]\n/);
  });

  terminalTest('the REPL debugs each entry', async () => {
    const terminal = new Terminal(['--debug']);
    await terminal.until('% ');
    expect(await terminal.answer('set x 4; incr x\r', PROMPT)).toBe('1: set x 4\n');
    expect(await terminal.answer('r', '% ')).toBe('5\n');
  });
});

test('looking at a value that has no text does not fail the program', () => {
  const script = `${DEEP_LIST}\nproc use {value} {puts done}\nuse $deep`;
  const { status, stdout, replies } = debug(script, ['break use', 'r', 'watch value', 'eval set value', 'r']);
  expect(replies[1]).toContain('#0 <too large to show>');
  expect(replies[2]).toBe('  value = <too large to show>\n');
  expect(replies[3]).toMatch(/^error: too many nested evaluations/);
  expect([status, stdout]).toEqual([0, 'done\n']);
});
