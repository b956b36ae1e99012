// Finds out which commands each family defines, so that a build can name them without loading it.
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { build } from 'esbuild';

/**
 * Runs the `addXCommands` of each module of runtime/, and gives its calls of `Library.add` by the function's name.
 * @type {(families: string[]) => Promise<Map<string, [names: string[], namespace: string, exported: boolean][]>>}
 */
export async function listFamilies(families) {
  const modules = ['./vm/commands/library.js', ...families.map((family) => `./runtime/${family}.js`)];
  const { outputFiles } = await build({
    stdin: {
      // The modules import each other in a circle, which has to be entered where the runtime enters it.
      contents: ["import './runtime/interpreter.js';", ...modules.map((path) => `export * from '${path}';`)].join('\n'),
      resolveDir: '.',
    },
    bundle: true,
    platform: 'node',
    packages: 'external',
    write: false,
  });
  const module = {};
  compileFunction(outputFiles[0].text, ['module', 'require'])(module, createRequire(import.meta.url));
  const { Library, ...exports } = module.exports;
  class Recorder extends Library {
    calls = [];
    add(definitions, namespace = '::', { exported = false } = {}) {
      // One at a time, so that an ensemble's rows come in their place: the order shows in `info commands`.
      for (const definition of definitions) {
        const last = this.calls.at(-1);
        if (last?.[1] === namespace && last[2] === exported) last[0].push(definition.name);
        else this.calls.push([[definition.name], namespace, exported]);
        super.add([definition], namespace, { exported });
      }
      return this;
    }
  }
  const adders = Object.entries(exports).filter(([name]) => /^add\w+Commands$/.test(name));
  return new Map(
    adders.map(([name, addFamily]) => {
      const recorder = new Recorder();
      addFamily(recorder);
      return [name, recorder.calls];
    }),
  );
}
