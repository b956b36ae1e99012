// Runs generated programs under several shells, and finds where they disagree.
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CLI } from '../support/shell.js';
import { generateProgram, reductions, render } from './programs.mjs';

const hasTclsh = spawnSync('tclsh', { input: 'exit' }).error === undefined;

export const SHELLS = {
  ...(hasTclsh ? { tclsh: ['tclsh'] } : {}),
  'the VM': [process.execPath, CLI, '--no-jit'],
  'the JIT at 0': [process.execPath, CLI, '--jit-threshold', '0'],
  'the JIT at 2': [process.execPath, CLI, '--jit-threshold', '2'],
};

/** Each program runs in an interpreter of its own. */
const DRIVER = `
set in [open [lindex $argv 0]]
fconfigure $in -encoding utf-8
foreach program [split [read $in] \\f] {
    interp create -safe child
    catch {child eval $program} result
    interp delete child
    puts -nonewline $result\\f
    flush stdout
}`;

/** For each program, its results by the name of the shell. */
async function runPrograms(programs) {
  const directory = mkdtempSync(join(tmpdir(), 'tclvm-fuzz-'));
  const files = ['driver.tcl', 'programs.txt'].map((name) => join(directory, name));
  writeFileSync(files[0], DRIVER);
  writeFileSync(files[1], programs.map(render).join('\f'));
  const options = {
    maxBuffer: 2 ** 30,
    timeout: 30_000 + 200 * programs.length,
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  };
  const run = ([program, ...flags]) =>
    new Promise((done) =>
      execFile(program, [...flags, ...files], options, (_error, stdout) => done(stdout.split('\f').slice(0, -1))),
    );
  const outputs = await Promise.all(Object.values(SHELLS).map(run));
  rmSync(directory, { recursive: true });
  return programs.map((_program, at) =>
    Object.fromEntries(Object.keys(SHELLS).map((name, shell) => [name, outputs[shell][at]])),
  );
}

function disagree(results) {
  const [first, ...rest] = Object.values(results);
  return first === undefined || rest.some((result) => result !== first);
}

/** The seeds, of `count` from `first` on, whose programs do not give the same result everywhere. */
export async function differingSeeds(first, count) {
  const seeds = Array.from({ length: count }, (_item, at) => first + at);
  const results = await runPrograms(seeds.map(generateProgram));
  return seeds.filter((_seed, at) => disagree(results[at]));
}

/** A smallest part of a seed's program on which the shells still disagree, and their results. */
export async function shrink(seed) {
  let program = generateProgram(seed);
  for (;;) {
    const candidates = [...reductions(program)].sort((a, b) => render(a).length - render(b).length);
    const results = await runPrograms([...candidates, program]);
    const found = results.findIndex(disagree);
    if (found < 0 || found === candidates.length) return { script: render(program), results: results.at(-1) };
    program = candidates[found];
  }
}
