/**
 * The `tclvm` bin. It loads the shell's parts through V8's code cache: parsing and compiling them would otherwise be
 * most of the start-up time. Without a sound cache it runs from the source, and has one made for next time.
 */
import { closeSync, openSync } from 'node:fs';
import { Script } from 'node:vm';
import { SHARED_FOLDER, readCache, readSource, sourcePath, userFolder } from './code-cache/files.js';
import { currentIdentities, engineStamp, restamp, tuning } from './code-cache/identity.js';
import type * as Renewal from './code-cache/renewal.js';
import { link } from './parts.js';

/** The shell can do without a cache, whatever keeps it from having one. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const identities = attempt(currentIdentities) ?? [];
const folders = [SHARED_FOLDER, userFolder()];
let isRenewing = false;

function cachedCode(part: string, firstSource: Buffer): Buffer | undefined {
  // Reading a cache overwrites the source.
  let source: Buffer | undefined = firstSource;
  for (const identity of identities) {
    for (const folder of folders) {
      if (folder === undefined) continue;
      const code = readCache(folder, identity, part, source ?? readSource(part));
      if (code !== undefined) return code;
      source = undefined;
    }
  }
  return undefined;
}

function compile(part: string): Script {
  const source = readSource(part);
  const text = source.toString('latin1');
  const cachedData = cachedCode(part, source);
  const stamp = tuning.tclvmStampAtStart;
  if (cachedData !== undefined && stamp !== undefined) restamp(cachedData, stamp, engineStamp());
  const script = new Script(text, { filename: sourcePath(part), cachedData });
  if (script.cachedDataRejected !== false && !isRenewing) {
    isRenewing = true;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is seldom needed
    attempt(() => (require(`${__dirname}/cache-renewal.cjs`) as typeof Renewal).renewCaches());
  }
  return script;
}

/** Kept back, so that a part can still be loaded once a script has used up the process's descriptors. */
const reserve = (): number | undefined => attempt(() => openSync(__filename, 'r'));
let spare = reserve();

function compileInAnyCase(part: string): Script {
  try {
    return compile(part);
  } catch (thrown) {
    if (spare === undefined || (thrown as NodeJS.ErrnoException).code !== 'EMFILE') throw thrown;
    closeSync(spare);
    try {
      return compile(part);
    } finally {
      spare = reserve();
    }
  }
}

const status = link(compileInAnyCase)(process.argv.slice(2));
if (typeof status !== 'number') void status.then((code) => (process.exitCode = code));
else if (process.getActiveResourcesInfo().length > 0) process.exitCode = status;
// With nothing left to write, this saves a garbage collection and taking the heap apart: a tenth of a short run.
else process.exit(status);
