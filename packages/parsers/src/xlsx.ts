/**
 * Excel workbooks. This is an entry of its own, so that no other program loads an XML parser.
 * @module camelin/parsers/xlsx
 */
import { ArgumentError, ParseError } from "@camelin/core";
import { describe } from "@camelin/core/internal";
import { type Sheet, columnNumber, readSheets } from "./binary/workbook";
import { readDelimited } from "./files/text";
import { textOrBytes } from "./read/decode";
import { type MatrixType, type MatrixTypes, type ParseOptions, type Table, checkOptions } from "./read/options";
import { type Names, Source, quote } from "./read/source";
import { plainText } from "./read/typography";

/** Options of `readWorkbook`. */
export interface WorkbookOptions<T extends MatrixType = MatrixType> extends Omit<
  ParseOptions<T>,
  "format" | "variable"
> {
  /** The sheet's name, or its index from 0. By default it is the first that holds a number. */
  readonly sheet?: string | number;
  /** The cells to read, such as `"B2:D10"`. By default, all. */
  readonly range?: string;
}

function chosenSheet(sheets: readonly Sheet[], { sheet, onWarning }: WorkbookOptions): Sheet {
  const names = (list: readonly Sheet[]): string =>
    list
      .slice(0, 20)
      .map(({ name }) => quote(name))
      .join(", ");
  if (sheet !== undefined) {
    const found = sheets.find(({ name }, k) => name === sheet || k === sheet);
    if (!found) throw new ParseError(`there is no sheet ${describe(sheet)} here, only ${names(sheets)}`);
    return found;
  }
  const used = sheets.filter(({ rows }) => rows.length > 0);
  if (used.length === 0) throw new ParseError("expected a matrix, but the workbook is empty");
  const first =
    used.find(({ rows }) => rows.some((row) => row.some((field) => /^"?[-+]?[\d.,]+(e[-+]?\d+)?"?$/i.test(field)))) ??
    used[0];
  const others = used.filter((other) => other !== first);
  if (others.length > 0) onWarning?.(`read the sheet ${quote(first.name)}: for ${names(others)}, set the option sheet`);
  return first;
}

/** The rows and columns of a range, from 0, as `slice` takes them. */
function readRange(range: string): [top: number, left: number, bottom: number, right: number] {
  const corners =
    typeof range === "string" &&
    /^\$?([A-Z]{1,3})\$?([1-9]\d{0,6})(?::\$?([A-Z]{1,3})\$?([1-9]\d{0,6}))?$/.exec(range.toUpperCase());
  if (!corners) throw new ArgumentError(`expected a range such as "B2:D10", got ${describe(range)}`);
  const ends = (first: number, value: (text: string) => number): number[] =>
    [corners[first], corners.at(first + 2) ?? corners[first]].map(value).sort((a, b) => a - b);
  const [[left, right], [top, bottom]] = [ends(1, columnNumber), ends(2, Number)];
  return [top - 1, left - 1, bottom, right];
}

/**
 * Reads a sheet of an `.xlsx` file, with the rules of `parseTable` for titles, headers and labels. A formula gives the value
 * that was saved with it. In an error, the line is the sheet's row.
 * @throws ParseError for a damaged file, or for a cell that is empty or not a number.
 * @example
 * const bytes = readFileSync("examples/loads.xlsx");
 * const { matrix, columnNames } = await readWorkbook(bytes);
 * columnNames; // [ 'dead', 'live', 'wind' ]
 * matrix.row(0); // [ 1.2, 0.75, 0.9 ]
 */
export async function readWorkbook<T extends MatrixType = "float">(
  bytes: Uint8Array | ArrayBuffer,
  options: WorkbookOptions<T> = {},
): Promise<Table<MatrixTypes[T]>> {
  checkOptions(options);
  const data = textOrBytes(bytes);
  if (typeof data === "string") throw new ArgumentError("expected the bytes of a workbook, got text");
  const [top, left, bottom, right] =
    options.range === undefined ? [0, 0, Infinity, Infinity] : readRange(options.range);
  const { rows } = chosenSheet(await readSheets(data), options);
  const inside = rows.slice(top, bottom).map((row) => row.slice(left, right));
  const margin = inside.reduce((least, row) => Math.min(least, row.findIndex(Boolean) >>> 0), Infinity);
  const text = "\n".repeat(top) + inside.map((row) => `${row.slice(margin).join(",")}\n`).join("");
  const [names, settings]: [Names, ParseOptions] = [{}, { ...options, format: "csv" }];
  const matrix = readDelimited(new Source(plainText(text, settings), settings, names), ",", options.type ?? "float");
  return { matrix: matrix as MatrixTypes[T], rowNames: names.rowNames, columnNames: names.columnNames };
}
