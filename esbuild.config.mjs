// Builds dist/.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { minify } from 'rolldown/utils';

/** @type {import('esbuild').BuildOptions} */
const common = { bundle: true, target: 'es2022', packages: 'external', logLevel: 'warning' };

/** Puts another module in the place of those whose import paths match. */
function standIn(filter, path) {
  return { name: path, setup: (bundler) => bundler.onResolve({ filter }, () => ({ path: resolve(path) })) };
}

const LAZY_PAKO = standIn(/^\.\/pako\.js$/, 'runtime/node/pako.ts');

/** What this runs is compiled ahead of time, in the code cache. */
const WARM_UP = `
proc twice {n {by 2}} { if {$n > 0} { return [expr {$n * $by}] } }
foreach n [list 1 2] { lappend all [twice $n]; set seen($n) "n=$n" }
for {set i 0} {$i < 2} {incr i} { catch {append text [lindex $all $i]} }
puts $text
`;

async function buildShell() {
  await Promise.all([
    build({
      ...common,
      platform: 'node',
      entryPoints: { shell: 'runtime/shell/main.ts' },
      outdir: 'dist',
      format: 'iife',
      globalName: 'shell',
      minifySyntax: true,
      // Reading the bundle is a tenth of start-up. TCLVM_DEBUG keeps it legible, for profiles and stack traces.
      minifyWhitespace: !process.env.TCLVM_DEBUG,
      minifyIdentifiers: !process.env.TCLVM_DEBUG,
      plugins: [LAZY_PAKO],
      banner: { js: '(function (require, __dirname) { "use strict";' },
      footer: { js: 'return shell; })' },
    }),
    build({
      ...common,
      platform: 'node',
      entryPoints: ['runtime/shell/launcher.ts'],
      outfile: 'dist/cli.cjs',
      banner: { js: '#!/usr/bin/env node' },
    }),
  ]);
  chmodSync('dist/cli.cjs', 0o755);
  const scratch = mkdtempSync(join(tmpdir(), 'tclvm-'));
  writeFileSync(join(scratch, 'warm-up.tcl'), WARM_UP);
  const env = { ...process.env, TCLVM_WRITE_CODE_CACHE: '1' };
  execFileSync(process.execPath, ['dist/cli.cjs', join(scratch, 'warm-up.tcl')], { env });
  rmSync(scratch, { recursive: true });
}

/** Each entry point names some exports of core.cjs, so that all of them share one copy of it. */
const ENTRY_POINTS = {
  index: {
    types: 'runtime/api/public.ts',
    names: ['Interp', 'MemoryFileSystem', 'TclError', 'TclValue', 'popoverPackage'],
  },
  node: { types: 'runtime/node/public.ts', names: ['nodeHost'] },
};

function writeEntryPoint(entry, { types, names }) {
  const assignments = names.map((name) => `exports.${name} = core.${name};\n`).join('');
  const declarations = readFileSync(types, 'utf8').replace('../api/public.js', './index.cjs');
  writeFileSync(`dist/${entry}.cjs`, `const core = require('./core.cjs');\n${assignments}`);
  writeFileSync(`dist/${entry}.js`, `export { ${names.join(', ')} } from './${entry}.cjs';\n`);
  writeFileSync(`dist/${entry}.d.cts`, declarations);
  writeFileSync(`dist/${entry}.d.ts`, `export * from './${entry}.cjs';\n`);
}

async function buildLibrary() {
  await build({
    ...common,
    platform: 'node',
    entryPoints: ['runtime/node/library.ts'],
    outfile: 'dist/core.cjs',
    minifySyntax: true,
    plugins: [LAZY_PAKO],
  });
  for (const [entry, description] of Object.entries(ENTRY_POINTS)) writeEntryPoint(entry, description);
}

const WITHOUT_NODE = standIn(/\/(processes|sockets)\/(index|channels)\.js$/, 'runtime/api/without-node.ts');
const WITHOUT_EXTRAS = standIn(
  /^\.\/dialect\.js$|\/extensions\/(popover\/)?index\.js$/,
  'runtime/api/without-extras.ts',
);

async function buildForBrowsers(outfile, plugins) {
  const { outputFiles } = await build({
    ...common,
    packages: 'bundle',
    entryPoints: ['runtime/api/index.ts'],
    format: 'esm',
    minifySyntax: true,
    plugins,
    write: false,
  });
  // Gzipped, this minifier's output is 3% smaller than esbuild's.
  const { code, errors } = await minify(outfile, outputFiles[0].text, { module: true, compress: { target: 'es2022' } });
  if (errors.length > 0) throw new Error(errors[0].message);
  writeFileSync(outfile, code);
}

mkdirSync('dist', { recursive: true });
await Promise.all([
  buildShell(),
  buildLibrary(),
  buildForBrowsers('dist/browser.js', [WITHOUT_NODE, WITHOUT_EXTRAS]),
  buildForBrowsers('dist/browser-full.js', [WITHOUT_NODE]),
]);
