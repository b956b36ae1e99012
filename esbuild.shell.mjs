// Builds the shell: dist/cli.cjs, which loads dist/shell.js, which loads dist/shell-rest.js if it comes to need that.
// Each part has a V8 code cache. Loading costs time in proportion to size, so what a short script does not use waits.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { build, transform } from 'esbuild';

const MAIN = 'runtime/shell/main.ts';

/**
 * By importer: the imports that are loaded on their first call. They must import only functions.
 * @type {Record<string, string[]>}
 */
const DEFERRED = {
  [MAIN]: [
    './ticol/index.js',
    './repl/index.js',
    './profile.js',
    './compile.js',
    './ctrl-c.js',
    '../debugger/index.js',
    '../../compiler/listing.js',
    '../../compiler/disassembler.js',
  ],
  'runtime/shell/dialect.ts': ['../debugger/index.js', './repl/setup.js'],
  'runtime/node/host.ts': ['./protected-scripts.js'],
  'runtime/encodings/catalog.ts': ['./east-asian.js', './single-byte.js'],
  'runtime/processes/index.ts': ['./launch.js'],
  'runtime/processes/channels.ts': ['./launch.js'],
  'runtime/shell/names.ts': ['../oo/chains.js', '../oo/lookup.js'],
  'runtime/packages/shipped.ts': ['../api/interp.js', '../extensions/index.js'],
  'runtime/clock/index.ts': [
    './arithmetic.js',
    './format.js',
    './free-form.js',
    './locale.js',
    './scan.js',
    './zones.js',
  ],
  'runtime/clock/options.ts': ['./locale.js', './zones.js'],
  'runtime/zlib/index.ts': ['./command.js'],
  'runtime/oo/index.ts': ['./populate.js'],
  'runtime/regexp/index.ts': ['./cache.js'],
  'runtime/regexp/regexp.ts': ['./cache.js', './about.js'],
  'runtime/regexp/regsub.ts': ['./cache.js'],
  'vm/jit/unit.ts': ['./translate.js'],
  'vm/jit/tiering.ts': ['./translate.js'],
  'vm/jit/frameless.ts': ['./translate.js'],
};

/** What these run is compiled ahead of time, in the code caches of the two parts. */
const WARM_UPS = {
  shell: `
    proc twice {n {by 2}} { if {$n > 0} { return [expr {$n * $by}] } }
    foreach n [list 1 2] { lappend all [twice $n]; set seen($n) "n=$n" }
    for {set i 0} {$i < 2} {incr i} { catch {append text [lindex $all $i]} }
    puts $text`,
  'shell-rest': `
    proc half {x} { global total; incr total; expr {$x / 2.0 + [string length $x] % 3} }
    for {set i 0} {$i < 9999} {incr i} { lappend all [half $i]; set seen($i) [lindex $all end]; regexp {(\\d)\\.} $seen($i) }`,
};

/** The functions that a file imports from a module. @type {(importer: string, specifier: string) => string[]} */
function importedNames(importer, specifier) {
  const clauses = [...readFileSync(importer, 'utf8').matchAll(/^import \{([^}]*)\} from '([^']*)'/gm)];
  const names = clauses.find((clause) => clause[2] === specifier)?.[1].split(',');
  if (names === undefined) throw new Error(`${importer} does not import ${specifier}`);
  const values = names.map((name) => name.trim()).filter((name) => /^\w+$/.test(name));
  const module = readFileSync(resolve(dirname(importer), specifier.replace(/js$/, 'ts')), 'utf8');
  const other = values.find((name) =>
    new RegExp(`^export (class ${name}\\b|const ${name}\\b(?! = perInterpreter))`, 'm').test(module),
  );
  if (other !== undefined) throw new Error(`${importer} cannot defer ${other}, which is not a function`);
  return values;
}

const edges = Object.entries(DEFERRED).flatMap(([importer, specifiers]) =>
  specifiers.map((specifier) => ({ importer, specifier, names: importedNames(importer, specifier) })),
);

/** Exports each deferred function under a name of its own. Importing the main part makes that one chunk. */
const REST = edges
  .map(({ importer, specifier, names }, at) => {
    const path = JSON.stringify(resolve(dirname(importer), specifier));
    return `export { ${names.map((name) => `${name} as ${name}${at}`).join(', ')} } from ${path};`;
  })
  .concat(`export * from './${MAIN}';`)
  .join('\n');

/** @type {import('esbuild').Plugin} */
const deferring = {
  name: 'deferring',
  setup(bundler) {
    bundler.onResolve({ filter: /^rest$/ }, () => ({ path: 'rest', namespace: 'deferred' }));
    bundler.onResolve({ filter: /^\./ }, ({ importer, path }) => {
      const at = edges.findIndex(
        (edge) => edge.specifier === path && edge.importer === relative('.', importer).replaceAll('\\', '/'),
      );
      return at < 0 ? undefined : { path: String(at), namespace: 'deferred' };
    });
    bundler.onLoad({ filter: /./, namespace: 'deferred' }, ({ path }) => {
      const forward = (name) => `export const ${name} = (...args) => other().${name}${path}(...args);`;
      return { contents: path === 'rest' ? REST : edges[Number(path)].names.map(forward).join('\n'), resolveDir: '.' };
    });
  },
};

/**
 * Writes an ES module as the function that `runtime/shell/launcher.ts` expects. The parts hand each other plain
 * objects: esbuild's own getters for some 300 names would take a millisecond to define.
 */
async function writePart(name, source) {
  const linked = source
    .replace(
      /^import (\{[^}]*\}) from "\.\/shell\.js";/m,
      (_all, names) => `const ${names.replaceAll(' as ', ': ')} = other();`,
    )
    .replace(/^export (\{[^}]*\});\s*$(?![^])/m, (_all, names) => {
      const all = `() => (${names.replace(/(\S+) as (\w+)/g, '$2: $1')})`;
      return `provide(${all}${name === 'shell' ? ', main' : ''});`;
    });
  // TCLVM_DEBUG keeps the code legible, for profiles and stack traces.
  const { code } = await transform(linked, { format: 'cjs', target: 'es2022', minify: !process.env.TCLVM_DEBUG });
  writeFileSync(`dist/${name}.js`, `(function (require, __dirname, other, provide) { "use strict";\n${code}})`);
}

/** @type {(options: import('esbuild').BuildOptions, plugins: import('esbuild').Plugin[]) => Promise<void>} */
export async function buildShell(options, plugins) {
  const { outputFiles } = await build({
    ...options,
    plugins: [...plugins, deferring],
    define: { PACKAGE_VERSION: JSON.stringify(JSON.parse(readFileSync('package.json', 'utf8')).version) },
    entryPoints: { entry: MAIN, rest: 'rest' },
    outdir: 'dist',
    chunkNames: 'shell',
    format: 'esm',
    splitting: true,
    minifySyntax: true,
    write: false,
  });
  const output = (name) => outputFiles.find(({ path }) => path === resolve('dist', `${name}.js`)).text;
  await Promise.all([
    writePart('shell', output('shell')),
    writePart('shell-rest', output('rest')),
    build({
      ...options,
      entryPoints: ['runtime/shell/launcher.ts'],
      outfile: 'dist/cli.cjs',
      banner: { js: '#!/usr/bin/env node' },
    }),
  ]);
  chmodSync('dist/cli.cjs', 0o755);
  const scratch = mkdtempSync(join(tmpdir(), 'tclvm-'));
  for (const [part, script] of Object.entries(WARM_UPS)) {
    rmSync(`dist/${part}.cache`, { force: true });
    writeFileSync(join(scratch, 'warm-up.tcl'), script);
    const env = { ...process.env, TCLVM_WRITE_CODE_CACHE: part };
    execFileSync(process.execPath, ['dist/cli.cjs', join(scratch, 'warm-up.tcl')], { env });
  }
  rmSync(scratch, { recursive: true });
}
