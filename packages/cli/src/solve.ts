import { CamelinError, ComplexMatrix, SparseMatrix, isSymmetric } from "@camelin/core";
import { type Answer, DIRECT_METHODS, type DirectMethod, solveDirectly } from "./direct";
import { ITERATIVE_METHODS, type IterationFlags, type IterativeMethod, solveIteratively } from "./iterate";
import { type ReadFlags, type WriteFlags, save } from "./matrices";
import { type System, loadSystem } from "./system";
import { Failure, type Terminal, UsageError } from "./terminal";

type Method = "auto" | DirectMethod | IterativeMethod;

export interface SolveFlags extends ReadFlags, WriteFlags, IterationFlags {
  readonly method: Method;
}

export const METHODS = ["auto", ...DIRECT_METHODS, ...Object.keys(ITERATIVE_METHODS)];

/** Up to here a dense LU takes about a second, and it is more accurate than any iteration. */
const LARGEST_DENSE_FIRST = 2500;
/** Up to here a dense LU is still a way out: about half a gigabyte a copy. */
const LARGEST_DENSE_LAST = 8000;
/** How long an iteration that nobody asked for by name may go on before the next is tried. */
const TRIAL_ITERATIONS = 10_000;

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
    [flags.preconditioner, "--preconditioner", ["auto", "cg", "bicgstab", "gmres"]],
    [flags.tolerance, "--tolerance", iterative],
    [flags.maxIterations, "--max-iterations", iterative],
  ];
  for (const [value, flag, methods] of uses) {
    if (value !== undefined && !methods.includes(method))
      throw new UsageError(`${flag} needs --method ${methods.join(", ")}; got ${method}`);
  }
}

/** Tries the iterations that suit a large sparse matrix, best first. */
function solveLarge(system: System, a: SparseMatrix, flags: SolveFlags, terminal: Terminal): Answer {
  const diagonal = a.diagonal();
  const preconditioner = flags.preconditioner ?? (diagonal.includes(0) ? "none" : "ilu");
  const maybeDefinite = diagonal.every((cell) => cell > 0) && isSymmetric(a);
  const methods: IterativeMethod[] = maybeDefinite ? ["cg", "bicgstab", "gmres"] : ["bicgstab", "gmres"];
  for (const method of methods) {
    try {
      return solveIteratively(system, method, { maxIterations: TRIAL_ITERATIONS, ...flags, preconditioner }, terminal);
    } catch (error) {
      if (!(error instanceof Failure || error instanceof CamelinError)) throw error;
      terminal.note(`${error.message}\n`);
    }
  }
  if (a.rows <= LARGEST_DENSE_LAST) return solveDirectly(system, "lu", false);
  throw new Failure("no method converged: choose one with --method, --preconditioner and --max-iterations");
}

function answer(system: System, flags: SolveFlags, terminal: Terminal): Answer {
  const { a, b } = system;
  const { method, exact = false } = flags;
  if (a.rows !== a.columns && method !== "auto" && method !== "lstsq") {
    throw new Failure(`${method} needs a square matrix, got ${a.rows}×${a.columns}: use --method lstsq`);
  }
  if (isIterative(method)) return solveIteratively(system, method, flags, terminal);
  if (method !== "auto") return solveDirectly(system, method, exact);
  if (a.rows !== a.columns) return solveDirectly(system, "lstsq", exact);
  const isLarge = a instanceof SparseMatrix && a.rows > LARGEST_DENSE_FIRST && !(b instanceof ComplexMatrix);
  return isLarge ? solveLarge(system, a, flags, terminal) : solveDirectly(system, "lu", exact);
}

export async function solveCommand(
  matrixPath: string,
  sidePath: string | undefined,
  flags: SolveFlags,
  terminal: Terminal,
): Promise<void> {
  checkFlags(flags);
  const { x, notes } = answer(await loadSystem(matrixPath, sidePath, flags, terminal), flags, terminal);
  await save(x, flags, terminal);
  terminal.note(notes.map((line) => `${line}\n`).join(""));
}
