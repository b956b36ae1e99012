/**
 * The `tclvm` bin. It loads the shell's parts through V8's code cache, which the build makes: parsing and compiling
 * them would otherwise be most of the start-up time. A cache from another Node is ignored.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

type Main = (args: string[]) => number | Promise<number>;
/** Gives what one part exports to the others. */
type Exports = () => object;
type Provide = (exports: Exports, main: Main) => void;

function load(name: string, provide: Provide): void {
  const filename = `${__dirname}/shell-${name}.js`;
  const cache = `${__dirname}/shell-${name}.cache`;
  const makesCache = process.env.TCLVM_WRITE_CODE_CACHE === name;
  const cachedData = !makesCache && existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
  if (makesCache) process.on('exit', () => writeFileSync(cache, script.createCachedData()));
  script.runInThisContext()(require, __dirname, part, provide);
}

const parts: Record<string, object | undefined> = {};
let exportsOfCore: Exports;

function part(name: string): object | undefined {
  if (parts[name] !== undefined) return parts[name];
  if (name === 'core') parts.core = exportsOfCore();
  else load(name, (exports) => (parts[name] = exports()));
  return parts[name];
}

load('core', (exports, main) => {
  exportsOfCore = exports;
  const status = main(process.argv.slice(2));
  if (typeof status === 'number') process.exitCode = status;
  else void status.then((code) => (process.exitCode = code));
});
