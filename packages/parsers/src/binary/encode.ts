// Writes the binary formats: .npy (NumPy's NEP 1), .npz, and Level 5 MAT-files (MathWorks, "MAT-File Format").
import { ArgumentError, ComplexMatrix, RationalMatrix, toFloat } from "@camelin/core";
import { cellsOf, checkChoice, describe, isSparse, storageOf, valuePlanes } from "@camelin/core/internal";
import { strToU8 as encodeUtf8, zipSync } from "fflate/browser";
import { DEFAULT_NAME } from "../files/variable";
import { FORMAT_TABLE, TARGETS, isBinary } from "../format-table";
import type { BinaryFormat } from "../formats";
import type { MatrixTypes } from "../read/source/options";
import { type Writable, checkWritable } from "../write/grid";
import { checkMatlabName } from "../write/scripts";
import { concatBytes } from "./bytes";
import { COMPLEX_FLAG, MI_MATRIX, SPARSE_CLASS } from "./mat";

/** Options of `encodeMatrix`. */
export interface EncodeOptions {
  /**
   * The name of the variable in `npz` and `mat`.
   * @defaultValue `"A"`
   */
  readonly name?: string;
}

type Cells = Float64Array | Int32Array | BigInt64Array;

/** Typed arrays have the machine's byte order, and both formats can declare either. */
const isLittleEndian = (): boolean => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
const bytesOf = (cells: ArrayBufferView): Uint8Array =>
  new Uint8Array(cells.buffer, cells.byteOffset, cells.byteLength);

/** The real and any imaginary parts, row after row. Fractions are written as integers or floats, if one of them holds all. */
function partsOf(matrix: Writable): Cells[] {
  if (isSparse(matrix)) return partsOf(matrix.toDense());
  if (matrix instanceof ComplexMatrix) return [cellsOf(matrix.real()), cellsOf(matrix.imaginary())];
  if (!(matrix instanceof RationalMatrix)) return [cellsOf(toFloat(matrix))];
  const [cells, floats] = [matrix.toFlat(), cellsOf(matrix.toFloat())];
  if (cells.every((cell) => cell.isInteger() && BigInt.asIntN(64, cell.numerator) === cell.numerator))
    return [BigInt64Array.from(cells, (cell) => cell.numerator)];
  const inexact = cells.find((cell, k) => !Number.isFinite(floats[k]) || !cell.equals(floats[k]));
  if (inexact)
    throw new ArgumentError(
      `a binary format cannot hold ${describe(inexact.toString())} exactly: round the matrix with toFloat`,
    );
  return [floats];
}

function npy(dtype: string, shape: readonly number[], data: Uint8Array): Uint8Array {
  const text = `{'descr': '${dtype}', 'fortran_order': False, 'shape': (${shape.join(", ")}${shape.length === 1 ? "," : ""}), }`;
  const header = `${text.padEnd(64 * Math.ceil((text.length + 11) / 64) - 11)}\n`;
  return concatBytes([
    Uint8Array.of(0x93),
    encodeUtf8("NUMPY"),
    Uint8Array.of(1, 0, header.length, 0),
    encodeUtf8(header),
    data,
  ]);
}

function numpyArray(shape: readonly number[], [re, im]: readonly (Cells | undefined)[]): Uint8Array {
  const real = re as Cells;
  const cells = im ? new Float64Array(2 * im.length).map((_, k) => Number((k % 2 ? im : real)[k >> 1])) : real;
  const type = im ? "c16" : `${cells instanceof Float64Array ? "f" : "i"}${cells.BYTES_PER_ELEMENT}`;
  return npy((isLittleEndian() ? "<" : ">") + type, shape, bytesOf(cells));
}

const denseNpy = (matrix: Writable): Uint8Array => numpyArray([matrix.rows, matrix.columns], partsOf(matrix));

/** One sparse matrix is laid out for `scipy.sparse.load_npz`. */
function npzFiles(matrices: readonly (readonly [string, Writable])[]): [string, Uint8Array][] {
  const [[, first]] = matrices;
  if (matrices.length > 1 || !isSparse(first)) return matrices.map(([name, matrix]) => [name, denseNpy(matrix)]);
  const stored = storageOf(first);
  const shape = Int32Array.of(first.rows, first.columns);
  const lists = { indptr: [stored.starts], indices: [stored.indices], data: valuePlanes(stored), shape: [shape] };
  const arrays = Object.entries(lists).map(([name, parts]): [string, Uint8Array] => [
    name,
    numpyArray([parts[0].length], parts),
  ]);
  return [...arrays, ["format", npy("|S3", [], encodeUtf8("csr"))]];
}

function dataElement(type: number, ...parts: Uint8Array[]): Uint8Array {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return concatBytes([bytesOf(Uint32Array.of(type, length)), ...parts, new Uint8Array(-length & 7)]);
}

function matVariable([name, matrix]: readonly [string, Writable]): Uint8Array {
  const numbers = (cells: Cells): Uint8Array =>
    dataElement(cells instanceof Float64Array ? 9 : cells instanceof Int32Array ? 5 : 12, bytesOf(cells));
  const columns = matrix.transpose();
  const stored = isSparse(columns) && storageOf(columns);
  // Matlab has no linear algebra for its integer classes, so int64 is used only for integers that floats would round.
  const dense = (): Cells[] =>
    partsOf(columns).map((part) =>
      part instanceof BigInt64Array && part.every((cell) => BigInt(Number(cell)) === cell)
        ? Float64Array.from(part, Number)
        : part,
    );
  const parts = stored ? [stored.indices, stored.starts, ...valuePlanes(stored)] : dense();
  const kind = stored
    ? SPARSE_CLASS | (stored.imaginary ? COMPLEX_FLAG : 0)
    : (parts[0] instanceof BigInt64Array ? 14 : 6) | (parts.length > 1 ? COMPLEX_FLAG : 0);
  const flags = dataElement(6, bytesOf(Uint32Array.of(kind, stored ? Math.max(stored.values.length, 1) : 0)));
  return dataElement(
    MI_MATRIX,
    flags,
    numbers(Int32Array.of(matrix.rows, matrix.columns)),
    dataElement(1, encodeUtf8(name)),
    ...parts.map(numbers),
  );
}

/**
 * Writes a matrix as NumPy's `.npy` or `.npz`, or as a level 5 `.mat` file. The last two also take a `Map` of named matrices.
 * A sparse matrix stays sparse in `mat`, and in an `npz` that holds it alone.
 * @throws ArgumentError for a name that is not an identifier, or for a fraction that would not read back the same.
 * @throws LimitError if the output, or a sparse matrix that is written as a dense one, would be past one of the
 * `LIMITS`.
 * @example
 * const bytes = encodeMatrix(Matrix.from([[1, 2]]), "npy");
 * parseMatrix(bytes).row(0); // [ 1, 2 ]
 */
export function encodeMatrix(
  matrix: MatrixTypes["auto"] | ReadonlyMap<string, MatrixTypes["auto"]>,
  format: BinaryFormat,
  options: EncodeOptions = {},
): Uint8Array {
  checkChoice(format, TARGETS.filter(isBinary), "the format");
  if (typeof options !== "object" || (options as unknown) === null)
    throw new ArgumentError(`expected options such as { name: "A" }, got ${describe(options)}`);
  const matrices =
    matrix instanceof Map
      ? [...(matrix as Map<string, Writable>)]
      : [[options.name ?? DEFAULT_NAME, matrix as Writable] as const];
  if (matrices.length === 0 || (!FORMAT_TABLE[format].several && matrices.length > 1))
    throw new ArgumentError(`the ${format} format cannot hold ${matrices.length} matrices`);
  for (const [name, each] of matrices) {
    checkWritable(each, "encodeMatrix");
    if (format === "mat") checkMatlabName(name);
    else if (typeof name !== "string" || !/^[\p{L}\w][\p{L}\w .-]{0,199}$/u.test(name))
      throw new ArgumentError(`expected a name of letters and digits, got ${describe(name)}`);
  }
  if (format === "npy") return denseNpy(matrices[0][1]);
  if (format === "npz")
    return zipSync(Object.fromEntries(npzFiles(matrices).map(([name, file]) => [`${name}.npy`, file])), {
      level: 0,
      mtime: new Date(2000, 0),
    });
  const header = [
    encodeUtf8("MATLAB 5.0 MAT-file, written by Camelin".padEnd(116)),
    new Uint8Array(8),
    bytesOf(Uint16Array.of(0x0100, 0x4d49)),
  ];
  return concatBytes([...header, ...matrices.map(matVariable)]);
}
