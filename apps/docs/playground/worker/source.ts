// Reads the box or the file, and decides between exact arithmetic and floats.
import {
  ArgumentError,
  ComplexMatrix,
  ComplexSparseMatrix,
  Matrix,
  RationalMatrix,
  SparseMatrix,
  toFloat,
} from "@camelin/core";
import { type MatrixTypes, openMatrixFile, parseMatrices } from "@camelin/parsers";
import { withoutNames } from "@camelin/parsers/internal";
import { type Input, isWorkbook } from "../protocol";

export type Parsed = Exclude<MatrixTypes["auto"], ComplexSparseMatrix>;

export interface Source {
  readonly input: Input;
  /** Finding it opens the file again, so it waits until it is asked for. */
  readonly format: () => string;
  readonly matrices: ReadonlyMap<string, Parsed>;
  /** The name of the matrix to work on. */
  readonly chosen: string;
  readonly notes: readonly string[];
}

/** Up to this order, every exact operation is over in a moment. */
const EXACT_ORDER = 40;

export const SIDE_NAMES = ["b", "B", "rhs", "f"];

function suitsExact(matrices: readonly Parsed[]): boolean {
  const isSmall = (a: Parsed): boolean => Math.max(a.rows, a.columns) <= EXACT_ORDER;
  const holds = (a: Parsed, test: (cell: number) => boolean): boolean =>
    a instanceof RationalMatrix || (a instanceof Matrix && a.toFlat().every(test));
  const test = matrices.some((a) => a instanceof RationalMatrix) ? Number.isFinite : Number.isSafeInteger;
  return matrices.every((a) => isSmall(a) && holds(a, test));
}

export function kindOf(a: Parsed): "rational" | "complex" | "sparse" | "float" {
  if (a instanceof RationalMatrix) return "rational";
  return a instanceof ComplexMatrix ? "complex" : a instanceof SparseMatrix ? "sparse" : "float";
}

/** The playground works on complex matrices as dense ones, so one that is past that limit is refused here. */
function parsed(a: MatrixTypes["auto"]): Parsed {
  return a instanceof ComplexSparseMatrix ? a.toDense() : a;
}

export async function openSource(input: Input): Promise<Source> {
  const { file, format, decimal, sheet, arithmetic = "auto" } = input;
  const data = file ? await file.arrayBuffer() : input.text;
  const notes = new Set<string>();
  const read = async (type: "auto" | "rational"): Promise<Map<string, Parsed>> => {
    const options = { type, decimal, onWarning: (message: string): unknown => notes.add(message) };
    if (typeof data === "string" || !isWorkbook(file))
      return new Map([...parseMatrices(data, { ...options, format })].map(([name, a]) => [name, parsed(a)]));
    const { readWorkbook } = await import("@camelin/parsers/xlsx");
    return new Map([["A", parsed(withoutNames(await readWorkbook(data, { ...options, sheet }), options))]]);
  };
  let matrices = await read(arithmetic === "exact" ? "rational" : "auto");
  if (arithmetic === "auto" && suitsExact([...matrices.values()])) matrices = await read("rational");
  else if (arithmetic !== "exact")
    for (const [name, a] of matrices) {
      if (!(a instanceof RationalMatrix)) continue;
      matrices.set(name, toFloat(a));
      if (arithmetic === "auto") notes.add("Fractions and long integers were rounded to floats.");
    }
  const isScalar = (a: Parsed): boolean => a.rows * a.columns === 1;
  const names = [...matrices].sort(([, p], [, q]) => Number(isScalar(p)) - Number(isScalar(q))).map(([name]) => name);
  const chosen = [input.matrix, "A", "K", ...names.filter((name) => !SIDE_NAMES.includes(name)), ...names].find(
    (name) => name !== undefined && matrices.has(name),
  );
  if (chosen === undefined) throw new ArgumentError("there is no matrix here");
  const found = (): string => (isWorkbook(file) ? "xlsx" : openMatrixFile(data, { format, decimal }).format);
  return { input, format: found, matrices, chosen, notes: [...notes] };
}
