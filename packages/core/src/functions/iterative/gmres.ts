import { describe } from "../../checks";
import { ArgumentError } from "../../errors";
import { addInto, addScaledInto, divideInto } from "../../kernels/elementwise";
import { EPSILON, Rotation, dot, norm2 } from "../../kernels/scaling";
import { krylov, preconditioned } from "./krylov";
import { breakdown } from "./run";
import type { GmresOptions, IterativeResult, LinearMap, RightHandSide, Solution } from "./types";

/** The small least-squares problem of one cycle, kept triangular by rotations. */
class Projection {
  private readonly columns: number[][] = [];
  private readonly turns: Rotation[] = [];
  private readonly side: number[];

  constructor(residualNorm: number) {
    this.side = [residualNorm];
  }

  /** Adds a Hessenberg column and returns the new residual norm, or `undefined` if it depends on the others. */
  add(column: number[], noise: number): number | undefined {
    this.turns.forEach(({ c, s }, i) => {
      [column[i], column[i + 1]] = [c * column[i] + s * column[i + 1], c * column[i + 1] - s * column[i]];
    });
    const k = this.turns.length;
    const turn = new Rotation();
    turn.aim(column[k], column[k + 1]);
    if (!(turn.r > noise)) return undefined;
    column[k] = turn.r;
    this.columns.push(column);
    this.turns.push(turn);
    this.side.push(-turn.s * this.side[k]);
    this.side[k] *= turn.c;
    return Math.abs(this.side[k + 1]);
  }

  coefficients(): number[] {
    const y = this.side.slice(0, -1);
    for (let k = y.length - 1; k >= 0; k--) {
      y[k] /= this.columns[k][k];
      for (let i = 0; i < k; i++) y[i] -= this.columns[k][i] * y[k];
    }
    return y;
  }
}

/**
 * Solves A·x = b for any square A by restarted GMRES, preconditioned on the right, so that the residual it lowers is
 * the true one. An iteration is one product with A, counted across restarts.
 */
export function gmres<B extends RightHandSide>(
  a: LinearMap,
  b: B,
  options: GmresOptions = {},
): IterativeResult<Solution<B>> {
  const { restart = 30 } = options;
  if (!Number.isInteger(restart) || restart < 1)
    throw new ArgumentError(`expected a whole restart of 1 or more, got ${describe(restart)}`);
  const basis: Float64Array[] = [];
  return krylov("gmres", a, b, options, (apply, precondition) => ({ x, r, step }) => {
    const scratch = new Float64Array(x.length);
    let length = norm2(r);
    const projection = new Projection(length);
    let failed = false;
    for (let k = 0; k < Math.min(restart, x.length); k++) {
      basis[k] = divideInto(basis.at(k) ?? new Float64Array(x.length), r, length);
      apply(preconditioned(precondition, basis[k], scratch), r);
      const noise = 4 * (k + 1) * EPSILON * norm2(r);
      const column = basis.slice(0, k + 1).map((vector) => {
        const share = dot(vector, r);
        addScaledInto(r, r, -share, vector);
        return share;
      });
      length = norm2(r);
      const left = projection.add([...column, length], noise);
      failed = left === undefined && k === 0;
      if (left === undefined || !step(left) || length <= noise) break;
    }
    r.fill(0);
    projection.coefficients().forEach((share, k) => addScaledInto(r, r, share, basis[k]));
    addInto(x, x, preconditioned(precondition, r, scratch));
    return failed
      ? breakdown("A, or the preconditioner, takes the residual to zero or to NaN: the system is singular")
      : undefined;
  });
}
