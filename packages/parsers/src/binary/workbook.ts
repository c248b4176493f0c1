import { LimitError, ParseError } from "@camelin/core";
import { zipSync } from "fflate/browser";
import readXlsxFile from "read-excel-file/universal";
import { headOf } from "../read/decode";
import { damaged, textOf } from "./bytes";
import { zipFiles } from "./zip";

/** Each cell as a field of a CSV. */
export interface Sheet {
  readonly name: string;
  readonly rows: string[][];
}

/** The library makes an array of the whole rectangle up to the last cell, however empty it is. */
const MOST_CELLS = 2 ** 23;

/** 1 for A, and 27 for AA. */
export function columnNumber(letters: string): number {
  return Array.from(letters).reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);
}

function checkExtent(xml: string): void {
  let [rows, columns] = [0, 0];
  for (const [, address, empty] of xml.matchAll(
    /<(?:\w+:)?(?:c|row)\s[^<>]*?\br\s*=\s*["']([^"'<>]*)["'][^<>]*?(\/?)>/g,
  )) {
    const [, letters = "", digits = ""] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address) ?? [];
    if (digits === "" || Number(digits) > 2 ** 20) throw damaged("a cell has no proper address");
    if (!empty && letters) [rows, columns] = [Math.max(rows, Number(digits)), Math.max(columns, columnNumber(letters))];
  }
  if (rows * columns > MOST_CELLS)
    throw new LimitError(`a sheet is limited to ${MOST_CELLS} cells, got ${rows}×${columns}: save it as CSV`);
}

/** The library takes errors, and formulas without a value, for empty cells. A last row of those would vanish, so they become text. */
function withFaultsAsText(xml: string): string {
  return xml
    .replace(/(<c\s[^<>]*\bt=")e"/g, '$1str"')
    .replace(
      /<c r="(\w+)"(?![^<>]*t="str")[^<>]*>(?:<f[^<>]*\/>|<f[^<>]*>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c r="$1" t="str"><v>#UNCALCULATED</v></c>',
    );
}

function asField(cell: unknown): string {
  if (typeof cell === "number" || typeof cell === "boolean") return String(cell);
  if (cell instanceof Date)
    return Number.isNaN(cell.getTime()) ? "#DATE" : cell.toISOString().replace(/(T00:00:00)?\.000Z$/, "");
  return typeof cell === "string" ? `"${cell.replace(/[\0\r\n]/g, " ").replaceAll('"', '""')}"` : "";
}

/** The archive is unpacked here, with its limit and checksums, and handed on uncompressed. */
export async function readSheets(archive: Uint8Array): Promise<Sheet[]> {
  if (headOf(archive, 2) === "\xd0\xcf")
    throw new ParseError("this is an old or encrypted Excel workbook: save it as .xlsx without a password, or as CSV");
  if (headOf(archive, 2) !== "PK") throw new ParseError("expected an .xlsx workbook, but this is no zip archive");
  const files = zipFiles(archive);
  if (!files.has("xl/workbook.xml"))
    throw new ParseError("expected an .xlsx workbook, but this archive is not one: save the sheet as .xlsx or CSV");
  const parts: Record<string, Uint8Array> = {};
  for (const [name, read] of files) {
    if (!/^xl\/.*\.(xml|rels)$/.test(name)) continue;
    const xml = textOf(read());
    checkExtent(xml);
    parts[name] = new TextEncoder().encode(withFaultsAsText(xml));
  }
  try {
    const sheets = await readXlsxFile(zipSync(parts, { level: 0 }).buffer);
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(asField)) }));
  } catch (error) {
    throw damaged(error instanceof Error ? error.message.slice(0, 200) : "its sheets cannot be read");
  }
}
