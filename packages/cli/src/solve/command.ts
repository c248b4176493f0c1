// `camelin solve`: checks the flags, and chooses between the exact, direct, iterative and least-squares solvers.
import { LimitError, RationalMatrix, SingularMatrixError } from "@camelin/core";
import { isSparse } from "@camelin/core/internal";
import { Failure, UsageError } from "../io/errors";
import type { Terminal } from "../io/terminal";
import { type WriteFlags, save } from "../matrices/save";
import { DIRECT_METHODS, type DirectMethod, type FactorMethod, type Solution, solveByFactors } from "./direct";
import { solveExactly } from "./exact";
import { solveSingular, solveWithoutFactoring } from "./fallback";
import {
  ITERATIVE_METHODS,
  type IterationFlags,
  type IterativeMethod,
  floatSystem,
  solveIteratively,
} from "./iterative";
import { solveByLsmr, solveLeastSquares } from "./least-squares";
import { type System, type SystemFlags, loadSystem } from "./system";

type Method = "auto" | DirectMethod | IterativeMethod;

export interface SolveFlags extends SystemFlags, WriteFlags, IterationFlags {
  readonly method: Method;
}

export const METHODS = ["auto", ...DIRECT_METHODS, ...Object.keys(ITERATIVE_METHODS)];

/** Up to this order a singular system is refused, since least squares can give its minimum-norm solution. */
const MAX_REFUSED_SINGULAR_ORDER = 2500;

function isIterative(method: Method): method is IterativeMethod {
  return method in ITERATIVE_METHODS;
}

function checkFlags(flags: SolveFlags): void {
  const { method, exact } = flags;
  const iterative = ["auto", ...Object.keys(ITERATIVE_METHODS)];
  const uses: [unknown, string, string[]][] = [
    [exact, "--exact", ["auto", "lu", "lstsq"]],
    [flags.weight, "--weight", ["sor"]],
    [flags.restart, "--restart", ["auto", "gmres"]],
    [flags.preconditioner, "--preconditioner", ["auto", "cg", "minres", "bicgstab", "gmres", "lsmr"]],
    [flags.tolerance, "--tolerance", iterative],
    [flags.maxIterations, "--max-iterations", iterative],
  ];
  for (const [value, flag, methods] of uses) {
    if (value !== undefined && !methods.includes(method))
      throw new UsageError(`${flag} needs --method ${methods.join(", ")}; got ${method}`);
  }
}

/**
 * Solves by a factorization. With `--method auto`, a sparse system that is singular or too large to factor falls back
 * on iteration.
 */
function solveSquare(system: System, method: FactorMethod, flags: SolveFlags, terminal: Terminal): Solution {
  try {
    return solveByFactors(system, method, terminal);
  } catch (error) {
    const [a, b] = floatSystem(system);
    const iterates = method === "auto" && isSparse(a);
    if (iterates && error instanceof LimitError) return solveWithoutFactoring(a, b, flags, terminal);
    if (!(error instanceof SingularMatrixError)) throw error;
    const found = iterates && a.rows > MAX_REFUSED_SINGULAR_ORDER && solveSingular(a, b, flags, terminal);
    if (found) return found;
    const tried = found === undefined ? ", and iterating found no solution for this right-hand side" : "";
    throw new Failure(`${error.message}${tried}: --method lstsq gives the shortest x that fits best`);
  }
}

function solveSystem(system: System, flags: SolveFlags, terminal: Terminal): Solution {
  const { a, b } = system;
  const { method, exact = false } = flags;
  if (method === "lsmr") return solveByLsmr(system, flags, terminal);
  if (
    method !== "lstsq" &&
    (a.rows === a.columns || method === "auto") &&
    a instanceof RationalMatrix &&
    b instanceof RationalMatrix &&
    exact
  )
    return solveExactly(a, b);
  if (method === "lstsq") return solveLeastSquares(system, flags, exact, terminal);
  if (a.rows !== a.columns) {
    if (method === "auto") return solveLeastSquares(system, flags, exact, terminal);
    throw new Failure(`${method} needs a square matrix, got ${a.rows}×${a.columns}: use --method lstsq`);
  }
  if (isIterative(method)) return solveIteratively(system, method, flags, terminal);
  return solveSquare(system, method, flags, terminal);
}

export async function solveCommand(
  matrixPath: string,
  rhsPath: string | undefined,
  flags: SolveFlags,
  terminal: Terminal,
): Promise<void> {
  checkFlags(flags);
  const { x, notes } = solveSystem(await loadSystem(matrixPath, rhsPath, flags, terminal), flags, terminal);
  await save(x, flags, terminal);
  terminal.note(notes.map((line) => `${line}\n`).join(""));
}
