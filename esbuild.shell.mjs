// Builds the shell: dist/cli.cjs, which loads dist/shell-core.js, which loads the other parts if it comes to need them.
// Each part has a V8 code cache in dist/cache/.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { build, transform } from 'esbuild';
import { cutIntoParts } from './esbuild.parts.mjs';

const PROGRAMS = {
  cli: 'runtime/shell/launcher.ts',
  'cache-renewal': 'runtime/shell/code-cache/renewal.ts',
  'cache-writer': 'runtime/shell/code-cache/writer.ts',
};

/** A shared part with less code than this is compiled sooner than its cache is read. */
const SMALL_PART = 3500;

/** The function that `runtime/shell/parts.ts` expects, in ASCII, which is the quickest to read. */
async function sourceOf({ code, exports }, more = '') {
  const whole = `${code}\nprovide(() => (${exports})${more});`;
  // TCLVM_DEBUG keeps the code legible, for profiles and stack traces.
  const body = await transform(whole, { format: 'cjs', target: 'es2022', minify: !process.env.TCLVM_DEBUG });
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const ascii = body.code.replace(/[\x80-\uffff]/g, escape);
  return `function (require, __dirname, part, provide) { "use strict";\n${ascii}}`;
}

/** @type {(options: import('esbuild').BuildOptions, plugins: import('esbuild').Plugin[]) => Promise<void>} */
export async function buildShell(options, plugins) {
  const parts = await cutIntoParts('runtime/shell/main.ts', {
    ...options,
    plugins,
    define: { PACKAGE_VERSION: JSON.stringify(JSON.parse(readFileSync('package.json', 'utf8')).version) },
  });
  parts.delete('entry');
  mkdirSync('dist', { recursive: true });
  for (const old of readdirSync('dist').filter((name) => /^(shell-|cache$)/.test(name))) {
    rmSync(`dist/${old}`, { recursive: true, maxRetries: 3 });
  }
  const inside = [];
  for (const [name, part] of parts) {
    if (!name.startsWith('shared') || part.code.length >= SMALL_PART) continue;
    inside.push(`${name}: ${await sourceOf(part)}`);
    parts.delete(name);
  }
  const hash = createHash('sha256');
  for (const [name, part] of parts) {
    const source = `(${await sourceOf(part, name === 'core' ? `, main, { ${inside.join(', ')} }` : '')})`;
    hash.update(source);
    writeFileSync(`dist/shell-${name}.js`, source);
  }
  await build({
    ...options,
    entryPoints: PROGRAMS,
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    define: { BUILD_ID: JSON.stringify(hash.digest('hex').slice(0, 12)), PARTS: JSON.stringify([...parts.keys()]) },
  });
  writeFileSync('dist/cli.cjs', `#!/usr/bin/env node\n${readFileSync('dist/cli.cjs', 'utf8')}`);
  chmodSync('dist/cli.cjs', 0o755);
  copyFileSync('runtime/shell/code-cache/warm-up.tcl', 'dist/warm-up.tcl');
  mkdirSync('dist/cache');
  execFileSync(process.execPath, ['dist/cache-writer.cjs', 'dist/cache']);
}
