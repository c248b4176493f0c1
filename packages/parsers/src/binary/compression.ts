// fflate checks no checksum and has no limit on its output, so both are added here.
import { CamelinError, LIMITS, LimitError } from "@camelin/core";
import { lazy } from "@camelin/core/internal";
import { Gunzip, Inflate, Unzlib } from "fflate/browser";
import { Bytes, concatenated, damaged } from "./bytes";

/** Deflate expands at most about a thousandfold, so one step gives at most 16 MiB. */
const STEP = 16_384;
/** Up to here output is kept on trust. Past it, it is only counted, until it is known to be within the limit. */
const TRUSTED = 2 ** 26;

const crcTable = /* @__PURE__ */ lazy(() =>
  Int32Array.from({ length: 256 }, (_, byte) => {
    for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
    return byte;
  }),
);

export function crc32(bytes: Uint8Array): number {
  const table = crcTable();
  let crc = -1;
  for (let k = 0; k < bytes.length; k++) crc = table[(crc ^ bytes[k]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let k = 0; k < bytes.length; low %= 65521, high %= 65521)
    for (const end = Math.min(k + 2000, bytes.length); k < end; k++) high += low += bytes[k];
  return high * 65536 + low;
}

/** What is left of the limit on the unpacked size of one file. */
export class Allowance {
  left: number = LIMITS.textBytes;

  check(size: number): void {
    if (size > this.left)
      throw new LimitError(`a compressed file is limited to ${LIMITS.textBytes} bytes (256 MiB) unpacked`);
  }
}

interface Stream {
  push(chunk: Uint8Array, final: boolean): void;
}

type Opener = (take: (chunk: Uint8Array) => void, size: () => number) => Stream;

function expand(packed: Uint8Array, allowance: Allowance, open: Opener, kept = TRUSTED): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const take = (chunk: Uint8Array): void => {
    allowance.check((size += chunk.length));
    if (size <= kept) chunks.push(chunk);
    else chunks.length = 0;
  };
  const stream = open(take, () => size);
  try {
    for (let at = 0; at < packed.length; at += STEP)
      stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
  } catch (error) {
    throw error instanceof CamelinError ? error : damaged("its compressed data cannot be unpacked");
  }
  if (size > kept) return expand(packed, allowance, open, size);
  allowance.left -= size;
  return concatenated(chunks);
}

export function checkSum(found: number, stated: number): void {
  if (found !== stated) throw damaged("its checksum does not match");
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** A gzip file is one or more members, each of which ends with its checksum and its size. */
export function gunzip(packed: Uint8Array): Uint8Array {
  let ends: [packed: number, unpacked: number][] = [];
  const data = expand(packed, new Allowance(), (take, size) => {
    const stream = new Gunzip(take);
    ends = [];
    stream.onmember = (offset) => ends.push([offset, size()]);
    return stream;
  });
  const bytes = new Bytes(packed);
  let start = 0;
  for (const [trailer, end] of [...ends, [packed.length, data.length]]) {
    checkSum(end - start, bytes.whole(trailer - 4, 4));
    checkSum(crc32(data.subarray(start, end)), bytes.whole(trailer - 8, 4));
    start = end;
  }
  return data;
}

export function unzlib(packed: Uint8Array, allowance: Allowance): Uint8Array {
  const data = expand(packed, allowance, (take) => new Unzlib(take));
  checkSum(adler32(data), new Bytes(packed, false).whole(packed.length - 4, 4));
  return data;
}

export function inflate(packed: Uint8Array, size: number, allowance: Allowance): Uint8Array {
  allowance.check(size);
  return expand(packed, allowance, (take) => new Inflate(take), size);
}
