// Adds to the outcome of a run what only the whole problem can tell: a matrix or a preconditioner that does not suit the
// method, and what is left to try.
import { dot, norm2 } from "../../kernels/reductions";
import type { Outcome } from "../../routines/iterative/driver";
import type { Apply, ApproximateInverse, Failure, Method } from "../../routines/iterative/method";
import { worstAsymmetry } from "../../routines/sparse/symmetry";
import { SYMMETRY_TOLERANCE } from "../../routines/systems/symmetry";
import { randomSource } from "../../scalar/random";
import type { FloatCompressed } from "../../storage/float-compressed";

export interface Run {
  /** The public function's name. */
  readonly name: string;
  readonly method: Method;
  readonly a: FloatCompressed | Apply;
  /** The length of a vector. */
  readonly length: number;
  readonly takesPreconditioner: boolean;
  readonly preconditioner?: ApproximateInverse | Failure;
}

/** Compares uᵀ·A·v with vᵀ·A·u for two random vectors. */
function seemsUnsymmetric(apply: Apply, length: number): boolean {
  const random = randomSource(1);
  const [u, v, au, av] = [0, 1, 2, 3].map(() => new Float64Array(length).map(() => random() - 0.5));
  apply(u, au);
  apply(v, av);
  return Math.abs(dot(u, av) - dot(v, au)) > SYMMETRY_TOLERANCE * (norm2(au) + norm2(av));
}

function asymmetryOf({ a, length }: Run): string | undefined {
  if (typeof a === "function") return seemsUnsymmetric(a, length) ? "this function is not symmetric" : undefined;
  const { row, column, share } = worstAsymmetry(a);
  if (share <= SYMMETRY_TOLERANCE) return undefined;
  return a.imaginary
    ? `this one is not Hermitian: cell (${row}, ${column}) is not the conjugate of cell (${column}, ${row})`
    : `this one is not symmetric: cell (${row}, ${column}) differs from cell (${column}, ${row})`;
}

function adviceAtCap({ name, takesPreconditioner, preconditioner }: Run): string {
  if (!takesPreconditioner) return "try a higher cap, or gmres";
  const direct = name === "lsmr" ? "lstsq" : "solve";
  return `try ${preconditioner ? "a better" : "a"} preconditioner, a higher cap, or ${direct}`;
}

/** The message for an outcome, if it should have one. */
export function explain({ reason, message }: Outcome, run: Run): string | undefined {
  if (reason === "stopped") return message;
  // The test takes as long as several iterations, which cg, the usual method in a time step, is spared if it converges.
  const asymmetry = run.method.symmetric && (reason !== undefined || run.name === "minres") && asymmetryOf(run);
  if (asymmetry) {
    const unsuited = `${run.name} needs a symmetric matrix, but ${asymmetry}. Use bicgstab or gmres`;
    return message && !reason ? `${message}. ${unsuited}` : unsuited;
  }
  const caveat = reason && run.preconditioner && "caveat" in run.preconditioner && run.preconditioner.caveat?.();
  if (caveat) return `${message?.split(":")[0]}: ${caveat}`;
  return reason === "maxIterations" ? `${message}: ${adviceAtCap(run)}` : message;
}
