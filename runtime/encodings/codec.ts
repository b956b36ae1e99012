/** What every encoding offers to channels and to the `encoding` command. Neither direction ever fails. */

export abstract class Decoder {
  /** Where the last `decode` stopped: the offset of the first byte that it did not use. */
  position = 0;
  /** The shift state of an encoding with escape sequences, 0 at the start. Restore it to decode the same bytes again. */
  state = 0;

  /**
   * The text of the bytes in `[from, to)`, up to `limit` characters. A surrogate pair is never split, and so may pass
   * the limit by one. An incomplete sequence at the end is left unused, unless the input is `final`.
   */
  abstract decode(bytes: Uint8Array, from: number, to: number, final: boolean, limit?: number): string;
}

export abstract class Encoder {
  /** Writes the bytes of more text at `offset`, which must leave room for `maxBytes` a character. Returns their end. */
  abstract encodeInto(text: string, buffer: Uint8Array, offset: number): number;

  /** The same for what ends the output, which takes no more room than a character: an escape to the initial state. */
  finishInto(_buffer: Uint8Array, offset: number): number {
    return offset;
  }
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
