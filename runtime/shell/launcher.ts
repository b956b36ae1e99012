/**
 * The `tclvm` bin. It loads the shell's two parts through V8's code cache, which the build makes: parsing and compiling
 * them would otherwise be most of the start-up time. A cache from another Node is ignored.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

type Main = (args: string[]) => number | Promise<number>;
/** Gives what one part exports to the other. */
type Exports = () => object;
type Provide = (exports: Exports, main: Main) => void;

function load(name: string, other: Exports, provide: Provide): void {
  const filename = `${__dirname}/${name}.js`;
  const cache = `${__dirname}/${name}.cache`;
  const makesCache = process.env.TCLVM_WRITE_CODE_CACHE === name;
  const cachedData = !makesCache && existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
  if (makesCache) process.on('exit', () => writeFileSync(cache, script.createCachedData()));
  script.runInThisContext()(require, __dirname, other, provide);
}

let shared: Exports;
let rest: object | undefined;

function loadRest(): object {
  if (rest === undefined) load('shell-rest', shared, (exports) => (rest = exports()));
  return rest as object;
}

load('shell', loadRest, (exports, main) => {
  shared = exports;
  const status = main(process.argv.slice(2));
  if (typeof status === 'number') process.exitCode = status;
  else void status.then((code) => (process.exitCode = code));
});
