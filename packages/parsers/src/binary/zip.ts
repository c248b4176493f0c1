import { ParseError } from "@camelin/core";
import { Bytes, damaged, textOf } from "./bytes";
import { Allowance, checkSum, crc32, inflate } from "./compression";

const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const LONG_END = 0x06064b50;
const TOO_LONG = 0xffffffff;

/** Where the directory starts, and how many files it lists. */
function findDirectory(bytes: Bytes): [at: number, count: number] {
  for (let at = bytes.all.length - 22; at >= Math.max(bytes.all.length - 65_557, 0); at--) {
    if (bytes.whole(at, 4) !== DIRECTORY_END) continue;
    if (at < 76 || bytes.whole(at - 76, 4) !== LONG_END) return [bytes.whole(at + 16, 4), bytes.whole(at + 10, 2)];
    return [bytes.whole(at - 28, 8), bytes.whole(at - 44, 8)];
  }
  throw damaged("this zip archive or spreadsheet has no directory");
}

/** The unpacked size, the packed size and the place of a file. Those that are too long are in an extra field. */
function sizesOf(bytes: Bytes, entry: number, extra: number, end: number): number[] {
  while (extra + 4 <= end && bytes.whole(extra, 2) !== 1) extra += 4 + bytes.whole(extra + 2, 2);
  return [24, 20, 42].map((offset) => {
    const value = bytes.whole(entry + offset, 4);
    return value === TOO_LONG ? bytes.whole((extra += 8) - 4, 8) : value;
  });
}

/** Unpacks a file, and tells its stated size without that. */
export type ZipFile = (() => Uint8Array) & { readonly size: number };

/** The files of an archive by name. Each is unpacked, within one limit for all, and checked when it is asked for. */
export function zipFiles(archive: Uint8Array): Map<string, ZipFile> {
  const [bytes, allowance, files] = [new Bytes(archive), new Allowance(), new Map<string, ZipFile>()];
  let [next, count] = findDirectory(bytes);
  for (; count > 0; count--) {
    const at = next;
    if (bytes.whole(at, 4) !== DIRECTORY_ENTRY) throw damaged("its directory is not where it should be");
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((offset) => bytes.whole(at + offset, 2));
    const extra = at + 46 + nameLength;
    const [size, packedSize, local] = sizesOf(bytes, at, extra, extra + extraLength);
    const name = textOf(bytes.part(at + 46, nameLength));
    if (textOf(bytes.part(local + 30, bytes.whole(local + 26, 2))) !== name)
      throw damaged("its directory names another file");
    let known: Uint8Array | undefined;
    const read = (): Uint8Array => {
      if (known) return known;
      const method = bytes.whole(at + 10, 2);
      if (bytes.whole(at + 8, 2) & 1) throw new ParseError("this archive is encrypted: save it without a password");
      if (method !== 0 && method !== 8)
        throw new ParseError("this archive is compressed in another way than with deflate: unpack it first");
      const packed = bytes.part(local + 30 + bytes.whole(local + 26, 2) + bytes.whole(local + 28, 2), packedSize);
      const data = method === 0 ? packed : inflate(packed, size, allowance);
      checkSum(crc32(data), bytes.whole(at + 16, 4));
      return (known = data);
    };
    files.set(name, Object.assign(read, { size }));
    next = extra + extraLength + commentLength;
  }
  if (bytes.whole(next, 4) === DIRECTORY_ENTRY) throw damaged("its directory is longer than it says");
  return files;
}
