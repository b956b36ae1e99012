/**
 * Whose a code cache is. V8 runs a cache on trust: it checks its own version, its flags and the length of the source,
 * and so takes one from another release of Node with the same V8, or a damaged one, and crashes.
 */
import { statSync } from 'node:fs';
import { Script } from 'node:vm';

/** A hash of all the parts, which the build writes in. */
declare const BUILD_ID: string;

const STAMP_LENGTH = 16;

/** How V8 would begin a cache now: with hashes of its version and flags. `node:v8` tells too, but takes 3 ms to load. */
export function engineStamp(): Buffer {
  return new Script('').createCachedData().subarray(0, STAMP_LENGTH);
}

/**
 * Names this very executable, this build of the shell and the V8 flags of a stamp, or else the default ones. It is fit
 * to be part of a file name.
 */
export function identityOf(stamp?: Buffer): string {
  const { size, mtimeMs } = statSync(process.execPath);
  const { version, versions, platform, arch } = process;
  // Archives and container images keep whole seconds.
  const executable = `${size}-${Math.floor(mtimeMs / 1000)}`;
  return `${BUILD_ID}-${version}-${versions.v8}-${platform}-${arch}-${executable}-${stamp?.toString('hex') ?? 'plain'}`;
}

/** Those whose caches may fit, best first. Not all of Node's options set a flag: V8 refuses the last if one did. */
export function currentIdentities(): string[] {
  const hasOptions = process.execArgv.length > 0 || Boolean(process.env.NODE_OPTIONS);
  return hasOptions ? [identityOf(engineStamp()), identityOf()] : [identityOf()];
}

/** Where the shell leaves the stamp from before it set V8's flags, for the launcher, which is a bundle of its own. */
export const tuning = globalThis as { tclvmStampAtStart?: Buffer };

/** Carries code across the setting of flags that change the stamp but no bytecode. */
export function restamp(code: Buffer, from: Buffer, to: Buffer): void {
  const changes = [...from.keys()].filter((at) => from[at] !== to[at]);
  if (changes.every((at) => code[at] === from[at])) for (const at of changes) code[at] = to[at];
}
