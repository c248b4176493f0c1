import { gunzip, isGzip } from "../binary/compression";
import { matVariables } from "../binary/mat";
import { npyVariable } from "../binary/npy";
import { npzVariables } from "../binary/npz";
import type { Format } from "../formats";
import { type TextOrBytes, decode, headOf, textOrBytes } from "../read/decode";
import { detect } from "../read/detect";
import { type MatrixType, type MatrixTypes, type ParseOptions, type Table, checkOptions } from "../read/options";
import type { Names } from "../read/source";
import { openText, textContents } from "./text";
import { type Contents, type FileFormat, UNNAMED, chosen, distinct, matricesIn } from "./variable";

/** A file that has been unpacked and recognized. Its matrices are read when they are asked for. */
export interface MatrixFile<M> {
  readonly format: FileFormat;
  /** The names of its matrices. One that has no name is called A. */
  readonly names: string[];
  /** The matrix of that name, or the only one. */
  readonly matrix: (name?: string) => M;
  /** The same, with the names of its rows and columns. */
  readonly table: (name?: string) => Table<M>;
}

function unpacked(input: TextOrBytes): string | Uint8Array {
  const data = textOrBytes(input);
  return typeof data !== "string" && isGzip(data) ? gunzip(data) : data;
}

function contentsOf(input: TextOrBytes, options: ParseOptions): Contents {
  const data = unpacked(input);
  if (typeof data !== "string") {
    const head = headOf(data, 128);
    if (head.startsWith("\x93NUMPY")) return { format: "npy", variables: [npyVariable(UNNAMED, data, options)] };
    if (head.startsWith("PK\x03\x04") || head.startsWith("PK\x05\x06"))
      return { format: "npz", variables: npzVariables(data, options) };
    if (/^MATLAB [57]\b/.test(head) || ["\0\x01IM", "\x01\0MI"].includes(head.slice(124)))
      return { format: "mat", variables: matVariables(data) };
  }
  return textContents(decode(data), options);
}

function open(input: TextOrBytes, options: ParseOptions): Contents {
  checkOptions(options);
  const { format, variables } = contentsOf(input, options);
  return { format, variables: distinct(variables) };
}

/**
 * Opens text or the bytes of a file, to see its format and what it holds before reading any of it.
 * @throws ParseError for input that is empty, damaged or of a kind that cannot be read.
 * @example
 * const file = openMatrixFile("A = [1 2; 3 4]; b = [5; 6];");
 * file.names; // [ 'A', 'b' ]
 * file.matrix("b").column(0); // [ 5, 6 ]
 */
export function openMatrixFile<T extends MatrixType = "float">(
  input: TextOrBytes,
  options: ParseOptions<T> = {},
): MatrixFile<MatrixTypes[T]> {
  const { format, variables } = open(input, options);
  const read = (variable = options.variable, names?: Names): MatrixTypes[T] =>
    chosen(variables, { ...options, variable })(options.type ?? "float", names) as MatrixTypes[T];
  return {
    format,
    names: variables.filter((variable) => variable.read).map(({ name }) => name),
    matrix: (name) => read(name),
    table(name) {
      const names: Names = {};
      return { matrix: read(name, names), rowNames: names.rowNames, columnNames: names.columnNames };
    },
  };
}

/**
 * Reads a matrix from text, or from the bytes of a text or binary file, which may be compressed with gzip. Nothing is evaluated.
 * @throws ParseError, with the line and column in a text, for input that is wrong, cut short or ambiguous.
 * @throws LimitError for input past one of the `LIMITS`.
 * @example
 * parseMatrix("1,5;2\n3;4");
 * // Matrix 2×2
 * //   1.5  2
 * //     3  4
 * parseMatrix("0.1 1/3", { type: "rational" }).row(0); // [ 1/10, 1/3 ]
 */
export function parseMatrix<T extends MatrixType = "float">(
  input: TextOrBytes,
  options: ParseOptions<T> = {},
): MatrixTypes[T] {
  return openMatrixFile(input, options).matrix();
}

/**
 * Reads a matrix as `parseMatrix` does, and keeps a table's labels and header.
 * @example
 * const table = parseTable("site,x,y\nOslo,1,2\nBergen,3,4");
 * table.columnNames; // [ 'x', 'y' ]
 * table.rowNames; // [ 'Oslo', 'Bergen' ]
 */
export function parseTable<T extends MatrixType = "float">(
  input: TextOrBytes,
  options: ParseOptions<T> = {},
): Table<MatrixTypes[T]> {
  return openMatrixFile(input, options).table();
}

/**
 * Reads every matrix of a file by its name, each of its natural kind unless a `type` is given. Other variables are skipped with a warning.
 * @example
 * parseMatrices("A = [1 2; 3 4]; b = [1/2; 6];").get("b")?.column(0); // [ 1/2, 6 ]
 */
export function parseMatrices<T extends MatrixType = "auto">(
  input: TextOrBytes,
  options: ParseOptions<T> = {},
): Map<string, MatrixTypes[T]> {
  const { variables } = open(input, options);
  const names =
    options.variable === undefined
      ? matricesIn(variables, options)
      : variables.filter(({ name }) => name === options.variable);
  if (names.length === 0) chosen(variables, options);
  return new Map(
    names.map((variable) => [variable.name, chosen([variable], {})(options.type ?? "auto") as MatrixTypes[T]]),
  );
}

/**
 * The text format that the input looks like. It does not check the whole text. `openMatrixFile` tells binary formats too.
 * @throws ParseError for input that is empty or not text.
 * @example
 * detectFormat("A = [1 2; 3 4];"); // 'matlab'
 */
export function detectFormat(input: TextOrBytes): Format {
  return detect(openText(decode(unpacked(input)), { format: "raku" }));
}
