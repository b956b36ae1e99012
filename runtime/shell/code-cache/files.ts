/**
 * Where code caches are kept, and how one is read. A file holds the source, the code, the code again and the identity.
 * Comparing copies is exact and takes a tenth of a millisecond; a checksum would need `node:zlib`, or a cold loop.
 */
import { type Stats, closeSync, fstatSync, openSync, readSync } from 'node:fs';

/** The build's caches go here, and later ones too unless the install is read-only. */
export const SHARED_FOLDER = `${__dirname}/cache`;

export function userFolder(): string | undefined {
  const { LOCALAPPDATA, XDG_CACHE_HOME, HOME } = process.env;
  if (process.platform === 'win32') return LOCALAPPDATA ? `${LOCALAPPDATA}/tclvm` : undefined;
  if (XDG_CACHE_HOME?.startsWith('/')) return `${XDG_CACHE_HOME}/tclvm`;
  return HOME?.startsWith('/') ? `${HOME}/.cache/tclvm` : undefined;
}

/** Whether only this user can have written it. */
export function isPrivate({ uid, mode }: Stats): boolean {
  return process.geteuid === undefined || (uid === process.geteuid() && (mode & 0o022) === 0);
}

export function cachePath(folder: string, identity: string, part: string): string {
  return `${folder}/${identity}_${part}`;
}

export function cacheContents(identity: string, source: Buffer, code: Buffer): Buffer {
  return Buffer.concat([source, code, code, Buffer.from(identity, 'latin1')]);
}

const piece = Buffer.allocUnsafeSlow(1 << 15);
let room = Buffer.allocUnsafeSlow(1 << 21);

/** The next bytes of a file, which last until the next call: fresh memory costs more than the reading. */
function readNext(descriptor: number, length: number): Buffer {
  if (length > room.length) room = Buffer.allocUnsafeSlow(length);
  let filled = 0;
  for (let count = 1; filled < length && count > 0; filled += count) {
    count = readSync(descriptor, room, filled, length - filled, null);
  }
  return room.subarray(0, filled);
}

export function sourcePath(part: string): string {
  return `${__dirname}/shell-${part}.js`;
}

/** A part's source, which is ASCII. It lasts until the next read. */
export function readSource(part: string): Buffer {
  const descriptor = openSync(sourcePath(part), 'r');
  try {
    return readNext(descriptor, fstatSync(descriptor).size);
  } finally {
    closeSync(descriptor);
  }
}

function continuesWith(descriptor: number, expected: Buffer): boolean {
  for (let at = 0, count; at < expected.length; at += count) {
    count = readSync(descriptor, piece, 0, Math.min(piece.length, expected.length - at), null);
    if (count === 0 || piece.compare(expected, at, at + count, 0, count) !== 0) return false;
  }
  return true;
}

/** A part's code, if the folder has it whole, for this identity and this source. It lasts until the next read. */
export function readCache(folder: string, identity: string, part: string, source: Buffer): Buffer | undefined {
  let descriptor;
  try {
    descriptor = openSync(cachePath(folder, identity, part), 'r');
    const status = fstatSync(descriptor);
    if (folder !== SHARED_FOLDER && !isPrivate(status)) return undefined;
    const length = (status.size - source.length - identity.length) / 2;
    if (length <= 0 || !Number.isInteger(length) || !continuesWith(descriptor, source)) return undefined;
    const code = readNext(descriptor, length);
    const isWhole = continuesWith(descriptor, code) && continuesWith(descriptor, Buffer.from(identity, 'latin1'));
    return isWhole ? code : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
