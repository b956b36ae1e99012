// Builds dist/.
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { minify } from 'rolldown/utils';
import { buildLibrary } from './esbuild.library.mjs';
import { privateNames } from './esbuild.names.mjs';
import { buildShell } from './esbuild.shell.mjs';

/** @type {import('esbuild').BuildOptions} */
const common = { bundle: true, target: 'es2022', packages: 'external', logLevel: 'warning' };

/** Puts another module in the place of those whose import paths match. */
function standIn(filter, path) {
  return { name: path, setup: (bundler) => bundler.onResolve({ filter }, () => ({ path: resolve(path) })) };
}

const LAZY_PAKO = standIn(/^\.\/pako\.js$/, 'runtime/node/pako.ts');

const WITHOUT_NODE = standIn(/\/(processes|sockets)\/(index|channels)\.js$/, 'runtime/api/without-node.ts');
const WITHOUT_EXTRAS = standIn(
  /^\.\/dialect\.js$|\/extensions\/(popover\/)?index\.js$/,
  'runtime/api/without-extras.ts',
);

async function buildForBrowsers(outfile, plugins, mangleProps) {
  const { outputFiles } = await build({
    ...common,
    packages: 'bundle',
    entryPoints: ['runtime/api/index.ts'],
    format: 'esm',
    minifySyntax: true,
    mangleProps,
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
  buildShell({ ...common, platform: 'node' }, [LAZY_PAKO]),
  buildLibrary({ ...common, platform: 'node' }, [LAZY_PAKO]),
  buildForBrowsers('dist/browser.js', [WITHOUT_NODE, WITHOUT_EXTRAS], privateNames()),
  buildForBrowsers('dist/browser-full.js', [WITHOUT_NODE]),
]);
