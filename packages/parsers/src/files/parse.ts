import { ParseError } from "@camelin/core";
import { gunzipIfNeeded } from "../binary/compression";
import { isHdf5, isVersion73 } from "../binary/hdf5-signature";
import { matVariables } from "../binary/mat";
import { isLevel4, level4Variables } from "../binary/mat4";
import { npyVariable } from "../binary/npy";
import { npzVariables } from "../binary/npz";
import { hasSignature } from "../format-table";
import type { Format } from "../formats";
import { detect } from "../read/detect";
import { type TextOrBytes, decode, leadingChars } from "../read/source/decode";
import { type MatrixType, type MatrixTypes, type ParseOptions, type Table, checkOptions } from "../read/source/options";
import { type MatrixFile, matrixFile, matrixMap } from "./matrix-file";
import { openText, textContents } from "./text";
import { type Contents, DEFAULT_NAME } from "./variable";

const USE_HDF5 = "read it with readHdf5 from camelin/parsers/hdf5";

function contentsOf(input: TextOrBytes, options: ParseOptions): Contents {
  checkOptions(options);
  const data = gunzipIfNeeded(input);
  if (typeof data !== "string") {
    const head = leadingChars(data, 128);
    if (hasSignature(head, "npy")) return { format: "npy", variables: [npyVariable(DEFAULT_NAME, data, options)] };
    if (hasSignature(head, "npz")) return { format: "npz", variables: npzVariables(data, options) };
    if (isVersion73(data))
      throw new ParseError(`this is a .mat file of version 7.3: ${USE_HDF5}, or save it again with -v7`);
    if ((hasSignature(head, "mat") && /^.{8}\b/.test(head)) || ["\0\x01IM", "\x01\0MI"].includes(head.slice(124)))
      return { format: "mat", variables: matVariables(data) };
    if (isLevel4(data)) return { format: "mat", variables: level4Variables(data) };
    if (isHdf5(data)) throw new ParseError(`this is an HDF5 file: ${USE_HDF5}, or save the matrix as .npy`);
  }
  return textContents(decode(data), options);
}

/**
 * Opens text or the bytes of a file, to see its format and what it holds before reading any of it.
 * @throws ParseError for input that is empty, damaged or of a kind that cannot be read, and from the result, for a name that is not there.
 * @throws LimitError for input past one of the `LIMITS`.
 * @example
 * const file = openMatrixFile("A = [1 2; 3 4]; b = [5; 6];");
 * file.names; // [ 'A', 'b' ]
 * file.matrix("b").column(0); // [ 5, 6 ]
 */
export function openMatrixFile<T extends MatrixType = "float">(
  input: TextOrBytes,
  options: ParseOptions<T> = {},
): MatrixFile<MatrixTypes[T]> {
  return matrixFile(contentsOf(input, options), options);
}

/**
 * Reads a matrix from text, or from the bytes of a text or binary file, which may be compressed with gzip. Nothing is evaluated.
 * @returns The option `type` decides which.
 * @throws ParseError, with the line and column in a text, for input that is wrong, cut short or ambiguous, or that lacks the `variable`.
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
 * @throws ParseError for input that is wrong, cut short or ambiguous.
 * @throws LimitError for input past one of the `LIMITS`.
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
 * A matrix inside a struct or a cell has a name such as `Problem.A`, `S(2).A` or `C{2}`.
 * @throws ParseError for input that is wrong, cut short or ambiguous.
 * @throws LimitError for input past one of the `LIMITS`.
 * @example
 * parseMatrices("A = [1 2; 3 4]; b = [1/2; 6];").get("b")?.column(0); // [ 1/2, 6 ]
 */
export function parseMatrices<T extends MatrixType = "auto">(
  input: TextOrBytes,
  options: ParseOptions<T> = {},
): Map<string, MatrixTypes[T]> {
  return matrixMap(contentsOf(input, options), options);
}

/**
 * The text format that the input looks like. It does not check the whole text. `openMatrixFile` tells binary formats too.
 * @throws ParseError for input that is empty or not text.
 * @throws LimitError for input past one of the `LIMITS`.
 * @example
 * detectFormat("A = [1 2; 3 4];"); // 'matlab'
 */
export function detectFormat(input: TextOrBytes): Format {
  return detect(openText(decode(gunzipIfNeeded(input)), { format: "raku" }));
}
