/** The process's own standard streams. */
import { closeSync, fstatSync, openSync } from 'node:fs';
import type { Device } from '../channels/device.js';
import { FileDevice } from '../channels/file-device.js';
import { builtin } from './builtins.js';
import { OpenFile } from './open-file.js';
import { CharacterDevice, Pipe } from './pipes.js';

/** The three may be one socket, so they count as one. */
const loans = { count: 0 };

/** Lets the other end see it closed, without leaving its number for the next file that is opened. */
function retire(descriptor: number): void {
  closeSync(descriptor);
  openSync(builtin('os').devNull, 'r+');
}

export function standardStream(descriptor: 0 | 1 | 2, mayClose: boolean): Device {
  let isAbandoned = false;
  const close = (): void => {
    if (mayClose && !isAbandoned) retire(descriptor);
  };
  const status = fstatSync(descriptor);
  const device: Device = status.isCharacterDevice()
    ? new CharacterDevice(descriptor, close, loans)
    : status.isFIFO() || status.isSocket()
      ? new Pipe(descriptor, close, loans)
      : new FileDevice(Object.assign(new OpenFile(descriptor), { close }), { isShared: true });
  device.abandon = () => (isAbandoned = true);
  return device;
}
