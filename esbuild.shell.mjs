// Builds the shell: dist/cli.cjs, which loads dist/shell-core.js, which loads the other parts if it comes to need them.
// Each part has a V8 code cache. Loading costs time in proportion to size, so what a short script does not use waits.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { build, transform } from 'esbuild';

const MAIN = 'runtime/shell/main.ts';

/**
 * By part, and then by importer: the imports that are loaded on their first call. They must import only functions.
 * No module may be in two parts, which esbuild would report as two files called core.js.
 * @type {Record<string, Record<string, string[]>>}
 */
const DEFERRED = {
  jit: {
    'vm/driver.ts': ['./jit/tiering.js'],
    'vm/callback.ts': ['./jit/frameless.js'],
    'runtime/oo/call.ts': ['../../vm/jit/frameless.js'],
    'runtime/api/compiled.ts': ['../../vm/jit/frameless.js'],
  },
  regexp: {
    'runtime/regexp/index.ts': ['./cache.js'],
    'runtime/regexp/regexp.ts': ['./cache.js', './about.js'],
    'runtime/regexp/regsub.ts': ['./cache.js'],
  },
  oo: {
    'runtime/oo/index.ts': ['./populate.js'],
    'runtime/shell/names.ts': ['../oo/chains.js', '../oo/lookup.js'],
    'runtime/shell/repl/help.ts': ['../../oo/lookup.js'],
  },
  rest: {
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
    'runtime/encodings/encoding.ts': ['./encoding-file.js'],
    'runtime/files/attributes.ts': ['./permissions.js'],
    'runtime/encodings/catalog.ts': ['./east-asian.js', './single-byte.js'],
    'runtime/processes/index.ts': ['./launch.js'],
    'runtime/processes/channels.ts': ['./launch.js'],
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
  },
};

/** By part: what this runs is compiled ahead of time, in its code cache. */
const WARM_UPS = {
  core: `
    proc twice {n {by 2}} { if {$n > 0} { return [expr {$n * $by}] } }
    foreach n [list 1 2] { lappend all [twice $n]; set seen($n) "n=$n" }
    for {set i 0} {$i < 2} {incr i} { catch {append text [lindex $all $i]} }
    puts "$text [time {twice 1}]"`,
  jit: `
    proc half {x} { global total; incr total; expr {$x / 2.0 + [string length $x] % 3} }
    proc gather {name list} {
      upvar 1 $name seen
      foreach {x y} $list { if {$x eq "" || ![info exists seen($x)]} { append text [string index $y 0] } }
      foreach x $list { switch $x { 0 { lset list 0 [expr {abs($x << 1 | 1) & 0xff}] } default { unset -nocomplain y } } }
      dict get [list a [llength $list]] a
    }
    for {set i 0} {$i < 999} {incr i} { lappend all [half $i]; set seen($i) [lindex $all end]; gather seen {0 1} }`,
  regexp: `
    regexp {^(\\w+)\\s*=\\s*([^;]*|none)$} {a = 1} all name value
    regsub -all {[a-c]+?|\\d{1,2}} {abc 123} <&>`,
  oo: `
    oo::class create Point { variable x; constructor {} { set x 0 }; method get {} { my Read }; method Read {} { set x } }
    oo::class create Pixel { superclass Point; method get {} { next } }
    Pixel create pixel; pixel get; pixel destroy`,
  rest: 'clock format 0 -gmt 1',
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

const edges = Object.entries(DEFERRED).flatMap(([part, importers]) =>
  Object.entries(importers).flatMap(([importer, specifiers]) =>
    specifiers.map((specifier) => ({ part, importer, specifier, names: importedNames(importer, specifier) })),
  ),
);

/** Exports each of a part's functions under a name of its own. Importing the core from all makes that one chunk. */
function entryOf(part) {
  const exports = edges.map((edge, at) => {
    const path = JSON.stringify(resolve(dirname(edge.importer), edge.specifier));
    const names = edge.names.map((name) => `${name} as ${name}${at}`);
    return edge.part === part ? `export { ${names.join(', ')} } from ${path};` : '';
  });
  return [...exports, `export * from './${MAIN}';`].join('\n');
}

/** Stands in for the module of an edge. */
function forwardersOf(at) {
  const { part, names } = edges[at];
  return names.map((name) => `export const ${name} = (...args) => part('${part}').${name}${at}(...args);`).join('\n');
}

/** @type {import('esbuild').Plugin} */
const deferring = {
  name: 'deferring',
  setup(bundler) {
    bundler.onResolve({ filter: /^part:/ }, ({ path }) => ({
      path: path.slice('part:'.length),
      namespace: 'deferred',
    }));
    bundler.onResolve({ filter: /^\./ }, ({ importer, path }) => {
      const at = edges.findIndex(
        (edge) => edge.specifier === path && edge.importer === relative('.', importer).replaceAll('\\', '/'),
      );
      return at < 0 ? undefined : { path: String(at), namespace: 'deferred' };
    });
    bundler.onLoad({ filter: /./, namespace: 'deferred' }, ({ path }) => ({
      contents: path in DEFERRED ? entryOf(path) : forwardersOf(Number(path)),
      resolveDir: '.',
    }));
  },
};

/**
 * Writes an ES module as the function that `runtime/shell/launcher.ts` expects. The parts hand each other plain
 * objects: esbuild's own getters for some 300 names would take a millisecond to define.
 */
async function writePart(name, source) {
  const linked = source
    .replace(
      /^import (\{[^}]*\}) from "\.\/core\.js";/m,
      (_all, names) => `const ${names.replaceAll(' as ', ': ')} = part('core');`,
    )
    .replace(/^export (\{[^}]*\});\s*$(?![^])/m, (_all, names) => {
      const all = `() => (${names.replace(/(\S+) as (\w+)/g, '$2: $1')})`;
      return `provide(${all}${name === 'core' ? ', main' : ''});`;
    });
  // TCLVM_DEBUG keeps the code legible, for profiles and stack traces.
  const { code } = await transform(linked, { format: 'cjs', target: 'es2022', minify: !process.env.TCLVM_DEBUG });
  writeFileSync(`dist/shell-${name}.js`, `(function (require, __dirname, part, provide) { "use strict";\n${code}})`);
}

/** @type {(options: import('esbuild').BuildOptions, plugins: import('esbuild').Plugin[]) => Promise<void>} */
export async function buildShell(options, plugins) {
  const { outputFiles } = await build({
    ...options,
    plugins: [...plugins, deferring],
    define: { PACKAGE_VERSION: JSON.stringify(JSON.parse(readFileSync('package.json', 'utf8')).version) },
    entryPoints: { entry: MAIN, ...Object.fromEntries(Object.keys(DEFERRED).map((part) => [part, `part:${part}`])) },
    outdir: 'dist',
    chunkNames: 'core',
    format: 'esm',
    splitting: true,
    minifySyntax: true,
    write: false,
  });
  const output = (name) => outputFiles.find(({ path }) => path === resolve('dist', `${name}.js`)).text;
  await Promise.all([
    ...Object.keys(WARM_UPS).map((part) => writePart(part, output(part))),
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
    rmSync(`dist/shell-${part}.cache`, { force: true });
    writeFileSync(join(scratch, 'warm-up.tcl'), script);
    const env = { ...process.env, TCLVM_WRITE_CODE_CACHE: part };
    execFileSync(process.execPath, ['dist/cli.cjs', join(scratch, 'warm-up.tcl')], { env });
  }
  rmSync(scratch, { recursive: true });
}
