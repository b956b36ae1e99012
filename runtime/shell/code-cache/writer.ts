/**
 * A program that writes the code caches of this Node into the folder that it is given. The core's holds what
 * warm-up.tcl runs, since every start pays for its size. Other parts are loaded to be used, and are compiled whole.
 */
import { readFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { link } from '../parts.js';
import { cacheContents, cachePath, sourcePath } from './files.js';
import { currentIdentities, engineStamp, identityOf, restamp } from './identity.js';

/** The names of all the parts, which the build writes in. */
declare const PARTS: readonly string[];

/** How many Nodes, sets of flags and builds a folder serves. */
const MOST_IDENTITIES = 8;

const folder = process.argv[2];
const stamp = engineStamp();
const [identity] = currentIdentities();
/** If the shell that asked has flags that this process lacks, its lock is another, which stays and stops it asking. */
const lock = cachePath(folder, identityOf(stamp), 'lock');

function compile(part: string): { source: Buffer; script: Script } {
  const source = readFileSync(sourcePath(part));
  return { source, script: new Script(source.toString('latin1'), { filename: sourcePath(part) }) };
}

function write(part: string, source: Buffer, script: Script): void {
  const code = script.createCachedData();
  restamp(code, engineStamp(), stamp);
  const path = cachePath(folder, identity, part);
  const draft = `${path}.${process.pid}`;
  try {
    writeFileSync(draft, cacheContents(identity, source, code), { flag: 'wx', mode: 0o644 });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

function removeOldest(): void {
  const files = readdirSync(folder)
    .filter((name) => /^[\da-f]+-v\d.*_[^_]+$/.test(name) && `${folder}/${name}` !== lock)
    .map((name) => ({
      name,
      owner: name.slice(0, name.lastIndexOf('_')),
      time: statSync(`${folder}/${name}`, { throwIfNoEntry: false })?.mtimeMs ?? 0,
    }))
    .sort((a, b) => b.time - a.time);
  const kept = [...new Set([identity, identityOf(), ...files.map(({ owner }) => owner)])].slice(0, MOST_IDENTITIES);
  for (const { name, owner } of files) if (!kept.includes(owner)) rmSync(`${folder}/${name}`, { force: true });
}

const core = compile('core');
setFlagsFromString('--no-lazy');
const parts = new Map(PARTS.map((part) => [part, part === 'core' ? core : compile(part)]));
setFlagsFromString('--lazy');
const main = link((part) => (parts.get(part) ?? core).script);
if (main([`${__dirname}/warm-up.tcl`]) !== 0) throw new Error('the warm-up failed');
for (const [part, { source, script }] of parts) write(part, source, script);
removeOldest();
rmSync(lock, { force: true });
