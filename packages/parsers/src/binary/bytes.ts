import { ParseError } from "@camelin/core";
import { decodeText } from "./encodings";

export function corruptFileError(what: string): ParseError {
  return new ParseError(`the file is cut short or damaged: ${what}`);
}

/** Reads from a byte array, with a bounds check on every access. */
export class ByteReader {
  private readonly view: DataView;

  constructor(
    readonly all: Uint8Array,
    readonly littleEndian = true,
  ) {
    this.view = new DataView(all.buffer, all.byteOffset, all.length);
  }

  subarray(at: number, length: number): Uint8Array {
    if (!(at >= 0 && length >= 0 && at + length <= this.all.length))
      throw corruptFileError(`expected ${length} bytes at offset ${at}, but it has ${this.all.length} in all`);
    return this.all.subarray(at, at + length);
  }

  /** An unsigned integer of 2, 4 or 8 bytes. */
  uint(at: number, size: 2 | 4 | 8): number {
    this.subarray(at, size);
    const { view, littleEndian } = this;
    if (size === 8) return Number(view.getBigUint64(at, littleEndian));
    return size === 2 ? view.getUint16(at, littleEndian) : view.getUint32(at, littleEndian);
  }
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

export function decodeUtf8(bytes: Uint8Array): string {
  return decodeText(bytes, "utf-8");
}
