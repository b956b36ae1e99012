// Runs the test files of Tcl's source tree under tclvm, and prints what tcltest counts for each.
import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { CLI } from '../support/shell.js';

const USAGE = `usage: npm run conformance -- [--seconds N] [--verbose] PATH [NAME...]
PATH is Tcl's source tree, a folder of .test files, or one such file. Each NAME picks NAME.test from the folder.`;

function testFiles(path, names) {
  if (!statSync(path).isDirectory()) return [path];
  const folder = existsSync(join(path, 'tests')) ? join(path, 'tests') : path;
  const all = readdirSync(folder).filter((name) => name.endsWith('.test'));
  return (names.length > 0 ? names.map((name) => `${name}.test`) : all.sort()).map((name) => join(folder, name));
}

/** The tree's own copies of the packages that its tests need, so that no Tcl has to be installed. */
function libraryPath(file) {
  const packages = ['tcltest', 'msgcat', 'opt', 'http'].map((name) => join(dirname(file), '..', 'library', name));
  return [...packages.filter(existsSync).map((path) => `{${path}}`), process.env.TCLLIBPATH ?? ''].join(' ');
}

/** Counts tcltest's line for each test rather than its totals, which a file that ends early never prints. */
function tally(output) {
  const count = (pattern) => output.match(pattern)?.length ?? 0;
  return {
    passed: count(/^\+\+\+\+ .* PASSED$/gm),
    failed: count(/^==== \S+ FAILED\n$/gm),
    skipped: count(/^\+\+\+\+ .* SKIPPED: /gm),
  };
}

function runFile(file, seconds) {
  const scratch = mkdtempSync(join(tmpdir(), 'tclvm-conformance-'));
  const args = [CLI, file, '-verbose', 'pass skip body error', '-testdir', dirname(file)];
  const env = { ...process.env, HOME: scratch, LC_ALL: 'C.UTF-8', TZ: 'UTC', TCLLIBPATH: libraryPath(file) };
  const options = { cwd: scratch, env, timeout: seconds * 1000, killSignal: 'SIGKILL', maxBuffer: 2 ** 28 };
  return new Promise((done) => {
    execFile(process.execPath, args, options, (error, stdout, stderr) => {
      rmSync(scratch, { recursive: true, force: true });
      const fault = error && (error.killed ? `timed out after ${seconds} s` : `ended early: ${stderr.split('\n')[0]}`);
      done({ ...tally(stdout), fault, details: stdout.replace(/^\+\+\+\+ .*\n/gm, '') + stderr });
    }).stdin.end();
  });
}

function printRow(name, { passed, failed, skipped, fault }) {
  const counts = [passed, failed, skipped].map((count) => String(count).padStart(8)).join('');
  console.log(`${name.padEnd(24)}${counts}${fault ? `  ${fault}` : ''}`);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: 'string', default: '180' }, verbose: { type: 'boolean' } },
});
const [path, ...names] = positionals;
const queue = path !== undefined && existsSync(path) ? testFiles(resolve(path), names) : [];
if (queue.length === 0 || !(values.seconds > 0)) {
  console.error(USAGE);
  process.exit(2);
}

const total = { passed: 0, failed: 0, skipped: 0 };

async function work() {
  for (let file = queue.shift(); file !== undefined; file = queue.shift()) {
    const result = await runFile(file, Number(values.seconds));
    if (values.verbose) console.log(result.details);
    printRow(basename(file), result);
    for (const key of Object.keys(total)) total[key] += result[key];
    if (result.failed > 0 || result.fault) process.exitCode = 1;
  }
}

printRow('file', { passed: 'passed', failed: 'failed', skipped: 'skipped' });
await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, work));
printRow('total', total);
