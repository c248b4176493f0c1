// What the worker does with the pasted matrix.
import * as core from "@camelin/core";
import {
  type Format,
  type MatrixTypes,
  type ParseOptions,
  detectFormat,
  formatMatrix,
  parseMatrix,
  sprintf,
} from "@camelin/parsers";

export type Parsed = MatrixTypes["auto"];

/** The text, and the options that settle an ambiguity in it. */
export interface Input extends Pick<ParseOptions, "format" | "decimal"> {
  readonly text: string;
}

export interface Overview {
  readonly latex: string;
  readonly notes: string[];
  readonly facts: [name: string, value: string][];
  /** The squares of a coarse grid that hold a cell that is not zero. */
  readonly spy: { rows: number; columns: number; marks: [number, number][] };
}

const TYPESET = 10;
const SPY = 90;
const ANALYSED = { float: 400, exact: 60 };

export function read<T extends "auto" | "rational">(
  { text, format, decimal }: Input,
  type: T,
  onWarning?: (message: string) => void,
): MatrixTypes[T] {
  return parseMatrix(text, { format, decimal, type, onWarning });
}

/** The top left corner of a matrix as LaTeX, and a note if that is not all of it. */
export function corner(a: Parsed, digits: number): { latex: string; notes: string[] } {
  const [rows, columns] = [a.rows, a.columns].map((count) =>
    Array.from({ length: Math.min(count, TYPESET) }, (_, k) => k),
  );
  const format = a instanceof core.RationalMatrix ? undefined : `%.${digits}g`;
  const notes =
    Math.max(a.rows, a.columns) > TYPESET
      ? [`Shown: the first ${rows.length}×${columns.length} of ${a.rows}×${a.columns}.`]
      : [];
  return { latex: formatMatrix(a.select(rows, columns), "latex", { format }), notes };
}

function* nonzeros(a: Parsed): Iterable<readonly number[]> {
  if (a instanceof core.SparseMatrix) yield* a.entries();
  else
    for (let i = 0; i < a.rows; i++)
      for (const [j, cell] of a.row(i).entries())
        if (typeof cell === "number" ? cell !== 0 : !cell.isZero()) yield [i, j];
}

function figures(parsed: Parsed): [string, string][] {
  const isExact = parsed instanceof core.RationalMatrix;
  if (Math.max(parsed.rows, parsed.columns) > (isExact ? ANALYSED.exact : ANALYSED.float))
    return [["Rank", "not computed at this size"]];
  const a = parsed instanceof core.SparseMatrix ? parsed.toDense() : parsed;
  try {
    const determinant = core.isSquare(a) ? core.det(a) : "none";
    return [
      ["Rank", String(core.rank(a))],
      ["Determinant", typeof determinant === "number" ? sprintf("%.10g", determinant) : determinant.toString()],
      ["Condition", sprintf("%.3g", core.cond(a instanceof core.RationalMatrix ? a.toFloat() : a))],
    ];
  } catch (error) {
    if (error instanceof core.CamelinError) return [["Rank", "not defined, as a cell is not a finite float"]];
    throw error;
  }
}

export function inspect(input: Input): Overview {
  const warnings: string[] = [];
  const a = read(input, "auto", (message) => warnings.push(message));
  const { latex, notes } = corner(a, 6);
  const step = Math.ceil(Math.max(a.rows, a.columns) / SPY);
  const marks = new Map<number, [number, number]>();
  let count = 0;
  for (const [i, j] of nonzeros(a)) {
    const mark: [number, number] = [Math.floor(i / step), Math.floor(j / step)];
    marks.set(mark[0] * SPY + mark[1], mark);
    count++;
  }
  const shapes = {
    square: core.isSquare,
    symmetric: core.isSymmetric,
    "upper triangular": core.isUpperTriangular,
    "lower triangular": core.isLowerTriangular,
    tridiagonal: core.isTridiagonal,
    "diagonally dominant": core.isDiagonallyDominant,
  };
  const type =
    a instanceof core.RationalMatrix
      ? "exact"
      : a instanceof core.ComplexMatrix
        ? "complex"
        : a instanceof core.SparseMatrix
          ? "sparse"
          : "floats";
  return {
    latex,
    notes: [...warnings, ...notes],
    facts: [
      ["Format", input.format ?? detectFormat(input.text)],
      ["Size", `${a.rows}×${a.columns}, ${type}, ${count} non-zeros`],
      [
        "Structure",
        Object.entries(shapes)
          .flatMap(([name, holds]) => (holds(a) ? [name] : []))
          .join(", ") || "rectangular",
      ],
      ...figures(a),
      ["Kernels", core.activeKernels()],
    ],
    spy: { rows: Math.ceil(a.rows / step), columns: Math.ceil(a.columns / step), marks: [...marks.values()] },
  };
}

export function convert(input: Input, format: Format): string {
  return formatMatrix(read(input, "auto"), format);
}
