/**
 * Excel workbooks. This is an entry of its own, so that no other program loads an XML parser.
 * @module camelin/parsers/xlsx
 */
import { ArgumentError, ParseError } from "@camelin/core";
import { describe } from "@camelin/core/internal";
import { textOrBytes } from "./read/source/decode";
import { type MatrixType, type MatrixTypes, type ParseOptions, type Table, checkOptions } from "./read/source/options";
import { type TableNames, quote } from "./read/source/source";
import { isNumber } from "./read/tables/decimal-mark";
import { type Range, SheetSource, WHOLE_SHEET, readRange } from "./workbook/addresses";
import { type Book, type Sheet, openBook } from "./workbook/book";
import { type Cells, readSheetCells } from "./workbook/cells";
import { sheetMatrix } from "./workbook/sheet";

/** A sheet of more bytes than this is taken to hold something, without being unpacked. */
const ASSUME_NONEMPTY_BYTES = 2 ** 18;

/** Options of `readWorkbook`. */
export interface WorkbookOptions<T extends MatrixType = MatrixType> extends Omit<
  ParseOptions<T>,
  "format" | "variable"
> {
  /**
   * The sheet's name, or its index from 0 among all sheets.
   * @defaultValue The first visible one that holds a number.
   */
  readonly sheet?: string | number;
  /**
   * The cells to read, such as `"B2:D10"`.
   * @defaultValue All cells.
   */
  readonly range?: string;
}

function bookOf(bytes: Uint8Array | ArrayBuffer): Book {
  const data = textOrBytes(bytes);
  if (typeof data === "string") throw new ArgumentError("expected the bytes of a workbook, got text");
  return openBook(data);
}

function listNames(sheets: readonly Sheet[]): string {
  const names = sheets.slice(0, 20).map(({ name }) => quote(name));
  return names.join(", ") + (sheets.length > 20 ? " and more" : "");
}

function cellsOf(book: Book, { name, file }: Sheet, range: Range): Cells {
  if (!file) throw new ParseError(`the sheet ${quote(name)} has no cells, as it is a chart or a macro`);
  return readSheetCells(book, file(), range);
}

function namedSheet({ sheets }: Book, wanted: string | number): Sheet {
  const found = sheets.find(({ name }, k) => name === wanted || k === wanted);
  if (!found) throw new ParseError(`there is no sheet ${describe(wanted)} here, only ${listNames(sheets)}`);
  return found;
}

/** The first sheet with a number, or else with anything, in the range. Hidden sheets come last. */
function firstSheet(book: Book, range: Range, { onWarning }: WorkbookOptions): [Sheet, Cells] {
  const sheets = [false, true].flatMap((hidden) =>
    book.sheets.filter((sheet) => sheet.file && sheet.hidden === hidden),
  );
  const isUsed = ({ fields, uncomputed }: Cells): boolean => fields.length + uncomputed.length > 0;
  let first: [Sheet, Cells] | undefined;
  for (const sheet of sheets) {
    const cells = cellsOf(book, sheet, range);
    const hasNumber = cells.uncomputed.length > 0 || cells.fields.some(isNumber);
    if (hasNumber || (!first && isUsed(cells))) first = [sheet, cells];
    if (hasNumber) break;
  }
  if (!first)
    throw new ParseError(`expected a matrix, but the ${range === WHOLE_SHEET ? "workbook" : "range"} is empty`);
  const [chosen] = first;
  const others = sheets.filter(
    (sheet) =>
      onWarning &&
      sheet !== chosen &&
      ((sheet.file?.size ?? 0) > ASSUME_NONEMPTY_BYTES || isUsed(cellsOf(book, sheet, WHOLE_SHEET))),
  );
  if (others.length > 0)
    onWarning?.(`read the sheet ${quote(chosen.name)}: for ${listNames(others)}, set the option sheet`);
  return first;
}

function readSheet(bytes: Uint8Array | ArrayBuffer, options: WorkbookOptions): Table<MatrixTypes["auto"]> {
  checkOptions(options);
  const range = options.range === undefined ? WHOLE_SHEET : readRange(options.range);
  const book = bookOf(bytes);
  const named = options.sheet === undefined ? undefined : namedSheet(book, options.sheet);
  const [sheet, cells] = named ? [named, cellsOf(book, named, range)] : firstSheet(book, range, options);
  const names: TableNames = {};
  const source = new SheetSource(sheet.name, options, names);
  const matrix = sheetMatrix(source, book, cells, range);
  return { matrix, rowNames: names.rowNames, columnNames: names.columnNames };
}

/**
 * Reads a sheet of an `.xlsx` file, with the rules of `parseTable` for titles, headers and labels. A formula gives the value
 * that was saved with it. The option `decimal` is only for numbers that were typed as text. An error names the sheet and
 * the cell, and its `line` and `column` are that cell's.
 * @throws ParseError for a damaged file, or for a cell that is empty or not a number.
 * @throws LimitError for input past one of the `LIMITS`.
 * @example
 * const bytes = readFileSync("examples/loads.xlsx");
 * const { matrix, columnNames } = await readWorkbook(bytes);
 * columnNames; // [ 'dead', 'live', 'wind' ]
 * matrix.row(0); // [ 1.2, 0.75, 0.9 ]
 */
export function readWorkbook<T extends MatrixType = "float">(
  bytes: Uint8Array | ArrayBuffer,
  options: WorkbookOptions<T> = {},
): Promise<Table<MatrixTypes[T]>> {
  return new Promise((resolve) => {
    resolve(readSheet(bytes, options) as Table<MatrixTypes[T]>);
  });
}

/**
 * The names of the visible sheets of an `.xlsx` file, but for charts.
 * @throws ParseError for a damaged file.
 * @throws LimitError for input past one of the `LIMITS`.
 * @example
 * await sheetNames(readFileSync("examples/loads.xlsx")); // [ 'Loads' ]
 */
export function sheetNames(bytes: Uint8Array | ArrayBuffer): Promise<string[]> {
  return new Promise((resolve) => {
    resolve(bookOf(bytes).sheets.flatMap(({ name, hidden, file }) => (file && !hidden ? name : [])));
  });
}
