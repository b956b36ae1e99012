/** The public face of the in-memory file system. */
import * as Internal from '../files/memory-file-system.js';
import type * as Public from './public.js';

export class MemoryFileSystem implements Public.MemoryFileSystem {
  readonly #files: Internal.MemoryFileSystem;

  constructor(files?: Readonly<Record<string, string | Uint8Array>>, options?: Internal.MemoryFileSystemOptions) {
    this.#files = new Internal.MemoryFileSystem(files, options);
  }

  static unwrap(files: Public.MemoryFileSystem): Internal.MemoryFileSystem {
    if (files instanceof MemoryFileSystem) return files.#files;
    throw new TypeError('the files option must be a MemoryFileSystem');
  }

  writeFile(path: string, content: string | Uint8Array): void {
    this.#files.writeFile(path, content);
  }

  readFile(path: string): Uint8Array {
    return this.#files.readFile(path).slice();
  }
}
