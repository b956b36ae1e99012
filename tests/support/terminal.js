import { spawn, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { onTestFinished, test } from 'vitest';
import { directoryWith } from './directory.js';
import { CLI } from './shell.js';

const RELAY = fileURLToPath(new URL('terminal.py', import.meta.url));
const PATIENCE = 40_000;

const hasTerminals = spawnSync('python3', ['-c', 'import pty, termios']).status === 0;

export const KEYS = { up: '\x1b[A', left: '\x1b[D', tab: '\t', ctrlA: '\x01', ctrlC: '\x03', ctrlD: '\x04' };

/** A test that needs a pseudo-terminal. */
export function terminalTest(name, body) {
  test(name, { timeout: 120_000 }, ({ skip }) => {
    skip(!hasTerminals, "a pseudo-terminal needs python3's pty module");
    return body();
  });
}

/** The built shell on a pseudo-terminal. Its working directory is also its home. */
export class Terminal {
  raw = '';
  #seen = 0;
  #onOutput = () => {};
  #relay;

  constructor(args = [], { cwd = directoryWith(), env = {} } = {}) {
    const base = { PATH: process.env.PATH, HOME: cwd, TERM: 'xterm', LC_ALL: 'C.UTF-8' };
    const options = { cwd, env: { ...base, ...env }, stdio: ['pipe', 'pipe', 'inherit'] };
    this.#relay = spawn('python3', [RELAY, process.execPath, CLI, ...args], options);
    this.#relay.stdout.setEncoding('utf8').on('data', (chunk) => {
      this.raw += chunk;
      this.#onOutput();
    });
    this.#relay.stdin.on('error', () => {});
    /** Resolves to the exit status. */
    this.status = new Promise((resolve) => this.#relay.on('close', resolve));
    onTestFinished(() => this.#relay.kill());
  }

  /** All the output, without escape sequences or carriage returns. */
  get text() {
    return stripVTControlCharacters(this.raw).replaceAll('\r', '');
  }

  type(keys) {
    this.#relay.stdin.write(keys);
  }

  /** Waits for a text to appear, and gives what has come between the last one waited for and this. */
  until(wanted) {
    return new Promise((resolve, reject) => {
      const fail = () => reject(new Error(`never saw ${JSON.stringify(wanted)} in:\n${this.text.slice(this.#seen)}`));
      const timer = setTimeout(fail, PATIENCE);
      this.#onOutput = () => {
        const { text } = this;
        const at = text.indexOf(wanted, this.#seen);
        if (at < 0) return;
        clearTimeout(timer);
        this.#onOutput = () => {};
        resolve(text.slice(this.#seen, at));
        this.#seen = at + wanted.length;
      };
      this.#onOutput();
    });
  }

  /** Types keys that end a line, and gives what follows that line up to the next prompt. */
  async answer(keys, prompt) {
    this.type(keys);
    await this.until('\n');
    return this.until(prompt);
  }
}
