import { expect } from 'vitest';
import { directoryWith } from '../../support/directory.js';
import { Terminal, terminalTest } from '../../support/terminal.js';

async function start(files) {
  const terminal = new Terminal(['--dialect', 'ticol'], { cwd: directoryWith(files) });
  await terminal.until('% ');
  return { terminal, enter: (line, prompt = '% ') => terminal.answer(`${line}\r`, prompt) };
}

terminalTest('results are printed under option echo, and the shell runs unknown commands', async () => {
  const { enter } = await start();
  expect(await enter('+ 1 2')).toBe('');
  await enter('option echo on');
  expect(await enter('+ 1 2; * 2 010 # both')).toBe('3\n20\n');
  expect(await enter('sh -c {echo said; exit 4}')).toBe('said\n4\n');
});

terminalTest('a typed backslash is literal, unless escape is on and autoexec is off', async () => {
  const { enter } = await start();
  await enter('option escape on');
  expect(await enter(String.raw`if {1} {puts "C:\new\"}; puts {D:\}; puts E:` + '\\')).toBe('C:\\new\\\nD:\\\nE:\\\n');
  await enter('option autoexec off');
  expect(await enter(String.raw`puts a\nb`)).toBe('a\nb\n');
});

terminalTest('an entry goes on until its comments and conditionals end', async () => {
  const { enter } = await start({ '.config/tclvm/ticol.ini': '[config]\nAutoExec=off' });
  await enter('#define WHO world');
  await enter('puts /* {', '> ');
  expect(await enter('*/ WHO # {')).toBe('world\n');
  await enter('#ifdef WHO', '> ');
  await enter('#echo once', '> ');
  await enter('puts [option autoexec]', '> ');
  expect(await enter('#endif')).toBe('once\noff\n');
});

terminalTest('textcolor and cls write to a terminal', async () => {
  const { terminal, enter } = await start();
  await enter('cls; textcolor yellow darkblue; textcolor');
  expect(terminal.raw).toContain('\x1b[2J\x1b[H\x1b[93;44m\x1b[0m');
});
