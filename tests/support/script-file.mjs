// The format of tests/scripts/**/*.tcl. A file is a run of checks, evaluated in order at global level in one
// interpreter, in an empty directory. A check is some lines of Tcl and then the answer that tclsh gives:
//
//     # What this shows.
//     expr {6 * 7}
//     #=> 42
//
// `#!>` marks an error's message, `#..` continues an answer on another line, and `#?` is an answer yet to be recorded.
import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const SCRIPTS = fileURLToPath(new URL('../scripts', import.meta.url));

export function scriptFiles() {
  return readdirSync(SCRIPTS, { recursive: true })
    .filter((name) => name.endsWith('.tcl'))
    .sort();
}

/** The checks of a file: `{ line, script, answer }`, where `answer` is the comment lines as written. */
export function parseChecks(text) {
  const checks = [];
  let script = [];
  text.split('\n').forEach((line, index) => {
    if (line.startsWith('#..')) checks.at(-1).answer += `\n${line}`;
    else if (!/^#(=>|!>|\?$)/.test(line)) script.push(line);
    else {
      checks.push({ line: index + 1, script: script.join('\n'), answer: line });
      script = [];
    }
  });
  if (script.join('').trim() !== '') throw new Error('the last check has no answer');
  return checks;
}

const MARK = '\x1e';
const escaped = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** The answers that a shell gives to checks, written as in the file. */
export async function runChecks([program, ...args], checks) {
  const directory = mkdtempSync(join(tmpdir(), 'tclvm-test-'));
  const driver = `${directory}.tcl`;
  const steps = checks.map(({ script }) => `_check "${script.trim().replace(/[^\w ]/g, escaped)}"\n`);
  const check = `proc _check script {puts "\\x1e[catch {uplevel #0 $script} result] $result\\x1e"}\n`;
  writeFileSync(driver, check + steps.join(''));
  const options = { cwd: directory, env: { ...process.env, LC_ALL: 'C.UTF-8', TZ: 'UTC' }, timeout: 60_000 };
  const [stdout, stderr] = await new Promise((done) => {
    execFile(program, [...args, driver], options, (_error, ...output) => done(output)).stdin.end();
  });
  for (const path of [directory, driver]) rmSync(path, { recursive: true, force: true });
  const replies = stdout.split(MARK).filter((_part, index) => index % 2 === 1);
  return checks.map((_check, index) =>
    index < replies.length ? formatAnswer(replies[index]) : `ended early: ${stderr}`,
  );
}

function formatAnswer(reply) {
  const text = reply.slice(reply.indexOf(' ') + 1).replace(/[\0-\t\v-\x1f\x7f-\xa0]| $/gm, escaped);
  const lines = text
    .split('\n')
    .map((line, index) => `${index > 0 ? '#..' : reply[0] === '0' ? '#=>' : '#!>'} ${line}`);
  return lines.map((line) => line.trimEnd()).join('\n');
}
