// Runs batches of programs under tclsh and under each tier, with one process for each core.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { CLI } from '../support/shell.js';

const MAX_SILENCE_MS = 60_000;

/** The `cli.cjs` of another build, which is held to the same answers as our tiers. */
const OTHER_BUILD = process.env.FUZZ_OTHER_BUILD;

const hasTclsh = spawnSync('tclsh', { input: 'exit' }).error === undefined;
const tclvm = (...flags) => [process.execPath, CLI, ...flags];

/** The slowest come first, so that a run does not end with one of them alone. */
export const SHELLS = {
  jit0: tclvm('--jit-threshold', '0'),
  jit2: tclvm('--jit-threshold', '2'),
  vm: tclvm('--no-jit'),
  ...(OTHER_BUILD ? { other: [process.execPath, OTHER_BUILD, '--no-jit'] } : {}),
  ...(hasTclsh ? { tclsh: ['tclsh'] } : {}),
};

/**
 * Each program runs in an interpreter of its own. tclsh's is safe, which saves it loading its library. Ours is not,
 * which is quicker to make, and has `min` and `max` as functions that the JIT inlines rather than as aliases.
 */
const DRIVER = `
lassign $argv path shell first
set in [open $path]
fconfigure $in -encoding utf-8
foreach program [lrange [split [read $in] \\f] $first end] {
    if {$shell eq "tclsh"} {interp create -safe child} else {interp create child}
    catch {child eval $program} result
    interp delete child
    puts -nonewline $result\\f
    flush stdout
}`;

let idleCores = availableParallelism();
const waiting = [];

async function onIdleCore(work) {
  if (--idleCores < 0) await new Promise((start) => waiting.push(start));
  try {
    return await work();
  } finally {
    idleCores++;
    waiting.shift()?.();
  }
}

/** The results of the programs from `first` on, as far as one process gets before it ends, crashes or hangs. */
function runProcess(shell, files, first) {
  const [program, ...flags] = SHELLS[shell];
  // Every new interpreter copies the environment.
  const env = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' };
  const child = spawn(program, [...flags, ...files, shell, first], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const watchdog = setTimeout(() => child.kill('SIGKILL'), MAX_SILENCE_MS);
  let output = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    output += text;
    watchdog.refresh();
  });
  return new Promise((done) =>
    child.on('close', () => {
      clearTimeout(watchdog);
      done(output.split('\f').slice(0, -1));
    }),
  );
}

async function runShell(shell, files, count) {
  let results = await runProcess(shell, files, 0);
  while (results.length < count)
    results = [...results, undefined, ...(await runProcess(shell, files, results.length + 1))];
  return results;
}

/** For each script, its results by the name of the shell: undefined where that crashed or hung. */
export async function runScripts(scripts, shells) {
  const directory = mkdtempSync(join(tmpdir(), 'tclvm-fuzz-'));
  const files = ['driver.tcl', 'programs.txt'].map((name) => join(directory, name));
  writeFileSync(files[0], DRIVER);
  writeFileSync(files[1], scripts.join('\f'));
  const outputs = await Promise.all(shells.map((shell) => onIdleCore(() => runShell(shell, files, scripts.length))));
  rmSync(directory, { recursive: true });
  return scripts.map((_script, at) => Object.fromEntries(shells.map((shell, index) => [shell, outputs[index][at]])));
}
