// What the command and the playground must know of a file before they choose its reader.
import { decodeText } from "../binary/encodings";
import type { FormatName } from "../formats";

const charsOf = (bytes: Uint8Array): string => decodeText(bytes, "windows-1252");

/** Whether the bytes are a zip archive that lists a workbook. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && charsOf(bytes.subarray(-1_048_576)).includes("xl/workbook.xml");
}

/** Recognizes Matrix Market coordinates that lack a banner, by the file's extension and its size line. */
export function impliedFormat(name: string, bytes: Uint8Array): FormatName | undefined {
  if (/\.mtx\.gz$/i.test(name) && bytes[0] === 0x1f) return "mtx";
  if (!/\.mtx$/i.test(name)) return undefined;
  const start = charsOf(bytes.subarray(0, 65_536)).replace(/^(ï»¿)?\s*([%#].*\s*)*/, "");
  return /^\d+[ \t]+\d+[ \t]+\d+[ \t]*[\r\n]+[ \t]*\d+[ \t]+\d+\s/.test(start) ? "mtx" : undefined;
}
