// Cuts a program into a core and parts that load on first use. Loading costs time in proportion to size, so what a
// short script does not use waits. The shell and the library are both built so.
import { readFileSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import { build } from 'esbuild';
import { listFamilies } from './esbuild.families.mjs';

/**
 * By part, and then by importer: the imports that are loaded on their first call. They must import only functions.
 * What the core also imports directly stays in the core, and what several parts import becomes a part of its own.
 * @type {Record<string, Record<string, string[]>>}
 */
const DEFERRED = {
  compiler: {
    'compiler/compiler.ts': ['./lowering.js'],
    'compiler/walker/scripts.ts': ['../lowering.js'],
    'vm/decoder.ts': ['./handlers/index.js'],
  },
  expressions: { 'compiler/walker/scripts.ts': ['./expressions.js'] },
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
    'runtime/regexp/options.ts': ['./cache.js'],
  },
  oo: {
    'runtime/oo/index.ts': ['./populate.js'],
    'runtime/shell/names.ts': ['../oo/chains.js', '../oo/lookup.js'],
    'runtime/shell/repl/help.ts': ['../../oo/lookup.js'],
  },
  calendar: {
    'runtime/clock/index.ts': [
      './arithmetic.js',
      './format.js',
      './free-form.js',
      './locale.js',
      './scan.js',
      './zones.js',
    ],
    'runtime/clock/options.ts': ['./locale.js', './zones.js'],
  },
  processes: {
    'runtime/processes/index.ts': ['./launch.js'],
    'runtime/processes/channels.ts': ['./launch.js'],
    'runtime/node/processes.ts': ['./foreground.js'],
    'runtime/node/open-file.ts': ['./offsets.js'],
  },
  worker: {
    'runtime/node/bridge.ts': ['./worker/start.js'],
    'runtime/node/network.ts': ['./sockets.js'],
  },
  encodings: {
    'runtime/encodings/encoding.ts': ['./encoding-file.js'],
    'runtime/encodings/catalog.ts': ['./east-asian.js', './single-byte.js'],
  },
  rare: {
    'runtime/node/host.ts': ['./protected-scripts.js'],
    'runtime/channels/reflected-transform.ts': ['./transform.js'],
    'runtime/files/attributes.ts': ['./permissions.js'],
  },
  diagnosis: { 'runtime/shell/ending.ts': ['./diagnosis.js'], 'runtime/shell/dialect.ts': ['./standard-input.js'] },
  zlib: { 'runtime/zlib/index.ts': ['./command.js'] },
  extensions: {
    'runtime/packages/shipped.ts': ['../api/interp.js', '../extensions/index.js'],
    'runtime/api/index.ts': ['../extensions/popover/index.js'],
  },
  ticol: {
    'runtime/shell/main.ts': ['./ticol/index.js'],
    'runtime/api/options.ts': ['./dialect.js'],
  },
  tools: {
    'runtime/shell/main.ts': [
      './repl/index.js',
      './profile.js',
      './compile.js',
      './ctrl-c.js',
      '../debugger/index.js',
      '../../compiler/listing.js',
      '../../compiler/disassembler.js',
    ],
    'runtime/shell/dialect.ts': ['../debugger/index.js', './repl/setup.js'],
    'runtime/api/interp.ts': ['../../compiler/listing.js', '../../compiler/disassembler.js'],
  },
};

/**
 * By part: the families of commands, as modules of runtime/, that are loaded when a script first names one of their
 * commands. Whatever else their `addXCommands` does also waits till then.
 */
const FAMILIES = {
  data: [
    'arrays/index',
    'dicts/index',
    'lists/index',
    'strings/index',
    'regexp/index',
    'language/flow',
    'language/math',
  ],
  structure: ['introspection/index', 'namespaces/index', 'traces/index'],
  channels: ['channels/index'],
  system: ['clock/index', 'encodings/index', 'events/index', 'files/index', 'processes/index', 'sockets/index'],
  library: ['interps/index', 'packages/index'],
};

/** The functions that a file imports from a module. @type {(importer: string, specifier: string) => string[]} */
function importedNames(importer, specifier) {
  const clauses = [...readFileSync(importer, 'utf8').matchAll(/^(?:import|export) \{([^}]*)\} from '([^']*)'/gm)];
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

function edgeOf(part, importer, specifier) {
  return { part, importer, specifier, names: importedNames(importer, specifier) };
}

const EDGES = [
  ...Object.entries(DEFERRED).flatMap(([part, importers]) =>
    Object.entries(importers).flatMap(([importer, paths]) => paths.map((path) => edgeOf(part, importer, path))),
  ),
  ...Object.entries(FAMILIES).flatMap(([part, families]) =>
    families.map((family) => edgeOf(part, 'runtime/interpreter.ts', `./${family}.js`)),
  ),
];

const LISTINGS = await listFamilies(Object.values(FAMILIES).flat());

/** Exports each of a part's functions under a name of its own. Importing the core from all makes that one chunk. */
function entryOf(part, edges, main) {
  const exports = edges.map((edge, at) => {
    const path = JSON.stringify(resolve(dirname(edge.importer), edge.specifier));
    const names = edge.names.map((name) => `${name} as ${name}$${at}`);
    return edge.part === part ? `export { ${names.join(', ')} } from ${path};` : '';
  });
  return [`export * from './${main}';`, ...exports].join('\n');
}

/** Stands in for the module of an edge. */
function forwardersOf({ part, names }, at) {
  const forwarders = names.map((name) => {
    const call = `(...args) => (${name}$loaded ??= part('${part}').${name}$${at})(...args)`;
    const listing = LISTINGS.get(name);
    return `let ${name}$loaded; export const ${name} = ${listing ? `deferFamily('${part}', ${JSON.stringify(listing)}, ${call})` : call};`;
  });
  const isFamily = names.some((name) => LISTINGS.has(name));
  return [isFamily ? "import { deferFamily } from './runtime/node/deferred-families.js';" : '', ...forwarders].join(
    '\n',
  );
}

/** @returns {import('esbuild').Plugin} */
function deferring(edges, main) {
  return {
    name: 'deferring',
    setup(bundler) {
      bundler.onResolve({ filter: /^part:/ }, ({ path }) => ({ path: path.slice('part:'.length), namespace: 'part' }));
      bundler.onResolve({ filter: /^\./ }, ({ importer, path }) => {
        const from = relative('.', importer).replaceAll('\\', '/');
        const at = edges.findIndex((edge) => edge.specifier === path && edge.importer === from);
        return at < 0 ? undefined : { path: String(at), namespace: 'edge' };
      });
      bundler.onLoad({ filter: /./, namespace: 'part' }, ({ path }) => ({
        contents: entryOf(path, edges, main),
        resolveDir: '.',
      }));
      bundler.onLoad({ filter: /./, namespace: 'edge' }, ({ path }) => ({
        contents: forwardersOf(edges[path], path),
        resolveDir: '.',
      }));
    },
  };
}

/**
 * Has an ES module get its imports from `part(name)`. The parts hand each other plain objects: esbuild's own getters
 * for some 300 names would take a millisecond to define. So no part may import a variable that changes.
 */
function linked(source, nameOf) {
  let exports = '{}';
  const code = source
    .replace(/^import (?:(\{[^}]*\}) from )?"\.\/([\w-]+\.js)";/gm, (_all, names = '{}', file) => {
      return `const ${names.replaceAll(' as ', ': ')} = part('${nameOf(file)}');`;
    })
    .replace(/^export (\{[^}]*\});\s*$(?![^])/m, (_all, names) => {
      exports = names.replace(/(\S+) as ([\w$]+)/g, '$2: $1');
      return '';
    });
  return { code, exports };
}

/** Throws if a chunk that is made of these files exports one of their variables. */
function refuseVariables(files, exports) {
  for (const file of files.filter((file) => /^[\w/.-]+\.ts$/.test(file))) {
    for (const [, name] of readFileSync(file, 'utf8').matchAll(/^export let (\w+)/gm)) {
      if (exports.includes(name))
        throw new Error(`another part imports ${name} of ${file}, and would miss its changes`);
    }
  }
}

/**
 * Gives each part's code, and an expression for its exports, by its name. The code calls `part(name)` for another's
 * exports. `entry` exports what `main` does. `foreign` matches the importers in DEFERRED that this program lacks.
 * @type {(main: string, options: import('esbuild').BuildOptions, foreign?: RegExp) =>
 *   Promise<Map<string, { code: string, exports: string }>>}
 */
export async function cutIntoParts(main, options, foreign) {
  const edges = EDGES.filter(({ importer }) => !foreign?.test(importer));
  const { outputFiles, metafile } = await build({
    ...options,
    plugins: [...options.plugins, deferring(edges, main)],
    entryPoints: { entry: main, ...Object.fromEntries(edges.map(({ part }) => [part, `part:${part}`])) },
    outdir: 'dist',
    chunkNames: 'chunk-[hash]',
    format: 'esm',
    splitting: true,
    minifySyntax: true,
    metafile: true,
    write: false,
  });
  const names = new Map();
  let shared = 0;
  for (const [path, { inputs, entryPoint, exports }] of Object.entries(metafile.outputs)) {
    const name = main in inputs && !entryPoint ? 'core' : entryPoint ? basename(path, '.js') : `shared${++shared}`;
    names.set(basename(path), name);
    refuseVariables(Object.keys(inputs), exports);
  }
  return new Map(
    outputFiles.map(({ path, text }) => [names.get(basename(path)), linked(text, (file) => names.get(file))]),
  );
}
