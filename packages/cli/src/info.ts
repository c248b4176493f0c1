import {
  ComplexMatrix,
  type FloatLU,
  LimitError,
  Matrix,
  RationalMatrix,
  type SparseFactorization,
  SparseMatrix,
  bandwidth,
  cond,
  det,
  isDiagonal,
  isDiagonallyDominant,
  isHermitian,
  isIdentity,
  isPositiveDefinite,
  isSkewSymmetric,
  isSymmetric,
  lu,
  rank,
  toFloat,
} from "@camelin/core";
import { writeResult } from "./files";
import { type Loaded, type ReadFlags, load } from "./matrices";
import { factorWithProgress } from "./sparse";
import { type Terminal, brief } from "./terminal";

export interface InfoFlags extends ReadFlags {
  readonly to?: "text" | "json";
  readonly output?: string;
}

/** The longest side for which rank, determinant and condition take a few seconds at most. */
const LARGEST = { float: 1200, sparse: 1200, complex: 500, rational: 120 };

type Figures = Partial<{ rank: number; determinant: number | string; condition: number | string; note: string }>;

function typeOf(a: Loaded): keyof typeof LARGEST {
  return a instanceof Matrix
    ? "float"
    : a instanceof SparseMatrix
      ? "sparse"
      : a instanceof ComplexMatrix
        ? "complex"
        : "rational";
}

/** The magnitudes of the cells, but for a sparse matrix's zeros. Exact cells are 0 or 1. */
function magnitudes(a: Loaded): Iterable<number> {
  if (a instanceof SparseMatrix) return Float64Array.from(a.entries(), (entry) => entry[2]);
  if (a instanceof RationalMatrix) return a.toFlat().map((cell) => Number(!cell.isZero()));
  return a instanceof Matrix ? a.toFloat64Array() : a.toFlat().map((cell) => cell.abs());
}

function structureOf(a: Loaded, { lower, upper }: ReturnType<typeof bandwidth>, definite: () => boolean): string[] {
  if (a.rows !== a.columns) return ["rectangular"];
  const hermitian = isHermitian(a);
  const tests: [string, boolean][] = [
    ["square", true],
    ["identity", isIdentity(a)],
    ["diagonal", lower + upper === 0],
    ["upper triangular", lower === 0 && upper > 0],
    ["lower triangular", upper === 0 && lower > 0],
    ["tridiagonal", Math.max(lower, upper) === 1 && a.rows > 2],
    ["symmetric", isSymmetric(a)],
    ["skew-symmetric", isSkewSymmetric(a)],
    ["Hermitian", a instanceof ComplexMatrix && hermitian],
    ["diagonally dominant", isDiagonallyDominant(a)],
    ["positive definite", hermitian && definite()],
  ];
  return tests.filter(([, holds]) => holds).map(([name]) => name);
}

/** A determinant past the range of a float is written from its logarithm. */
function floatDeterminant(factors: FloatLU | SparseFactorization): number | string {
  const [value, { sign, log }] = [factors.det(), factors.logDet()];
  if (sign === 0 || (Number.isFinite(value) && Math.abs(value) > 1e-300)) return value;
  const exponent = Math.floor(log / Math.LN10);
  return `${(sign * 10 ** (log / Math.LN10 - exponent)).toPrecision(8)}e${exponent > 0 ? "+" : ""}${exponent}`;
}

function figuresOf(loaded: Loaded): Figures {
  const a = loaded instanceof SparseMatrix ? loaded.toDense() : loaded;
  const floats = a instanceof ComplexMatrix ? a : toFloat(a);
  const found = rank(a);
  const deficient = found < Math.min(a.rows, a.columns) && a instanceof RationalMatrix;
  const representable = floats instanceof ComplexMatrix || floats.toFloat64Array().every(Number.isFinite);
  const condition = deficient ? Infinity : representable ? cond(floats) : undefined;
  const determinant =
    a.rows !== a.columns ? undefined : a instanceof Matrix ? floatDeterminant(lu(a)) : det(a).toString();
  return { rank: found, determinant, condition: condition === Infinity ? "Infinity" : condition };
}

/** The figures, and the test for definiteness. */
interface Analysis {
  readonly figures: Figures;
  readonly definite: () => boolean;
}

function unanalysed(obstacle: string): Analysis {
  return { figures: { note: `no rank, determinant or condition, as the matrix ${obstacle}` }, definite: () => false };
}

/** What one factorization tells of a square sparse matrix that is too large for its singular values. */
function sparseAnalysis(a: SparseMatrix, terminal: Terminal): Analysis {
  try {
    const factors = factorWithProgress(a, "auto", terminal);
    if (factors.rcond < Number.EPSILON)
      return {
        figures: { determinant: 0, condition: "Infinity", note: "the matrix is singular to working precision" },
        definite: () => false,
      };
    const condition = factors.cond();
    const note = "the condition is an estimate, in the one-norm";
    return {
      figures: {
        rank: a.rows,
        determinant: floatDeterminant(factors),
        condition: condition < Infinity ? condition : "Infinity",
        note,
      },
      definite: () => factors.method === "cholesky" || (isDiagonal(a) && a.diagonal().every((cell) => cell > 0)),
    };
  } catch (error) {
    if (error instanceof LimitError) return unanalysed("is too large to factor");
    throw error;
  }
}

function analyse(a: Loaded, finite: boolean, terminal: Terminal): Analysis {
  const { rows, columns } = a;
  if (rows * columns === 0) return unanalysed("is empty");
  if (!finite) return unanalysed("has NaN or Infinity");
  if (rows * columns * Math.min(rows, columns) <= LARGEST[typeOf(a)] ** 3 && rows * columns <= 2 ** 23)
    return { figures: figuresOf(a), definite: () => isPositiveDefinite(a instanceof SparseMatrix ? a.toDense() : a) };
  return a instanceof SparseMatrix && rows === columns ? sparseAnalysis(a, terminal) : unanalysed("is too large");
}

export async function infoCommand(path: string, flags: InfoFlags, terminal: Terminal): Promise<void> {
  const { matrix, format } = await load(path, flags, terminal);
  const { rows, columns } = matrix;
  const type = typeOf(matrix);
  let [nonzeros, finite] = [0, true];
  for (const cell of magnitudes(matrix)) {
    if (cell !== 0) nonzeros++;
    finite &&= Number.isFinite(cell);
  }
  const { figures, definite } = analyse(matrix, finite, terminal);
  const density = nonzeros / (rows * columns || 1);
  const band = bandwidth(matrix);
  const structure = structureOf(matrix, band, definite);
  const facts = {
    format: format(),
    type,
    rows,
    columns,
    nonzeros,
    density,
    structure,
    bandwidth: band,
    ...figures,
  };
  const lines: Record<string, string | number | undefined> = {
    format: facts.format,
    type,
    size: `${rows}×${columns}`,
    nonzeros,
    density: `${brief(100 * density)}%`,
    structure: structure.join(", "),
    bandwidth: `${facts.bandwidth.lower} below, ${facts.bandwidth.upper} above`,
    ...figures,
    condition: typeof figures.condition === "number" ? brief(figures.condition) : figures.condition,
  };
  const table = Object.entries(lines).flatMap(([name, value]) =>
    value === undefined ? [] : [`${`${name}:`.padEnd(13)}${value}\n`],
  );
  const json = flags.to ? flags.to === "json" : flags.output?.endsWith(".json");
  await writeResult(json ? `${JSON.stringify(facts, undefined, 2)}\n` : table.join(""), flags.output, terminal);
}
