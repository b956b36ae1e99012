/** From Node's `Stats` to a `FileStatus`. */
import { type Stats, constants } from 'node:fs';
import type { FileStatus, FileType } from '../files/file-system.js';
import { PosixError } from '../files/posix.js';

function typeOf(mode: number): FileType {
  const bits = mode & constants.S_IFMT;
  if (bits === constants.S_IFREG) return 'file';
  if (bits === constants.S_IFDIR) return 'directory';
  if (bits === constants.S_IFLNK) return 'link';
  if (bits === constants.S_IFCHR) return 'characterSpecial';
  if (bits === constants.S_IFBLK) return 'blockSpecial';
  return bits === constants.S_IFIFO ? 'fifo' : 'socket';
}

export function toStatus(stats: Stats | undefined): FileStatus {
  if (stats === undefined) throw new PosixError('ENOENT');
  const { mode, size, dev, ino, nlink, uid, gid, blocks, blksize } = stats;
  const atime = Math.floor(stats.atimeMs / 1000);
  const mtime = Math.floor(stats.mtimeMs / 1000);
  const ctime = Math.floor(stats.ctimeMs / 1000);
  return { type: typeOf(mode), mode, size, atime, mtime, ctime, dev, ino, nlink, uid, gid, blocks, blksize };
}
