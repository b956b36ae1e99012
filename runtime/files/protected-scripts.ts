/** Recognising protected scripts (TCX). The host has the cipher. */
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { hostOf } from '../host.js';
import { isSafe } from '../interps/family.js';

/** `TCX`, and the version of the format. */
export const MAGIC: readonly number[] = [0x54, 0x43, 0x58, 1];

/** The bits of the byte after the magic. */
export const enum ProtectionFlag {
  Password = 1,
  Host = 2,
  Mac = 4,
  Ticol = 8,
}

/** The flags of a protected script; undefined for any other file. */
export function protectionFlags(bytes: Uint8Array): number | undefined {
  return MAGIC.every((byte, at) => bytes[at] === byte) ? (bytes[MAGIC.length] ?? 0) : undefined;
}

/** The source of a protected script. Every way of failing to open it gives one error. */
export function openProtectedScript(interp: Interpreter, name: string, bytes: Uint8Array): string {
  const { decryptScript } = hostOf(interp);
  if (decryptScript === undefined || isSafe(interp)) {
    throw tclError(`couldn't read file "${name}": protected scripts are not supported here`, 'TICOL', 'UNSUPPORTED');
  }
  const text = decryptScript(bytes, name);
  if (text !== undefined) return text;
  const fault = 'missing or wrong password, wrong machine, or damaged file';
  throw tclError(`couldn't open protected script "${name}": ${fault}`, 'TCX', 'REFUSED');
}
