/** Links the parts that esbuild.shell.mjs cuts the shell into, each when it is first asked for. */
import type { Script } from 'node:vm';

type Main = (args: string[]) => number | Promise<number>;
/** Gives what one part exports to the others. */
type Exports = () => object;
type Load = (requireModule: NodeJS.Require, folder: string, part: (name: string) => object, provide: Provide) => void;
/** Only the core has a `main`, and parts inside it that are too small for files of their own. */
type Provide = (exports: Exports, main: Main, inside: Record<string, Load | undefined>) => void;

/** Runs the core, and gives the shell's `main`. */
export function link(compile: (part: string) => Script): Main {
  const providers = new Map<string, Parameters<Provide>>();
  const exported: Record<string, object | undefined> = {};
  const load = (name: string): Parameters<Provide> => {
    const provide: Provide = (...provided) => providers.set(name, provided);
    if (!providers.has(name)) {
      const run: Load = providers.get('core')?.[2][name] ?? compile(name).runInThisContext();
      run(require, __dirname, part, provide);
    }
    return providers.get(name) as Parameters<Provide>;
  };
  const part = (name: string): object => (exported[name] ??= load(name)[0]());
  return load('core')[1];
}
