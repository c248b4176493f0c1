import { RationalMatrix, SparseMatrix } from "@camelin/core";
import { type Answer, DIRECT_METHODS, type DirectMethod, solveDirectly } from "./direct";
import { solveExactly } from "./exact";
import { fit, fitIteratively } from "./fit";
import { ITERATIVE_METHODS, type IterationFlags, type IterativeMethod, solveIteratively } from "./iterate";
import { type WriteFlags, save } from "./save";
import { solveSparse } from "./sparse";
import { type System, type SystemFlags, loadSystem } from "./system";
import { Failure, type Terminal, UsageError } from "./terminal";

type Method = "auto" | DirectMethod | IterativeMethod;

export interface SolveFlags extends SystemFlags, WriteFlags, IterationFlags {
  readonly method: Method;
}

export const METHODS = ["auto", ...DIRECT_METHODS, ...Object.keys(ITERATIVE_METHODS)];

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
    [flags.preconditioner, "--preconditioner", ["auto", "cg", "minres", "bicgstab", "gmres"]],
    [flags.tolerance, "--tolerance", iterative],
    [flags.maxIterations, "--max-iterations", iterative],
  ];
  for (const [value, flag, methods] of uses) {
    if (value !== undefined && !methods.includes(method))
      throw new UsageError(`${flag} needs --method ${methods.join(", ")}; got ${method}`);
  }
}

function answer(system: System, flags: SolveFlags, terminal: Terminal): Answer {
  const { a, b } = system;
  const { method, exact = false } = flags;
  if (method === "lsmr") return fitIteratively(system, flags, terminal);
  if (
    method !== "lstsq" &&
    (a.rows === a.columns || method === "auto") &&
    a instanceof RationalMatrix &&
    b instanceof RationalMatrix &&
    exact
  )
    return solveExactly(a, b);
  if (method === "lstsq") return solveDirectly(system, "lstsq", exact);
  if (a.rows !== a.columns) {
    if (method === "auto") return fit(system, flags, exact, terminal);
    throw new Failure(`${method} needs a square matrix, got ${a.rows}×${a.columns}: use --method lstsq`);
  }
  if (isIterative(method)) return solveIteratively(system, method, flags, terminal);
  if (a instanceof SparseMatrix) return solveSparse(a, b, method, flags, terminal);
  return solveDirectly(system, method === "auto" ? "lu" : method, exact);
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
