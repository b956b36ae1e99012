import type { Platform } from '../host.js';
import { builtin } from './builtins.js';

function userName(): string {
  try {
    return builtin('os').userInfo().username;
  } catch {
    // The user has no entry in the system's table.
    return process.env.USER ?? '';
  }
}

/** Asked for once, as in tclsh. */
let hostname: string | undefined;

export function nodePlatform(executable: string | undefined): Platform {
  return {
    pid: process.pid,
    executable,
    get user() {
      return userName();
    },
    get os() {
      return builtin('os').type();
    },
    get osVersion() {
      return builtin('os').release();
    },
    get machine() {
      return builtin('os').machine();
    },
    get hostname() {
      return (hostname ??= builtin('os').hostname());
    },
  };
}
