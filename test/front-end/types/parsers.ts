// The option `type` decides what each reader gives.
import type { ComplexMatrix, ComplexSparseMatrix, Matrix, RationalMatrix, SparseMatrix } from "camelin";
import {
  type MatrixFile,
  type Table,
  encodeMatrix,
  formatMatrix,
  openMatrixFile,
  parseMatrices,
  parseMatrix,
  parseTable,
} from "camelin/parsers";
import { openHdf5, readHdf5 } from "camelin/parsers/hdf5";
import { readWorkbook } from "camelin/parsers/xlsx";
import { typeOf } from "./exactly.js";

type AnyKind = Matrix | RationalMatrix | ComplexMatrix | SparseMatrix | ComplexSparseMatrix;
declare const bytes: Uint8Array, a: Matrix;

typeOf(parseMatrix("1")).is<Matrix>();
typeOf(parseMatrix(bytes, { type: "rational" })).is<RationalMatrix>();
typeOf(parseMatrix(new ArrayBuffer(1), { type: "complex" })).is<ComplexMatrix>();
typeOf(parseMatrix("1", { type: "sparse" })).is<SparseMatrix>();
typeOf(parseMatrix("1", { type: "complex-sparse" })).is<ComplexSparseMatrix>();
typeOf(parseMatrix("1", { type: "auto" })).is<AnyKind>();
typeOf(parseMatrices(bytes)).is<Map<string, AnyKind>>();
typeOf(parseTable("1", { type: "rational" })).is<Table<RationalMatrix>>();
typeOf(openMatrixFile(bytes, { type: "sparse" })).is<MatrixFile<SparseMatrix>>();
typeOf(readWorkbook(bytes)).is<Promise<Table<Matrix>>>();
typeOf(readWorkbook(bytes, { type: "rational" })).is<Promise<Table<RationalMatrix>>>();
typeOf(readHdf5(bytes, { type: "complex" })).is<Promise<Map<string, ComplexMatrix>>>();
typeOf(openHdf5(bytes)).is<Promise<MatrixFile<Matrix>>>();
typeOf(encodeMatrix(a, "npy")).is<Uint8Array>();
typeOf(formatMatrix(a, "csv")).is<string>();
// @ts-expect-error -- there is no such type
parseMatrix("1", { type: "integer" });
// @ts-expect-error -- a workbook is not text
readWorkbook("1");
// @ts-expect-error -- CSV is not a binary format
encodeMatrix(a, "csv");
