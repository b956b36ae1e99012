import type { NativeBytes } from '../encodings/bytes.js';

const view = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Node's Latin-1 is a plain copy of the low bytes, unlike `TextDecoder`'s. */
export const nodeBytes: NativeBytes = {
  text: (bytes, from, to) => view(bytes).toString('latin1', from, to),
  write: (text, buffer, offset) => void view(buffer).write(text, offset, 'latin1'),
};
