/**
 * The `tclvm` bin. It loads the shell's bundle through V8's code cache, which the build makes: parsing and compiling
 * the bundle would otherwise be most of the start-up time. A cache from another Node is ignored.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

interface Shell {
  main(args: string[]): number | Promise<number>;
}

const bundle = `${__dirname}/shell.js`;
const cache = `${__dirname}/shell.cache`;
const makesCache = process.env.TCLVM_WRITE_CODE_CACHE === '1';
const cachedData = !makesCache && existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(readFileSync(bundle, 'latin1'), { filename: bundle, cachedData });
const load = script.runInThisContext() as (require: NodeJS.Require, directory: string) => Shell;
if (makesCache) process.on('exit', () => writeFileSync(cache, script.createCachedData()));
const status = load(require, __dirname).main(process.argv.slice(2));
if (typeof status === 'number') process.exitCode = status;
else void status.then((code) => (process.exitCode = code));
