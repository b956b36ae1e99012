import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { tclvm } from '../support/shell.js';
import { launchChromium, serve } from './chromium.js';

const FILES = {
  '/index.html': '<!doctype html><script type="module" src="page.js"></script>',
  '/tclvm.js': readFileSync('dist/browser.js'),
  '/full.js': readFileSync('dist/browser-full.js'),
  '/page.js': `
    import * as tclvm from './tclvm.js';
    import * as full from './full.js';
    let mayEval = true;
    try { new Function(''); } catch { mayEval = false; }
    Object.assign(window, tclvm, { full, mayEval });`,
  '/worker.js': `
    import { Interp } from './tclvm.js';
    onmessage = async ({ data }) => postMessage(await new Interp().evalAsync(data));`,
};

const PROGRAMS = ['generators', 'objects', 'regex', 'wordfreq', 'hash32'].map((name) => `bench/programs/${name}.tcl`);
const shellOutputs = new Map();

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

describe.each([
  ['no policy', {}, true],
  ['a policy without unsafe-eval', { 'Content-Security-Policy': "default-src 'self'" }, false],
])('under %s', (_name, headers, mayEval) => {
  let server;
  let page;
  const pageErrors = [];

  beforeAll(async () => {
    server = await serve(FILES, headers);
    page = await browser.newPage();
    page.on('pageerror', (error) => pageErrors.push(error));
    await page.goto(`${server.url}/index.html`);
    expect(await page.evaluate(() => window.mayEval)).toBe(mayEval);
  });

  afterAll(async () => {
    await page?.close();
    server?.close();
    expect(pageErrors).toEqual([]);
  });

  /** Runs it as a task of the page: code that the debugger evaluates is exempt from the policy. */
  const inPage = (work, argument) =>
    page.evaluate(`new Promise((resolve) => setTimeout(resolve)).then(() => (${work})(${JSON.stringify(argument)}))`);

  test.each(PROGRAMS)('%s prints what it does in the shell', async (path) => {
    if (!shellOutputs.has(path)) shellOutputs.set(path, tclvm([path, '1']).stdout);
    const output = await inPage(
      (program) => {
        let written = '';
        const tcl = new window.Interp({ stdout: (text) => (written += text) });
        tcl.set('argv', [1]);
        tcl.set('argc', 1);
        tcl.eval(program);
        return written;
      },
      readFileSync(path, 'utf8'),
    );
    expect(output).not.toBe('');
    expect(output).toBe(shellOutputs.get(path));
  });

  test('files, clocks, encodings and compression need no Node', async () => {
    const result = await inPage(() => {
      const files = new window.MemoryFileSystem({ '/date.tcl': 'clock format 0 -timezone :Asia/Tokyo -format %H:%M' });
      return new window.Interp({ files }).eval(
        `list [source date.tcl] [binary encode hex [encoding convertto shiftjis あ]] \\
          [zlib inflate [zlib deflate abc]] [catch {exec ls} message] $message`,
        { as: 'list' },
      );
    });
    expect(result).toEqual(['09:00', '82a0', 'abc', '1', 'this interpreter has no processes or pipes']);
  });

  test('scripts wait for functions and timers, and functions call back in', async () => {
    const result = await inPage(() => {
      const tcl = new window.Interp();
      tcl.define('size', async function (path) {
        const before = await tcl.evalAsync('after 1; list early');
        const { status } = await fetch(path);
        return [before, status, await this.evalAsync('after 1; list late')];
      });
      return tcl.evalAsync('after 5 {set done [size /page.js]}; vwait done; set done');
    });
    expect(result).toBe('early 200 late');
  });

  test('an abort and both limits stop a script', async () => {
    const codes = await inPage(() => {
      const stopped = (script, limits, signal) =>
        new window.Interp({ limits }).evalAsync(script, { signal }).catch((error) => error.errorCode);
      return Promise.all([
        stopped('while 1 {}', undefined, AbortSignal.timeout(30)),
        stopped('while 1 {}', { timeMs: 30 }),
        stopped('while 1 {lappend l [incr i]}', { memoryBytes: 2e6 }),
      ]);
    });
    expect(codes).toEqual(['TCL CANCEL ABORT', 'TCL LIMIT TIME', 'TCL LIMIT MEMORY']);
  });

  test('it runs in a worker', async () => {
    const result = await inPage(
      () =>
        new Promise((resolve) => {
          const worker = new Worker('worker.js', { type: 'module' });
          worker.onmessage = ({ data }) => resolve(data);
          worker.postMessage('after 1; for {set i 0} {$i <= 10000} {incr i} {incr sum $i}; set sum');
        }),
    );
    expect(result).toBe('50005000');
  });

  test('the full build has the shipped packages, and the plain one points to it', async () => {
    const [inFull, inPlain] = await inPage(() => {
      const script = 'catch {package require predicate; predicate eval [predicate create {n > 1}] {n 2}} r; set r';
      return [window.full.Interp, window.Interp].map((Interp) => new Interp().eval(script));
    });
    expect([inFull, inPlain]).toEqual(['1', "this build has no predicate package: import from 'tclvm/full'"]);
  });
});
