import { ArgumentError, LIMITS, LimitError, ParseError } from "@camelin/core";
import { describe } from "@camelin/core/internal";

/** Text, or the bytes of a file in UTF-8, UTF-16, UTF-32 or Windows-1252. */
export type TextOrBytes = string | Uint8Array | ArrayBuffer;

const BINARY_FILES: readonly (readonly [signature: string, advice: string])[] = [
  ["PK\x03\x04", "a zip archive or a spreadsheet: unpack it, or save the sheet as CSV"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook: save the sheet as CSV"],
  ["\x1f\x8b", "compressed with gzip: unpack it first"],
  ["\x93NUMPY", "a NumPy .npy file: save it with savetxt"],
  ["MATLAB 5", "a Matlab .mat file: save it with -ascii"],
  ["MATLAB 7", "a Matlab .mat file: save it with -ascii"],
  ["%PDF-", "a PDF: copy the table out as text"],
  ["{\\rtf", "rich text: save it as plain text"],
];

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = Uint16Array.from({ length: bytes.length >> 2 }, (_, k) =>
    Math.min(view.getUint32(4 * k, littleEndian), 0xfffd),
  );
  return new TextDecoder("utf-16le").decode(units.subarray(1));
}

function decodeBytes(bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  const binary = BINARY_FILES.find(([signature]) => head.startsWith(signature));
  if (binary) throw new ParseError(`expected text, but this is ${binary[1]}`);
  if (head.startsWith("\xff\xfe\0\0") || head.startsWith("\0\0\xfe\xff")) return decodeUtf32(bytes, bytes[0] !== 0);
  if (head.startsWith("\xff\xfe") || /^[^\0]\0/.test(head)) return new TextDecoder("utf-16le").decode(bytes);
  if (head.startsWith("\xfe\xff") || /^\0[^\0]/.test(head)) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Some runtimes decode this as Latin-1, where the dashes and the ellipsis are control characters.
    return new TextDecoder("windows-1252")
      .decode(bytes)
      .replace(/[\x96\x97]/g, "-")
      .replaceAll("\x85", "…");
  }
}

/** The text of the input, within the limit. */
export function decode(input: TextOrBytes): string {
  const data = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  if (typeof data !== "string" && !ArrayBuffer.isView(data)) {
    throw new ArgumentError(`expected text or bytes, got ${describe(input)}`);
  }
  const size = typeof data === "string" ? data.length : data.byteLength;
  if (size > LIMITS.textBytes)
    throw new LimitError(`text is limited to ${LIMITS.textBytes} bytes (256 MiB), got ${size}`);
  const text = typeof data === "string" ? data : decodeBytes(new Uint8Array(data.buffer, data.byteOffset, size));
  if (text.includes("\0")) {
    throw new ParseError(
      "expected text, but this is binary, or UTF-16 that was decoded as UTF-8: pass the file's bytes",
    );
  }
  return text;
}
