/**
 * HDF5 files, and Matlab's `.mat` files of version 7.3. This is an entry of its own, so that no other program loads h5wasm,
 * which must be installed beside Camelin.
 * @module camelin/parsers/hdf5
 */
import { ArgumentError, ParseError } from "@camelin/core";
import { gunzipIfNeeded } from "./binary/compression";
import { hdf5Contents } from "./binary/hdf5";
import { Hdf5File, loadLibrary } from "./binary/hdf5-library";
import { isHdf5, isVersion73 } from "./binary/hdf5-signature";
import { type MatrixFile, matrixFile, matrixMap } from "./files/matrix-file";
import type { Contents } from "./files/variable";
import { type MatrixType, type MatrixTypes, type ParseOptions, checkOptions } from "./read/source/options";

/** Options of `readHdf5` and `openHdf5`. */
export type Hdf5Options<T extends MatrixType = MatrixType> = Pick<ParseOptions<T>, "type" | "variable" | "onWarning">;

async function contentsOf(bytes: Uint8Array | ArrayBuffer, options: Hdf5Options): Promise<Contents> {
  checkOptions(options);
  const data = gunzipIfNeeded(bytes);
  if (typeof data === "string") throw new ArgumentError("expected the bytes of an HDF5 file, got text");
  if (!isHdf5(data))
    throw new ParseError(
      isVersion73(data)
        ? "this .mat file of version 7.3 is cut short or damaged: get it again, or save it with -v7"
        : "expected HDF5 or a .mat file of version 7.3: read other files with parseMatrices",
    );
  return hdf5Contents(new Hdf5File(await loadLibrary(), data));
}

/** HDF5's own tools write a path with a slash before it. */
function withPlainPath<T extends MatrixType>(options: Hdf5Options<T>): Hdf5Options<T> {
  return { ...options, variable: options.variable?.replace(/^\//, "") };
}

/**
 * Reads every matrix of an HDF5 file, or of a `.mat` file of version 7.3, as `parseMatrices` does for other files. A dataset
 * is named by its path, such as `model/K`, and a matrix in a struct or a cell as in Matlab, such as `Problem.A`.
 * @throws ParseError for a file that is damaged, or that holds no matrix.
 * @throws LimitError for a dataset past one of the `LIMITS`.
 * @throws CamelinError if the package h5wasm is not installed.
 * @example
 * const matrices = await readHdf5(readFileSync("examples/springs.h5"));
 * matrices.get("model/K")?.row(0); // [ 2, -1, 0 ]
 */
export async function readHdf5<T extends MatrixType = "auto">(
  bytes: Uint8Array | ArrayBuffer,
  options: Hdf5Options<T> = {},
): Promise<Map<string, MatrixTypes[T]>> {
  return matrixMap(await contentsOf(bytes, options), withPlainPath(options));
}

/**
 * Opens the same files as `readHdf5`, to see what they hold before reading any of it, as `openMatrixFile` does.
 * @throws ParseError for a file that is damaged, or is not HDF5.
 * @throws LimitError for a dataset past one of the `LIMITS`, once it is read.
 * @throws CamelinError if the package h5wasm is not installed.
 * @example
 * const file = await openHdf5(readFileSync("examples/springs.h5"));
 * file.names; // [ 'load', 'model/K' ]
 * file.matrix("load").row(0); // [ 0, 0, 1 ]
 */
export async function openHdf5<T extends MatrixType = "float">(
  bytes: Uint8Array | ArrayBuffer,
  options: Hdf5Options<T> = {},
): Promise<MatrixFile<MatrixTypes[T]>> {
  return matrixFile(await contentsOf(bytes, options), withPlainPath(options));
}
