import { checkFinite } from "../../checks";
import { ConvergenceError } from "../../errors";
import { transposed } from "../../kernels/cells";
import type { Compressed } from "../../kernels/compressed";
import { EPSILON } from "../../kernels/scaling";
import { checkCondition, checkRepresentable } from "./condition";
import { type ScaledInverse, solveRefined } from "./refinement";
import { type Verdict, judge, unscaledCondition } from "./verdict";

/** One way to factor a matrix. */
export interface Attempt {
  readonly inverse: ScaledInverse;
  /** Whether its scaling is good enough to be believed when it finds the matrix singular. */
  readonly conclusive: boolean;
}

/**
 * Solves with the first of several factorizations that proves good enough. Each is more careful and more costly than the
 * one before, and is made only when it is needed. With none at all, the matrix is singular.
 */
export class RefinedSolver {
  private readonly judged: (Attempt & Verdict)[] = [];

  constructor(
    private readonly a: Compressed,
    private readonly attempts: Iterator<Attempt, unknown>,
  ) {}

  get rcond(): number {
    for (const { rcond, reliable, conclusive } of this.each())
      if (reliable && (conclusive || rcond >= EPSILON)) return rcond;
    return this.judged.at(-1)?.rcond ?? 0;
  }

  /** The estimated one-norm condition number of A as it is given; Infinity if it is singular. */
  condition(): number {
    const sound = this.rcond >= EPSILON && this.judged.find(({ rcond }) => rcond >= EPSILON);
    return sound ? Math.max(unscaledCondition(this.a, sound.inverse), 1) : Infinity;
  }

  /** X with A·X = B, each column with a componentwise backward error of a few ε. */
  solve(b: Float64Array, width: number): Float64Array {
    checkFinite(b, "solve");
    checkCondition(this.rcond);
    const n = this.a.rows;
    const [sides, x] = [transposed(n, width, b), new Float64Array(b.length)];
    for (let at = 0; at < x.length; at += n) this.solveColumn(sides.subarray(at, at + n), x.subarray(at, at + n));
    return checkRepresentable(transposed(width, n, x), "solve");
  }

  private solveColumn(b: Float64Array, x: Float64Array): void {
    for (const { inverse, rcond } of this.each()) if (rcond >= EPSILON && solveRefined(this.a, inverse, b, x)) return;
    throw new ConvergenceError(
      "solve could not refine its solution to working precision: scale the unknowns to like sizes, or solve in rationals",
    );
  }

  private *each(): Generator<Attempt & Verdict> {
    for (let k = 0; ; k++) {
      if (k === this.judged.length) {
        const next = this.attempts.next();
        if (next.done) return;
        this.judged.push({ ...next.value, ...judge(this.a, next.value.inverse) });
      }
      yield this.judged[k];
    }
  }
}
