/** The cipher of protected scripts (TCX). The format is stored data: docs/cli.md defines it. */
import { MAGIC, ProtectionFlag } from '../files/protected-scripts.js';
import { builtin } from './builtins.js';
import { nodeTerminal } from './terminal.js';

const CIPHER = 'aes-256-gcm';
const SALT_AT = MAGIC.length + 1;
const NONCE_AT = SALT_AT + 16;
const HEADER_SIZE = NONCE_AT + 12;
const TAG_SIZE = 16;

/** What the key is made from. An unused lock is the empty string. */
interface Locks {
  readonly password: string;
  readonly host: string;
  readonly mac: string;
}

function keyFor({ password, host, mac }: Locks, header: Uint8Array): Buffer {
  const secret = JSON.stringify(['tclvm-tcx', password, host, mac]);
  return builtin('crypto').scryptSync(secret, header.subarray(SALT_AT, NONCE_AT), 32, { N: 16384, r: 8, p: 1 });
}

export function encryptScript(text: string, locks: Locks, isTicol: boolean): Uint8Array {
  const { createCipheriv, randomBytes } = builtin('crypto');
  const flags =
    (locks.password === '' ? 0 : ProtectionFlag.Password) |
    (locks.host === '' ? 0 : ProtectionFlag.Host) |
    (locks.mac === '' ? 0 : ProtectionFlag.Mac) |
    (isTicol ? ProtectionFlag.Ticol : 0);
  const header = Buffer.concat([Buffer.from([...MAGIC, flags]), randomBytes(HEADER_SIZE - SALT_AT)]);
  const cipher = createCipheriv(CIPHER, keyFor(locks, header), header.subarray(NONCE_AT)).setAAD(header);
  return Buffer.concat([header, cipher.update(text, 'utf8'), cipher.final(), cipher.getAuthTag()]);
}

function decryptWith(locks: Locks, bytes: Uint8Array): string | undefined {
  const header = bytes.subarray(0, HEADER_SIZE);
  const decipher = builtin('crypto').createDecipheriv(CIPHER, keyFor(locks, header), header.subarray(NONCE_AT));
  decipher.setAAD(header).setAuthTag(bytes.subarray(-TAG_SIZE));
  const plain = decipher.update(bytes.subarray(HEADER_SIZE, -TAG_SIZE));
  try {
    return Buffer.concat([plain, decipher.final()]).toString('utf8');
  } catch {
    return undefined;
  }
}

/** The source, if the file is whole and this machine and the user's password open it. */
export function decryptScript(bytes: Uint8Array, name: string): string | undefined {
  if (bytes.length < HEADER_SIZE + TAG_SIZE) return undefined;
  const flags = bytes[MAGIC.length];
  const password = flags & ProtectionFlag.Password ? obtainPassword(`Password for ${name}: `) : '';
  if (password === undefined) return undefined;
  const host = flags & ProtectionFlag.Host ? localHostName() : '';
  for (const mac of flags & ProtectionFlag.Mac ? localAddresses(true) : ['']) {
    const text = decryptWith({ password, host, mac }, bytes);
    if (text !== undefined) return text;
  }
  return undefined;
}

/** From the environment, or else from the terminal. */
export function obtainPassword(prompt: string): string | undefined {
  return process.env.TCLVM_PASSWORD ?? (builtin('tty').isatty(0) ? nodeTerminal.readSecret(prompt) : undefined);
}

export function localHostName(): string {
  return builtin('os').hostname().toLowerCase();
}

/** This machine's MAC addresses. */
export function localAddresses(withInternal: boolean): string[] {
  const interfaces = Object.values(builtin('os').networkInterfaces()).flatMap((addresses) => addresses ?? []);
  const usable = interfaces.filter(({ internal, mac }) => withInternal || (!internal && /[^0:]/.test(mac)));
  return [...new Set(usable.map(({ mac }) => mac.toLowerCase()))];
}
