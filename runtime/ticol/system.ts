/** What the dialect's commands for administration need from a host. */
import { type Completion, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { hostOf } from '../host.js';
import { isSafe } from '../interps/family.js';

/** A number, text, or a block of bytes that is passed by pointer. */
export type NativeValue = number | bigint | string | Uint8Array;

/** It gives null for a null string, and undefined for `void`. */
export type NativeFunction = (...args: NativeValue[]) => number | bigint | string | null | undefined;

/** Methods fail by throwing a Tcl error. */
export interface System {
  /** Has the platform's shell run a command with the process's own streams. Returns its exit status. */
  shell(words: readonly string[]): number;
  isElevated(): boolean;
  /** Runs the process's command line again with administrator rights, and returns its exit status. */
  elevate?(): number;
  /** A function of a shared library. The types have the names that `calldll` takes. */
  nativeFunction(library: string, name: string, result: string, parameters: readonly string[]): NativeFunction;
}

export function unsupported(feature: string, reason = 'this interpreter has no access to the system'): Completion {
  return tclError(`${feature} is not available: ${reason}`, 'TICOL', 'UNSUPPORTED');
}

export function systemOf(interp: Interpreter): System | undefined {
  return isSafe(interp) ? undefined : hostOf(interp).system;
}

export function requireSystem(interp: Interpreter, feature: string): System {
  const system = systemOf(interp);
  if (system === undefined) throw unsupported(feature);
  return system;
}

export function requireFiles(interp: Interpreter, feature: string): void {
  if (isSafe(interp) || hostOf(interp).files === undefined) {
    throw unsupported(feature, 'this interpreter has no access to files');
  }
}
