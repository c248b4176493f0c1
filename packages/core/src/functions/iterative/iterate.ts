// What the public iterative solvers share: it checks their arguments, calls `solveIteratively`, and wraps the result.
import { withSignal } from "../../cancellation";
import { checkFunction, checkTolerance, describe, isList } from "../../checks";
import { ArgumentError, ShapeError } from "../../errors";
import { checkFiniteCells, floatPlanes, wrapFloats } from "../../matrix/kinds";
import { ComplexMatrix, Matrix, floatColumn } from "../../matrix/matrix";
import { checkOptions } from "../../options";
import { realFormOf } from "../../routines/compressed/complex";
import type { ApproximateInverse, Failure, Method } from "../../routines/iterative/method";
import { solveIteratively } from "../../routines/iterative/solve";
import { stackPlanes, unstackPlanes } from "../../routines/systems/factors";
import { newCells, transposed } from "../../storage/cells";
import type { FloatCompressed } from "../../storage/float-compressed";
import { explain } from "./explanation";
import { applyFunction } from "./operator";
import type { IterativeOptions, IterativeResult, Operator } from "./types";

const RESPELLINGS = {
  tol: "tolerance",
  rtol: "tolerance",
  atol: "tolerance",
  maxiter: "maxIterations",
  M: "preconditioner",
  callback: "onIteration",
};

interface Solver {
  /** The public function's name, for messages. */
  readonly name: string;
  readonly a: FloatCompressed | Operator;
  readonly method: Method;
  readonly takesComplex?: boolean;
  /** It is called only once the arguments have passed their checks. Absent if the method takes none. */
  readonly makePreconditioner?: (n: number, parts: number) => ApproximateInverse | Failure | undefined;
}

type Options = Omit<IterativeOptions, "x0"> & { readonly x0?: unknown };
type Block = Matrix | ComplexMatrix;

/** A list or a matrix, checked, as a matrix. */
function blockOf(vectors: unknown, n: number | undefined, what: string): Block {
  if (!isList(vectors) && !(vectors instanceof Matrix || vectors instanceof ComplexMatrix))
    throw new ArgumentError(`expected a list or a Matrix as ${what}, got ${describe(vectors)}`);
  const block = isList(vectors) ? floatColumn(vectors) : vectors;
  if (n !== undefined && block.rows !== n) throw new ShapeError(`expected ${n} rows in ${what}, got ${block.rows}`);
  checkFiniteCells(block, what);
  return block;
}

function complexSideError(name: string): ArgumentError {
  const advice = name === "lsmr" ? "lstsq" : "gmres or bicgstab";
  return new ArgumentError(`${name} needs a real right-hand side, got a complex one: use ${advice}`);
}

/** A real right-hand side, checked and transposed, so that each of its columns is contiguous. */
export function realColumnsOf(b: unknown, n: number, name: string): Matrix {
  const block = blockOf(b, n, "the right-hand side");
  if (block instanceof ComplexMatrix) throw complexSideError(name);
  return block.transpose();
}

/** The columns one after another, each as a vector of `parts` planes. */
function toVectors(block: Block, parts: number): Float64Array {
  const planes = floatPlanes(block, "an iteration");
  if (planes.length < parts) planes.push(newCells(planes[0].length));
  return transposed(parts * block.rows, block.columns, stackPlanes(planes));
}

function readSettings(options: Options, n: number, isFunction: boolean): Parameters<typeof solveIteratively>[2] {
  const { tolerance = 1e-10, backwardTolerance = Infinity, maxIterations = Math.max(1000, 10 * n) } = options;
  const { onIteration } = options;
  checkTolerance(tolerance);
  if (checkTolerance(backwardTolerance) < Infinity && isFunction)
    throw new ArgumentError("backwardTolerance needs a matrix, but A is a function");
  if (!Number.isInteger(maxIterations) || maxIterations < 0)
    throw new ArgumentError(`expected a whole maxIterations of 0 or more, got ${describe(maxIterations)}`);
  if (onIteration !== undefined) checkFunction(onIteration);
  return { tolerance, backwardTolerance, maxIterations, onIteration };
}

/** Runs a method on each column of b. The system is complex if A or b is. */
export function iterate(solver: Solver, b: unknown, options: Options): IterativeResult<unknown> {
  const { name, method, takesComplex, makePreconditioner } = solver;
  checkOptions(options, name, RESPELLINGS);
  const matrix = typeof solver.a === "function" ? undefined : solver.a;
  const rhs = blockOf(b, matrix?.rows, "the right-hand side");
  const [count, n] = [rhs.columns, matrix?.columns ?? rhs.rows];
  const parts = matrix?.imaginary || rhs instanceof ComplexMatrix ? 2 : 1;
  if (parts > 1 && !takesComplex) throw complexSideError(name);
  const settings = readSettings(options, n, !matrix);
  const guesses = options.x0 === undefined ? undefined : blockOf(options.x0, n, "x0");
  if (guesses && guesses.columns !== count)
    throw new ShapeError(`expected ${count} columns in x0, got ${guesses.columns}`);
  if (parts === 1 && guesses instanceof ComplexMatrix)
    throw new ArgumentError("expected a real x0, since A and b are real");

  return withSignal(options, () => {
    const [a, length] = [matrix ?? applyFunction(solver.a as Operator, parts), parts * n];
    const preconditioner = makePreconditioner?.(n, parts);
    const system = {
      parts,
      rows: parts * rhs.rows,
      n: length,
      count,
      a: typeof a === "function" ? a : realFormOf(a, parts),
      preconditioner,
      b: toVectors(rhs, parts),
      x0: guesses && toVectors(guesses, parts),
    };
    const { x: vectors, outcome } = solveIteratively(method, system, settings);
    const takesPreconditioner = makePreconditioner !== undefined;
    const message = explain(outcome, { name, method, a, length, takesPreconditioner, preconditioner });
    const x = wrapFloats(n, count, unstackPlanes(transposed(count, length, vectors), parts));
    return { x: isList(b) ? x.toFlat() : x, ...outcome, ...(message && { message }) };
  });
}
