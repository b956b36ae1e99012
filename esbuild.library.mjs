// Builds the library for Node: dist/core.cjs, and the parts that it loads on first use. Each `require` names its file
// outright, so that an application's bundler can follow it.
import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { transform } from 'esbuild';
import { minify } from 'rolldown/utils';
import { cutIntoParts } from './esbuild.parts.mjs';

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

/** The core holds the `part` function, and hands it to the others. */
function moduleOf(name, { code, exports }, names, entry) {
  if (name !== 'core') return `const { part } = require('./core.cjs');\n${code}\nmodule.exports = ${exports};`;
  const loaders = names.map(
    (other) => `${other}: () => ${other === name ? `(${exports})` : `require('./core-${other}.cjs')`}`,
  );
  return `
    const PART_LOADERS = { ${loaders.join(', ')} }, LOADED_PARTS = {};
    const part = (name) => (LOADED_PARTS[name] ??= PART_LOADERS[name]());
    ${code}
    { ${entry.code}; module.exports = { part, ...${entry.exports} }; }`;
}

/**
 * Short names take a tenth off the import. Classes keep theirs, which users see, and with TCLVM_DEBUG all do. Lines
 * stay short, since Node prints the one that an uncaught error comes from.
 */
async function compacted(source) {
  const { code } = await transform(source, { format: 'cjs', target: 'es2022' });
  if (process.env.TCLVM_DEBUG) return code;
  const mangle = { toplevel: true, keepNames: { class: true, function: false } };
  const short = await minify('core.cjs', code, { compress: false, mangle });
  if (short.errors.length > 0) throw new Error(short.errors[0].message);
  return (await transform(short.code, { target: 'es2022', minifyWhitespace: true, lineLimit: 120 })).code;
}

/** @type {(options: import('esbuild').BuildOptions, plugins: import('esbuild').Plugin[]) => Promise<void>} */
export async function buildLibrary(options, plugins) {
  const parts = await cutIntoParts('runtime/node/library.ts', { ...options, plugins }, /^runtime\/shell\//);
  const entry = parts.get('entry');
  parts.delete('entry');
  for (const old of readdirSync('dist').filter((name) => name.startsWith('core-'))) rmSync(`dist/${old}`);
  for (const [name, part] of parts) {
    const code = await compacted(moduleOf(name, part, [...parts.keys()], entry));
    writeFileSync(name === 'core' ? 'dist/core.cjs' : `dist/core-${name}.cjs`, `'use strict';\n${code}`);
  }
  for (const [entry, description] of Object.entries(ENTRY_POINTS)) writeEntryPoint(entry, description);
}
