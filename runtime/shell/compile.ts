/** `--compile`: writing a protected script beside its source. */
import { writeFileSync } from 'node:fs';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { locate } from '../files/locate.js';
import { withPosix } from '../files/posix.js';
import { protectionFlags } from '../files/protected-scripts.js';
import { decodeScript, readScriptBytes } from '../files/source.js';
import { encryptScript, localAddresses, localHostName, obtainPassword } from '../node/protected-scripts.js';
import type { Invocation } from './command-line.js';

function choosePassword(): string {
  const password = obtainPassword('Password: ');
  if (!password) throw tclError('--password needs a password: set TCLVM_PASSWORD, or type one on a terminal');
  if (obtainPassword('Repeat it: ') !== password) throw tclError('the passwords differ');
  return password;
}

function firstAddress(): string {
  const [address] = localAddresses(false);
  if (address === undefined) throw tclError('this machine has no MAC address: give one with --lock-mac=ADDR');
  return address;
}

export function compileScript(interp: Interpreter, file: string, invocation: Invocation): void {
  const { encoding, password, lockHost, lockMac, dialect } = invocation;
  const bytes = readScriptBytes(interp, file);
  if (protectionFlags(bytes) !== undefined) throw tclError(`"${file}" is already a protected script`);
  const target = `${file.replace(/(?<=[^/\\])\.[^./\\]*$/, '')}.tcx`;
  if (target.toLowerCase() === file.toLowerCase()) throw tclError(`compiling "${file}" would overwrite it`);
  const text = decodeScript(interp, bytes, encoding);
  const locks = {
    host: lockHost === true ? localHostName() : (lockHost ?? ''),
    mac: lockMac === true ? firstAddress() : (lockMac ?? ''),
    password: password ? choosePassword() : '',
  };
  const sealed = encryptScript(text, locks, dialect === 'ticol');
  withPosix(`couldn't write file "${target}"`, () => writeFileSync(locate(interp, target), sealed));
}
