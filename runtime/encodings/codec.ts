/** What every encoding offers to channels and to the `encoding` command. Neither direction ever fails. */

export interface Decoder {
  /** Where the last `decode` stopped: the offset of the first byte that it did not use. */
  position: number;
  /** The shift state of an encoding with escape sequences, 0 at the start. Restore it to decode the same bytes again. */
  state: number;
  /**
   * The text of the bytes in `[from, to)`, up to `limit` characters. A surrogate pair is never split, and so may pass
   * the limit by one. An incomplete sequence at the end is left unused, unless the input is `final`.
   */
  decode(bytes: Uint8Array, from: number, to: number, final: boolean, limit?: number): string;
}

export interface Encoder {
  /** The bytes of more text, which the caller may keep. */
  encode(text: string): Uint8Array;
  /** Writes the bytes of more text at `offset`, which must leave room for `maxBytes` a character. Returns their end. */
  encodeInto(text: string, buffer: Uint8Array, offset: number): number;
  /** The bytes that end the output: an escape back to the initial state, if there is one. */
  finish(): Uint8Array;
}

export interface Encoding {
  readonly name: string;
  /** Whether it has no state and bytes below 32 always stand for themselves, so that lines can be found undecoded. */
  readonly keepsControls: boolean;
  /** The most bytes that one character can take. */
  readonly maxBytes: number;
  decoder(): Decoder;
  encoder(): Encoder;
}

const NO_BYTES = new Uint8Array(0);

/** The base of encoders: a subclass need only define `encodeInto`. */
export abstract class BufferEncoder implements Encoder {
  constructor(private readonly maxBytes: number) {}

  abstract encodeInto(text: string, buffer: Uint8Array, offset: number): number;

  encode(text: string): Uint8Array {
    const buffer = new Uint8Array(text.length * this.maxBytes);
    const end = this.encodeInto(text, buffer, 0);
    // V8 keeps up to 64 bytes on its heap, and has to move them out to make a view.
    return buffer.length <= 64 ? buffer.slice(0, end) : buffer.subarray(0, end);
  }

  finish(): Uint8Array {
    return NO_BYTES;
  }
}

export abstract class BufferDecoder implements Decoder {
  position = 0;
  state = 0;

  abstract decode(bytes: Uint8Array, from: number, to: number, final: boolean, limit?: number): string;
}
