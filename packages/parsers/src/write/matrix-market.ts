// Writes the Matrix Market exchange format (Boisvert, Pozo and Remington, 1996).
import { ArgumentError, RationalMatrix, isHermitian, isSkewSymmetric, isSymmetric } from "@camelin/core";
import { checkChoice, isComplexKind, isSparse } from "@camelin/core/internal";
import type { Symmetry } from "../read/matrix-market/header";
import { type Writable, type Writer, checkFormatSize, checkTextSize } from "./grid";
import { type Notation, cellWriter, exactDecimal } from "./numerals";

const NOTATION: Notation = {
  infinity: "Inf",
  nan: "NaN",
  rational(value) {
    const digits = exactDecimal(value);
    if (digits !== undefined) return digits;
    throw new ArgumentError(
      `the mtx format cannot hold ${value.toString()} exactly: give a printf format such as "%.17g" to round it`,
    );
  },
  complex: (re, im) => `${re} ${im}`,
};

function hasSymmetry(matrix: Writable, symmetry: Symmetry): boolean {
  const test = {
    general: () => true,
    symmetric: isSymmetric,
    "skew-symmetric": isSkewSymmetric,
    hermitian: isHermitian,
  };
  return test[symmetry](matrix);
}

/** Coordinates for a sparse matrix, and the array layout for a dense one. */
export const writeMatrixMarket: Writer = (matrix, { format, symmetry = "general" }) => {
  checkChoice(symmetry, ["general", "symmetric", "skew-symmetric", "hermitian"], "the symmetry");
  if (!hasSymmetry(matrix, symmetry)) throw new ArgumentError(`expected a ${symmetry} matrix, but this one is not`);
  const write = cellWriter(NOTATION, format);
  const lowest = symmetry === "general" ? -Infinity : symmetry === "skew-symmetric" ? 1 : 0;
  const stored = isSparse(matrix) ? matrix.nonzeros : matrix.rows * matrix.columns;
  checkFormatSize(format, symmetry === "general" ? stored : (stored - matrix.rows) / 2);
  const lines: string[] = [];
  let characters = 0;
  const add = (line: string): void => {
    checkTextSize((characters += line.length));
    lines.push(line);
  };
  if (isSparse(matrix)) {
    for (const [i, j, value] of matrix.entries()) if (i - j >= lowest) add(`${i + 1} ${j + 1} ${write(value)}\n`);
  } else {
    for (let j = 0; j < matrix.columns; j++)
      for (let i = Math.max(j + lowest, 0); i < matrix.rows; i++) add(`${write(matrix.get(i, j))}\n`);
  }
  // Other programs read integers into 64 bits.
  const isInteger =
    matrix instanceof RationalMatrix &&
    lines.every((line) => /^-?\d{1,19}\n$/.test(line) && BigInt.asIntN(64, BigInt(line)) === BigInt(line));
  const field = isComplexKind(matrix) ? "complex" : isInteger ? "integer" : "real";
  const declared = symmetry === "hermitian" && field !== "complex" ? "symmetric" : symmetry;
  const [layout, entries] = isSparse(matrix) ? ["coordinate", ` ${lines.length}`] : ["array", ""];
  return `%%MatrixMarket matrix ${layout} ${field} ${declared}\n${matrix.rows} ${matrix.columns}${entries}\n${lines.join("")}`;
};
