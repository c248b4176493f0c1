// Restarted GMRES(m) (Saad and Schultz, 1986), preconditioned on the right. The notation is that of Saad, Iterative
// Methods for Sparse Linear Systems (2003), section 6.5 and Algorithm 9.5, with indices from 0.
//
// Arnoldi's process, with modified Gram–Schmidt and no reorthogonalization, builds A·M⁻¹·Vₘ = Vₘ₊₁·H̄ₘ from v₀ = r₀/β,
// where β = ‖r₀‖₂. Then x = x₀ + M⁻¹·Vₘ·y, for the y that minimizes ‖β·e₁ − H̄ₘ·y‖₂.
// This file has one cycle of up to m steps. `solveColumn` in driver.ts computes r₀, tests for convergence and restarts.
import { norm2 } from "../../kernels/reductions";
import { EPSILON } from "../../scalar/float";
import { hypot } from "../../scalar/hypot";
import { type Method, breakdown, normFromSquares } from "./method";
import type { VectorSpace } from "./vector-space";

const SINGULAR = "A, or the preconditioner, takes the residual to zero or to NaN: the system is singular";
/** The reciprocal of a smaller norm could overflow. */
const MIN_NORM = 1e-307;

/** The unitary [c̄ s; −s c], whose sine is real, since the cell of H̄ that it zeroes is. */
interface Rotation<Scalar> {
  readonly c: Scalar;
  readonly s: Scalar;
}

/** min ‖β·e₁ − H̄·y‖₂, for a Hessenberg H̄ that grows by columns. Givens rotations keep it in the form R·y = g. */
class HessenbergLeastSquares<Scalar> {
  /** The columns of the upper triangular R. */
  private readonly columns: Scalar[][] = [];
  private readonly rotations: Rotation<Scalar>[] = [];
  /** β·e₁ after the rotations. The magnitude of its last cell is the residual norm. */
  private readonly g: Scalar[];

  constructor(
    private readonly space: VectorSpace<Scalar>,
    beta: number,
  ) {
    this.g = [space.field.from(beta)];
  }

  /**
   * Appends the column h, which it overwrites, with `subdiagonal` below it, and returns the new residual norm. If the
   * new diagonal cell of R is `negligible` or less, h depends on the earlier columns: it is left out, and the result is
   * `undefined`.
   */
  addColumn(h: Scalar[], subdiagonal: number, negligible: number): number | undefined {
    const { columns, rotations, g } = this;
    const { zero, from, divide, magnitude } = this.space.field;
    const j = columns.length;
    rotations.forEach((rotation, i) => {
      this.#rotate(rotation, h, i);
    });
    const r = hypot(magnitude(h[j]), subdiagonal);
    if (!(r > negligible)) return undefined;
    rotations.push({ c: divide(h[j], from(r)), s: from(subdiagonal / r) });
    h[j] = from(r);
    columns.push(h);
    g.push(zero);
    this.#rotate(rotations[j], g, j);
    return magnitude(g[j + 1]);
  }

  /** The minimizer y, by back substitution. */
  solve(): Scalar[] {
    const { columns, g } = this;
    const { subtract, multiply, divide } = this.space.field;
    const y = g.slice(0, -1);
    for (let j = y.length - 1; j >= 0; j--) {
      y[j] = divide(y[j], columns[j][j]);
      for (let i = 0; i < j; i++) y[i] = subtract(y[i], multiply(columns[j][i], y[j]));
    }
    return y;
  }

  /** Rotates cells i and i + 1. */
  #rotate({ c, s }: Rotation<Scalar>, cells: Scalar[], i: number): void {
    const { add, subtract, multiply } = this.space.field;
    const [upper, lower] = [cells[i], cells[i + 1]];
    cells[i] = add(multiply(this.space.conjugate(c), upper), multiply(s, lower));
    cells[i + 1] = subtract(multiply(c, lower), multiply(s, upper));
  }
}

/** GMRES(m), where m is `restart`, or the number of unknowns if that is less. */
export function gmresMethod(restart: number): Method {
  return {
    cells: (n) => (Math.min(restart, n) + 1) * n,
    load({ kernels, space, n, multiply, precondition }) {
      const m = Math.min(restart, n);
      const z = kernels.vector(n);
      /** The Arnoldi vectors, each allocated when it is first needed. */
      const v: Float64Array[] = [];
      return {
        // w starts as r₀, and is the work vector from then on.
        cycle({ x, r: w, report }) {
          const beta = norm2(w);
          const leastSquares = new HessenbergLeastSquares(space, beta);
          for (let j = 0, wNorm = beta; j < m; j++) {
            // vⱼ = w/‖w‖, and then w = A·M⁻¹·vⱼ. Each kernel that writes w also returns ‖w‖².
            v[j] ??= kernels.vector(n);
            kernels.waxpby(v[j], 1 / wNorm, w, 0, w);
            let wNormSquared = multiply(precondition(v[j], z), w, w);
            // The size of the rounding errors that the orthogonalization leaves in w and h.
            const negligible = 4 * (j + 1) * EPSILON * normFromSquares(wNormSquared, w);

            // Modified Gram–Schmidt gives column j of H̄: hᵢⱼ = (w, vᵢ), w = w − hᵢⱼ·vᵢ, and last hⱼ₊₁,ⱼ = ‖w‖.
            const h: unknown[] = [];
            for (let i = 0; i <= j; i++) {
              h[i] = space.dot(v[i], w);
              wNormSquared = space.addMultiple(w, w, space.negate(h[i]), v[i]);
            }
            wNorm = normFromSquares(wNormSquared, w);

            const residualNorm = leastSquares.addColumn(h, wNorm, negligible);
            if (residualNorm === undefined) {
              // A·M⁻¹ is singular on the Krylov space. The earlier columns, if there are any, still give an update.
              if (j === 0) return breakdown(SINGULAR);
              break;
            }
            if (!report(residualNorm)) break;
            // A lucky breakdown: the Krylov space is invariant, so it holds the solution.
            if (wNorm <= Math.max(negligible, MIN_NORM)) break;
          }

          // x = x₀ + M⁻¹·V·y.
          w.fill(0);
          leastSquares.solve().forEach((yj, j) => space.addMultiple(w, w, yj, v[j]));
          kernels.waxpby(x, 1, x, 1, precondition(w, z));
          return undefined;
        },
      };
    },
  };
}
