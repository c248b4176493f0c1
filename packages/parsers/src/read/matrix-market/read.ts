// Reads the Matrix Market exchange format (Boisvert, Pozo and Remington, 1996) into a matrix of any kind.
import { ComplexMatrix, Matrix, Rational, RationalMatrix } from "@camelin/core";
import {
  TripletList,
  TripletListWithZeros,
  cellsOf,
  checkDenseSize,
  checkSparseSize,
  wrapParts,
} from "@camelin/core/internal";
import {
  type ParsedMatrix,
  checkDeclaredExactSize,
  convertFloats,
  convertMatrix,
  isSparseType,
} from "../numbers/build-matrix";
import { exactValue, needsExact, refuseComplex } from "../numbers/literal";
import type { MatrixType } from "../source/options";
import type { Source } from "../source/source";
import { EntryReader } from "./entries";
import { type Header, readHeader } from "./header";

type AddEntry = (i: number, j: number, value: number) => void;

function checkSkewDiagonal(source: Source, at: number, { symmetry }: Header, isZero: boolean): void {
  if (symmetry === "skew-symmetric" && !isZero)
    throw source.error(at, "a skew-symmetric matrix must have zeros on its diagonal");
}

/** Adds the real and imaginary parts of every entry, and of its mirror image if the file declares a symmetry. */
function readFloats(
  source: Source,
  header: Header,
  type: MatrixType,
  addReal: AddEntry,
  addImaginary?: AddEntry,
): void {
  const { field, symmetry } = header;
  const reader = new EntryReader(source, header);
  const realMirror = symmetry === "skew-symmetric" ? -1 : 1;
  const imaginaryMirror = symmetry === "symmetric" ? 1 : -1;
  reader.forEach((i, j) => {
    const at = reader.at;
    const re = field === "pattern" ? 1 : reader.float();
    const im = field === "complex" ? reader.float() : 0;
    if (im !== 0 && !addImaginary) refuseComplex(source, at, type);
    addReal(i, j, re);
    addImaginary?.(i, j, im);
    if (i === j) checkSkewDiagonal(source, at, header, re === 0 && im === 0);
    else if (symmetry !== "general") {
      addReal(j, i, re === 0 ? 0 : realMirror * re);
      addImaginary?.(j, i, im === 0 ? 0 : imaginaryMirror * im);
    }
  });
}

function readExact(source: Source, header: Header): RationalMatrix {
  const { field, symmetry, size } = header;
  const [rows, columns] = size;
  checkDeclaredExactSize(source.text.length, rows, columns);
  const zero = new Rational(0);
  const cells = new Array<Rational>(rows * columns).fill(zero);
  const reader = new EntryReader(source, header);
  reader.forEach((i, j) => {
    const at = reader.at;
    const value = exactValue(source, at, field === "pattern" ? "1" : reader.literal());
    if (field === "complex" && reader.float() !== 0) refuseComplex(source, at);
    const sum = (cells[i * columns + j] = cells[i * columns + j].add(value));
    if (i === j) checkSkewDiagonal(source, at, header, value.isZero());
    else if (symmetry !== "general") cells[j * columns + i] = symmetry === "skew-symmetric" ? sum.negate() : sum;
  });
  return RationalMatrix.fromFlat(rows, columns, cells);
}

/**
 * A matrix of zeros, and a function that adds an entry to it. The first entry in a cell is assigned, so that −0 keeps
 * its sign.
 */
function densePlane(rows: number, columns: number): [Matrix, AddEntry] {
  const matrix = Matrix.zeros(rows, columns);
  const cells = cellsOf(matrix);
  return [
    matrix,
    (i, j, value) => (cells[i * columns + j] = cells[i * columns + j] === 0 ? value : cells[i * columns + j] + value),
  ];
}

function inferType({ text }: Source, { layout, field, end }: Header): MatrixType {
  if (field === "complex") return layout === "coordinate" ? "complex-sparse" : "complex";
  // Integers past 64 bits are declared real, since other programs cannot read them otherwise.
  const long = field.endsWith("integer") ? /\d{16,}/g : layout === "array" ? /(?<=^-?)\d{19,}$/gm : undefined;
  for (const [digits] of long ? text.slice(end).matchAll(long) : []) if (needsExact(digits)) return "rational";
  return layout === "coordinate" ? "sparse" : "float";
}

/** Reads a Matrix Market file. Repeated entries add up. */
export function readMatrixMarket(source: Source, wanted: MatrixType): ParsedMatrix {
  const header = readHeader(source);
  const [rows, columns, entries = 0] = header.size;
  const type = wanted === "auto" ? inferType(source, header) : wanted;
  if (!isSparseType(type)) checkDenseSize(rows, columns);
  if (isSparseType(type) || header.layout === "coordinate") checkSparseSize(rows, columns, entries);
  if (type === "rational") return readExact(source, header);
  if (isSparseType(type)) {
    // Zeros stay in the sparsity pattern only if a coordinate file lists them explicitly.
    const List = header.layout === "coordinate" ? TripletListWithZeros : TripletList;
    const lists = [new List(rows, columns), ...(type === "sparse" ? [] : [new TripletList(rows, columns)])];
    const [addReal, addImaginary] = lists.map((list) => list.push.bind(list));
    readFloats(source, header, type, addReal, addImaginary);
    return convertMatrix(wrapParts(lists.map((list) => list.compress())), wanted, source.text.length);
  }
  const [real, addReal] = densePlane(rows, columns);
  const imaginary = type === "complex" && header.field === "complex" ? densePlane(rows, columns) : undefined;
  readFloats(source, header, type, addReal, imaginary?.[1]);
  return imaginary ? ComplexMatrix.fromParts(real, imaginary[0]) : convertFloats(real, type);
}
