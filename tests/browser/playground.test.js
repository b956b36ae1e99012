import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { newPage } from './stage.js';

let server;
let address;

beforeAll(async () => {
  server = spawn('npm', ['run', '-s', 'playground', '--', '--port', '0'], {
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [line] = await once(server.stdout, 'data');
  [address] = /http:\S+/.exec(line);
}, 120_000);

afterAll(() => void process.kill(-server.pid));

async function openPlayground() {
  const page = await newPage({ viewport: { width: 1200, height: 760 } });
  const requests = [];
  page.context().on('request', (request) => requests.push(request.url()));
  await page.goto(address);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const status = (pattern) => page.getByRole('status').filter({ hasText: pattern }).waitFor();
  return {
    page,
    requests,
    press,
    status,
    output: () => page.locator('#output').textContent(),
    async write(source) {
      await page.getByLabel('Tcl source').click();
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.insertText(source);
    },
    async runExample(title) {
      await page.getByLabel('Example').selectOption(title);
      await press('Run');
      await status(/^Finished in [\d.]+ m?s/);
    },
  };
}

test('the examples run, with nothing from elsewhere', async () => {
  const { page, requests, output, runExample } = await openPlayground();
  await runExample('Constant folding');
  expect(await output()).toContain('A week has 604800 seconds.');
  expect(await page.locator('#bytecode').textContent()).toContain('"FOLDED-AT-COMPILE-TIME"');
  await runExample('Coroutines');
  expect(await output()).toMatch(/^0 1 1 2 3 5 8 13 21 34 55 89\nhare 1\n[^]*tortoise 3\n/);
  await runExample('Benchmark');
  expect(await output()).toMatch(/= 832040 .* ms\n.*= 148933 .* ms\n/);
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(new Set(requests.map((url) => url.replace(address, '/')))).toEqual(
    new Set(['/', '/style.css', '/main.js', '/worker.js']),
  );
});

test('editing the predicate filters the list, until Stop', async () => {
  const { page, press, runExample } = await openPlayground();
  const names = () =>
    page
      .locator('.tclvm-root input')
      .evaluateAll((all) => all.map(({ value }) => value).filter((_, at) => at % 3 === 0));
  await runExample('Popover filter');
  expect(await names()).toEqual(['Desk lamp', 'Floor lamp', 'Café chair', 'Night light']);
  await page.keyboard.press('Escape');
  await press('Filter…');
  await page.getByRole('spinbutton').press('ControlOrMeta+a');
  await page.keyboard.type('30');
  expect(await names()).toEqual(['Desk lamp', 'Night light']);
  await press('Stop');
  expect(await page.locator('[data-tclvm-token]').count()).toBe(0);
});

test.each([
  'while 1 {}',
  'lsort -command {apply {{a b} {while 1 {}}}} {1 2}',
  'while 1 {puts "again [incr i]"}',
  'package require popover; while 1 {catch {while 1 {}}}',
  'package require popover; while 1 {puts "again [incr i]"}',
])('Stop ends %s', async (endless) => {
  const { page, press, status, output, write } = await openPlayground();
  await write(`puts again; ${endless}`);
  await press('Run');
  await page.locator('#output', { hasText: 'again' }).waitFor();
  await press('Stop');
  await status(/^Stopped after/);
  expect((await output()).length).toBeLessThan(110_000);
  await write('puts -nonewline <b>; expr {6 * 7}');
  await page.keyboard.press('ControlOrMeta+Enter');
  await status(/^Finished/);
  expect(await output()).toBe('<b>\n⇒ 42\n');
  expect(await page.getByRole('button', { name: 'Stop' }).isDisabled()).toBe(true);
});

test('an endless callback fails, and timers go on', async () => {
  const { page, press, write } = await openPlayground();
  await write(`package require popover
    proc spin {_} { after 0 {puts later}; while 1 {} }
    view show [view configure [view create Button -parent [view root] -title Spin -command spin] -parent]`);
  await press('Run');
  await press('Spin');
  await page.locator('#output', { hasText: 'later' }).filter({ hasText: 'time limit exceeded' }).waitFor();
  expect(await page.getByRole('status').textContent()).toContain('waiting for events');
});

test.each([
  ['proc f {} {\n  set a 1\n  error boom\n}\nf', '  error boom', 'boom', 3],
  ['puts ok\nputs "open\n', 'puts "open', 'missing "', 2],
])('an error in %j is marked at its line until an edit', async (source, text, message, line) => {
  const { page, press, status, write } = await openPlayground();
  await write(source);
  await press('Run');
  await status(`Failed at line ${line} after`);
  expect(await page.locator('.error-line, .error-note').allTextContents()).toEqual([text, message]);
  await page.getByLabel('Tcl source').press('x');
  await page.locator('.error-line').waitFor({ state: 'detached' });
});

test('exit ends a run without an error', async () => {
  const { press, status, output, write } = await openPlayground();
  await write('puts a; exit 3; puts b');
  await press('Run');
  await status(/^Finished/);
  expect(await output()).toBe('a\n⇒ exit 3\n');
});

test('the bytecode follows the source and its cursor', async () => {
  const { page, write } = await openPlayground();
  await write('set first 1\nset second [expr {111 * 3}]');
  await page.locator('#bytecode .current', { hasText: '333' }).waitFor();
  await page.locator('#bytecode').getByText('$first').click();
  expect(await page.locator('.cm-activeLine').textContent()).toBe('set first 1');
  expect(await page.locator('.cm-activeLine .tok-name').textContent()).toBe('set');
});
