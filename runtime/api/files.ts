/** The public face of the in-memory file system. */
import * as Internal from '../files/memory-file-system.js';
import { posixCode, posixMessage } from '../files/posix.js';
import type * as Public from './public.js';

/** Gives a failure of the file system the form of Node's: an `Error` with a `code`. */
function onFile<Result>(action: string, path: string, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    const code = posixCode(thrown);
    if (code === undefined) throw thrown;
    throw Object.assign(new Error(`couldn't ${action} file "${path}": ${posixMessage(code)}`), { code });
  }
}

export class MemoryFileSystem implements Public.MemoryFileSystem {
  readonly #files: Internal.MemoryFileSystem;

  constructor(files: Readonly<Record<string, string | Uint8Array>> = {}, options?: Internal.MemoryFileSystemOptions) {
    this.#files = new Internal.MemoryFileSystem({}, options);
    for (const [path, content] of Object.entries(files)) this.writeFile(path, content);
  }

  static unwrap(files: Public.MemoryFileSystem): Internal.MemoryFileSystem {
    if (files instanceof MemoryFileSystem) return files.#files;
    throw new TypeError('the files option must be a MemoryFileSystem');
  }

  writeFile(path: string, content: string | Uint8Array): void {
    if (typeof content !== 'string' && !ArrayBuffer.isView(content)) {
      throw new TypeError(`the content of "${path}" must be a string or a Uint8Array`);
    }
    onFile('write', path, () => this.#files.writeFile(path, content));
  }

  readFile(path: string): Uint8Array {
    return onFile('read', path, () => this.#files.readFile(path).slice());
  }
}
