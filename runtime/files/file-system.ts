/**
 * What a host offers as files. Every call is synchronous, takes absolute paths with `/` separators, and fails by
 * throwing an object whose `code` is a POSIX name such as `ENOENT`: a Node error, or a `PosixError`.
 */

export type FileType = 'file' | 'directory' | 'link' | 'characterSpecial' | 'blockSpecial' | 'fifo' | 'socket';

/** The fields of POSIX's `stat`. Times are in seconds. */
export interface FileStatus {
  readonly type: FileType;
  /** The permission bits, and the bits for the type. */
  readonly mode: number;
  readonly size: number;
  readonly atime: number;
  readonly mtime: number;
  readonly ctime: number;
  readonly dev: number;
  readonly ino: number;
  readonly nlink: number;
  readonly uid: number;
  readonly gid: number;
  readonly blocks: number;
  readonly blksize: number;
}

export interface DirectoryEntry {
  readonly name: string;
  /** Of the entry itself: a link is not followed. */
  readonly type: FileType;
}

/** The flags of POSIX's `open`. */
export interface OpenOptions {
  readonly read?: boolean;
  readonly write?: boolean;
  readonly append?: boolean;
  readonly create?: boolean;
  readonly exclusive?: boolean;
  readonly truncate?: boolean;
  readonly nonblocking?: boolean;
  readonly noControllingTerminal?: boolean;
  /** For a file that is created; 0o666 by default. */
  readonly permissions?: number;
}

/** An open file. A `position` of null means the file's own offset, which is all that a device or a pipe has. */
export interface FileHandle {
  /** The operating system's number for it, if a child process can inherit it. */
  readonly descriptor?: number;
  /** Returns how many bytes were read: 0 at the end. */
  read(buffer: Uint8Array, offset: number, length: number, position: number | null): number;
  /** Returns how many bytes were written, which may be fewer. In append mode they go to the end. */
  write(buffer: Uint8Array, offset: number, length: number, position: number | null): number;
  stat(): FileStatus;
  truncate(size: number): void;
  close(): void;
  /** Where the file's own offset is, if that can be found out. */
  ownOffset?(): number | undefined;
  /** Moves the file's own offset, perhaps to a new `descriptor`. Returns whether that was possible. */
  moveTo?(offset: number): boolean;
}

export type Access = 'exists' | 'read' | 'write' | 'execute';

/** A user or a group. */
export interface Account {
  readonly name: string;
  readonly id: number;
  readonly home?: string;
}

export interface FileSystem {
  currentDirectory(): string;
  changeDirectory(path: string): void;
  open(path: string, options: OpenOptions): FileHandle;
  readFile(path: string): Uint8Array;
  /** Follows links. */
  stat(path: string): FileStatus;
  /** Does not follow a link in the last component. */
  linkStat(path: string): FileStatus;
  allows(path: string, access: Access): boolean;
  /** Without `.` and `..`. */
  readDirectory(path: string): DirectoryEntry[];
  makeDirectory(path: string): void;
  /** Removes an empty directory. */
  removeDirectory(path: string): void;
  /** Removes anything but a directory. */
  remove(path: string): void;
  rename(from: string, to: string): void;
  /** Copies the content of a regular file, creating or replacing `to`. */
  copyFile(from: string, to: string): void;
  /** As `file normalize`, where the host has a quick way. Only a shortcut: it may be left out. */
  normalize?(path: string): string | undefined;
  readLink(path: string): string;
  /** The `target` of a symbolic link is stored as it is, and may be relative. */
  makeLink(kind: 'symbolic' | 'hard', path: string, target: string): void;
  setPermissions(path: string, permissions: number): void;
  /** An id of -1 stays as it is. */
  setOwner(path: string, uid: number, gid: number): void;
  setTimes(path: string, atime: number, mtime: number): void;
  /** The user that owns what is created. */
  currentUser(): number;
  /** Finds a user or a group by name or by id. */
  findAccount(kind: 'user' | 'group', key: string | number): Account | undefined;
  /** Where temporary files go, unless the environment says otherwise. */
  temporaryDirectory(): string;
}
