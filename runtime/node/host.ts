/** The host that gives an interpreter all that Node can reach. */
import { type FileHandle } from '../files/file-system.js';
import { sequentialDevice } from '../channels/file-device.js';
import type { Host } from '../host.js';
import { nodeFileHandle, nodeFileSystem } from './file-system.js';
import { nodePlatform } from './platform.js';

/** The process's own streams stay open, whatever a script closes. */
const standard = (descriptor: number): FileHandle => ({ ...nodeFileHandle(descriptor), close() {} });

export interface NodeHostOptions {
  /** What `info nameofexecutable` gives: a path that starts a Tcl shell. */
  readonly executable?: string;
}

export function nodeHost({ executable }: NodeHostOptions = {}): Host {
  return {
    stdin: sequentialDevice(standard(0)),
    stdout: sequentialDevice(standard(1)),
    stderr: sequentialDevice(standard(2)),
    files: nodeFileSystem,
    environment: process.env,
    platform: nodePlatform(executable),
  };
}
