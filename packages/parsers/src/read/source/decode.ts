// Turns bytes into text. The encoding is detected from a byte order mark or from zero bytes; otherwise it is UTF-8 if
// that is valid, and Windows-1252 if not.
import { ArgumentError, LIMITS, LimitError, ParseError } from "@camelin/core";
import { describe } from "@camelin/core/internal";
import { decodeText } from "../../binary/encodings";

/** Text, or the bytes of a file. Text may be in UTF-8, UTF-16, UTF-32 or Windows-1252. */
export type TextOrBytes = string | Uint8Array | ArrayBuffer;

/**
 * The magic numbers of files that are not text, with advice for each. They are checked after the binary readers have
 * declined the file.
 */
const BINARY_SIGNATURES: readonly (readonly [signature: RegExp, advice: string])[] = [
  [/^PK/, "a zip archive or a spreadsheet: unpack it, or save the sheet as CSV"],
  [/^\xd0\xcf.\xe0/, "an old Excel workbook: save it as .xlsx or CSV"],
  [/^\x93NUMPY/, "a NumPy .npy file"],
  [/^MATLAB [57]\.\d MAT/, "a Matlab .mat file"],
  [/^\x89HDF/, "an HDF5 file: save the matrix as .npy, or in Octave with save -v7"],
  [/^Octave-1-[LB]/, "in Octave's binary format: save it with save -v7"],
  [/^\x80[^\0 -~]/, "a Python pickle, which could run code: save the matrix with numpy.save"],
  [/^BZh\d1AY|^\xfd7zXZ|^\(\xb5\/\xfd/, "compressed in another way than with gzip: unpack it first"],
  [/^%PDF-/, "a PDF: copy the table out as text"],
  [/^\{\\rtf/, "rich text: save it as plain text"],
];

/** The first bytes as a string, one character for each byte, for comparing with a magic number. */
export function leadingChars(bytes: Uint8Array, count = 20): string {
  return String.fromCharCode(...bytes.subarray(0, count));
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = Uint16Array.from({ length: bytes.length >> 2 }, (_, k) =>
    Math.min(view.getUint32(4 * k, littleEndian), 0xfffd),
  );
  return decodeText(new Uint8Array(units.buffer).subarray(2), "utf-16le");
}

function decodeBytes(bytes: Uint8Array): string {
  const head = leadingChars(bytes);
  const binary = BINARY_SIGNATURES.find(([signature]) => signature.test(head) && !/^PK[\t-~]/.test(head));
  if (binary) throw new ParseError(`expected text, but this is ${binary[1]}`);
  if (head.startsWith("\xff\xfe\0\0") || head.startsWith("\0\0\xfe\xff")) return decodeUtf32(bytes, bytes[0] !== 0);
  if (head.startsWith("\xfe\xff")) return decodeText(bytes, "utf-16be");
  if (head.startsWith("\xff\xfe") || /^([^][^])*?[^\0]\0/.test(head)) return decodeText(bytes, "utf-16le");
  if (/^([^][^])*?\0[^\0]/.test(head)) return decodeText(bytes, "utf-16be");
  try {
    return decodeText(bytes, "utf-8", { fatal: true });
  } catch {
    return decodeText(bytes, "windows-1252");
  }
}

/** The text as it is, or a view of the bytes. These may come from another realm, where `instanceof` would fail. */
export function textOrBytes(input: TextOrBytes): string | Uint8Array {
  if (typeof input === "string") return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (Object.prototype.toString.call(input).endsWith("ArrayBuffer]")) return new Uint8Array(input);
  throw new ArgumentError(`expected text or bytes, got ${describe(input)}`);
}

/** The text of the input, within the limit. */
export function decode(input: TextOrBytes): string {
  const data = textOrBytes(input);
  const size = data.length;
  if (size > LIMITS.textBytes)
    throw new LimitError(`text is limited to ${LIMITS.textBytes} bytes (256 MiB), got ${size}`);
  const text = typeof data === "string" ? data : decodeBytes(data);
  if (text.includes("\0")) {
    throw new ParseError(
      "expected text, but this is binary, or UTF-16 that was decoded as UTF-8: pass the file's bytes",
    );
  }
  return text;
}
