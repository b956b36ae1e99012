import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium, serve } from './chromium.js';

const FILES = {
  '/index.html':
    '<!doctype html><link rel="icon" href="data:,"><script type="module" src="page.js"></script><div id="stage">',
  '/tclvm.js': readFileSync('dist/browser-full.js'),
  '/page.js': `
    import * as tclvm from './tclvm.js';
    const tcl = new tclvm.Interp();
    document.body.style.margin = 0;
    stage.style.cssText = 'width: 800px; height: 600px';
    tcl.provide(tclvm.popoverPackage({ page: stage }));
    tcl.eval(\`package require popover
      set log {}
      proc note {args} { lappend ::log $args }
      proc bgerror {message} { lappend ::log "bgerror $message" }\`);
    Object.assign(window, { tcl, tclvm });`,
};

let browser;
let server;
beforeAll(async () => {
  browser = await launchChromium();
  server = await serve(FILES, { 'Content-Security-Policy': "default-src 'self'; img-src data:" });
});
afterAll(() => {
  server?.close();
  return browser?.close();
});

/** A page for one test, which fails if anything on it throws or logs an error. */
export async function newPage(options) {
  const page = await browser.newPage(options);
  const errors = [];
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  return page;
}

/** An interpreter that draws on the whole of an 800 by 600 viewport. Its `note` command appends to `log`. */
export async function openStage(options) {
  const page = await newPage({ viewport: { width: 800, height: 600 }, ...options });
  await page.goto(`${server.url}/index.html`);
  return { page, run: (script) => page.evaluate((text) => window.tcl.eval(text), script) };
}
