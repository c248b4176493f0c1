// LSMR (Fong and Saunders, 2011), in their notation: Golub–Kahan bidiagonalization, with two sequences of Givens
// rotations that minimize ‖Aᵀ·r‖ over the Krylov space. It differs from theirs in three ways. The residual is updated
// as a vector, which costs three passes but no further product. Damping is not in the recurrence, but appends λ·I to A.
// And the stopping test for an inconsistent system measures r against each column of A, not against ‖A‖.
// A preconditioner M, which approximates AᵀA, is the inner product of the vectors v, so only M⁻¹ is needed and no
// factor of it (Arridge, Betcke and Harhanen, 2014).
import { divideInto } from "../../kernels/elementwise";
import { maxAbs, norm2 } from "../../kernels/reductions";
import { EPSILON } from "../../scalar/float";
import { type Compressed, TripletList, forEachEntry, transposeCompressed } from "../../storage/compressed";
import { rowTwoNorms, twoNormBound } from "../compressed/norms";
import { GivensRotation } from "../qr/givens";
import { Residual } from "../systems/refinement/residual";
import { MIN_UPDATED_RESIDUAL, type Method, type RowErrors, breakdown, normFromSquares, sparseProduct } from "./method";
import { ROUNDING_LEVEL, unmet } from "./row-errors";

/** A shorter vector is not normalized, lest the reciprocal of its norm overflow. */
const MIN_NORM = 1e-300;

const INDEFINITE = "lsmr needs a positive definite preconditioner, which approximates AᵀA, and this one is not";

/**
 * The largest cosine between the residual and a column, once the rows of one are multiplied by the rows' norms and those
 * of the other divided by them. Aᵀ·r is the same, but large rows no longer make up either norm alone.
 */
function hiddenCosine(
  { rows, starts, indices, values }: Compressed,
  rowNorms: Float64Array,
  errors: RowErrors,
): number {
  const [r, terms, unit] = [unmet(errors, ROUNDING_LEVEL), errors.terms(), maxAbs(rowNorms)];
  const weightings = [rowNorms.map((norm) => norm / unit), rowNorms.map((norm) => norm && unit / norm)];
  const rNorms = weightings.map((weights) => norm2(r.map((cell, i) => weights[i] && cell / weights[i])));
  const column = new Float64Array(r.length);
  let worst = 0;
  for (let j = 0; j < rows; j++) {
    const [first, count] = [starts[j], starts[j + 1] - starts[j]];
    let [product, noise] = [0, 0];
    for (let k = first; k < first + count; k++) {
      product += (values[k] / unit) * r[indices[k]];
      if (r[indices[k]] !== 0) noise += EPSILON * Math.abs(values[k] / unit) * terms[indices[k]];
    }
    for (let w = 0; w < 2 && Math.abs(product) > noise; w++) {
      for (let k = 0; k < count; k++) column[k] = (values[first + k] / unit) * weightings[w][indices[first + k]];
      worst = Math.max(worst, Math.abs(product) / norm2(column, 0, count) / rNorms[w]);
    }
  }
  return worst;
}

/** The rows of A from `undampedRows` on are those that damping added, and the residual that is reported leaves them out. */
export function lsmrMethod(a: Compressed, undampedRows: number): Method {
  const transposed = transposeCompressed(a);
  const transposedProduct = sparseProduct(transposed);
  const [normBound, columnNorms] = [twoNormBound(a), rowTwoNorms(transposed)];
  return {
    errorDecreases: true,
    cells: (n) => transposedProduct.cells + 5 * n + 4 * a.rows,
    load({ kernels, n, multiply, precondition }) {
      const multiplyTransposed = transposedProduct.load(kernels);
      // atu holds Aᵀ·u, av holds A·v, and likewise ah and ahBar. mv is M·v, and so v itself without a preconditioner.
      const [mv, scratch, atu, h, hBar] = [0, 1, 2, 3, 4].map(() => kernels.vector(n));
      const [u, av, ah, ahBar] = [0, 1, 2, 3].map(() => kernels.vector(a.rows));
      /** Half a Golub–Kahan step: overwrites y with x − factor·y, normalized, and returns the norm that it had. */
      const nextVector = (y: Float64Array, x: Float64Array, factor: number): number => {
        const norm = normFromSquares(kernels.waxpby(y, 1, x, -factor, y), y);
        if (norm > MIN_NORM) kernels.waxpby(y, 1 / norm, y, 0, y);
        return norm;
      };
      let v = mv;
      /** The other half: α·M·v = Aᵀ·u − β·M·v, where v has length 1 under M. Returns α, or NaN if M is not definite. */
      const nextV = (beta: number): number => {
        const norm = nextVector(mv, atu, beta);
        v = precondition(mv, scratch);
        if (v === mv || norm <= MIN_NORM) return norm;
        const length = Math.sqrt(kernels.dot(v, mv)) || NaN;
        for (const vector of [v, mv]) kernels.waxpby(vector, 1 / length, vector, 0, vector);
        return norm * length;
      };
      /**
       * The largest cosine between r and a column, so that a long column cannot mask a short one. Leaves Aᵀ·r in atu.
       */
      const optimality = (r: Float64Array): number => {
        multiplyTransposed(r, atu, atu);
        let worst = 0;
        for (let j = 0; j < n; j++) if (atu[j] !== 0) worst = Math.max(worst, Math.abs(atu[j]) / columnNorms[j]);
        return worst && worst / norm2(r);
      };
      return {
        optimality,
        hiddenCosine: (errors) => hiddenCosine(transposed, rowTwoNorms(a), errors),
        cycle({ b, x, r, report }) {
          // β₁·u = r, and α·v = Aᵀ·u.
          const [bNorm, beta1] = [norm2(b), norm2(r)];
          for (const vector of [mv, h, hBar, ah, ahBar]) vector.fill(0);
          const cosine = optimality(divideInto(u, r, beta1));
          let alpha = nextV(0);
          // The recurrence gives only ‖Aᵀ·r‖ = |zetaBar|. The cosine is estimated from it, by their ratio at the start.
          const scale = Math.min(v === mv ? normBound : Infinity, alpha / cosine);
          const [rotation, rotationBar] = [new GivensRotation(), new GivensRotation()];
          for (let alphaBar = alpha, zetaBar = alpha * beta1, hFactor = 0, rho = 1, rhoBar = 1; ;) {
            // h = v − (θ/ρ)·h.
            multiply(v, av, av);
            kernels.waxpby(h, 1, v, -hFactor, h);
            kernels.waxpby(ah, 1, av, -hFactor, ah);

            // The bidiagonalization: β·u = A·v − α·u, and α·v = Aᵀ·u − β·v.
            const beta = nextVector(u, av, alpha);
            multiplyTransposed(u, atu, atu);
            alpha = nextV(beta);
            if (v !== mv && !(alpha >= 0)) return breakdown(INDEFINITE);

            // One rotation makes the bidiagonal matrix upper triangular, and the other does so for that factor's
            // transpose.
            rotation.generate(alphaBar, beta);
            const theta = rotation.s * alpha;
            const hBarFactor = ((rotationBar.s * rotation.r) / rho) * (rotation.r / rhoBar);
            rotationBar.generate(rotationBar.c * rotation.r, theta);
            [alphaBar, rho, rhoBar, hFactor] = [rotation.c * alpha, rotation.r, rotationBar.r, theta / rotation.r];
            const stepLength = (rotationBar.c * zetaBar) / rho / rhoBar;
            zetaBar *= -rotationBar.s;

            // x moves along hBar, and r along A·hBar.
            kernels.waxpby(hBar, 1, h, -hBarFactor, hBar);
            kernels.waxpby(ahBar, 1, ah, -hBarFactor, ahBar);
            kernels.waxpby(x, 1, x, stepLength, hBar);
            const rNorm = normFromSquares(kernels.waxpby(r, 1, r, -stepLength, ahBar), r);
            // The driver divides by ‖b‖, so the cosine is reported times ‖b‖.
            const estimate = Math.min(rNorm, zetaBar && (bNorm * (Math.abs(zetaBar) / scale)) / rNorm);
            const undamped = r.subarray(0, undampedRows);
            const reported =
              undampedRows === a.rows ? rNorm : normFromSquares(kernels.dot(undamped, undamped), undamped);
            if (!report(reported, estimate) || estimate < MIN_UPDATED_RESIDUAL) return undefined;
          }
        },
      };
    },
  };
}

/** [A; λ·I]. With zeros below b, its least-squares solution minimizes ‖b − A·x‖² + λ²·‖x‖². */
export function dampedMatrix(a: Compressed, damping: number): Compressed {
  const list = new TripletList(a.rows + a.columns, a.columns, a.values.length + a.columns);
  forEachEntry(a, list.push.bind(list));
  for (let j = 0; j < a.columns; j++) list.push(a.rows + j, j, damping);
  return list.compress();
}

/** The largest relative residual and backward error of `count` solutions. b and x hold one vector after another. */
export function worstErrors(
  a: Compressed,
  count: number,
  b: Float64Array,
  x: Float64Array,
): { residual: number; backwardError: number } {
  const r = new Residual(a);
  let [residual, backwardError] = [0, 0];
  for (let k = 0; k < count; k++) {
    const column = b.subarray(k * a.rows, (k + 1) * a.rows);
    backwardError = Math.max(backwardError, r.measure(x.subarray(k * a.columns), column));
    residual = Math.max(residual, norm2(r.cells) / (norm2(column) || 1));
  }
  return { residual, backwardError };
}
