// The laws of error bars, non-negative fits, ordered Schur forms, matrix equations and exact spectra.
import * as core from "@camelin/core";
import {
  EPSILON,
  adjoint,
  checkSchur,
  close,
  insist,
  isReal,
  isSimilar,
  isSquare,
  isWhole,
  magnitude,
  magnitudes,
  unless,
} from "./checks.js";

const { Complex, ComplexMatrix, Matrix, RationalMatrix, SingularMatrixError, norm } = core;

const eigenvalues = (a) => core.eig(a, { vectors: false }).values;
const asRow = (list) => ComplexMatrix.from([list]);
const shifted = (a, shift) => a.add(a.power(0).scale(shift));

/** The eigenvalue at each row of a Schur form. */
function diagonalValues(t) {
  return t.diagonal().map((cell, k) => {
    const other = [k - 1, k + 1].find((j) => j >= 0 && j < t.rows && magnitude(t.get(Math.max(j, k), Math.min(j, k))));
    if (other === undefined) return Complex.from(cell);
    return new Complex(cell, (other - k) * Math.sqrt(Math.abs(t.get(k, other))) * Math.sqrt(Math.abs(t.get(other, k))));
  });
}

/** The best fit with x ≥ 0, exactly: the best of the fits by each set of columns that have no negative cell. */
export function exactNonnegativeFit(a, b) {
  const [exact, side] = [a, b].map((matrix) => RationalMatrix.from(matrix.toArray().map((row) => row.map(binary))));
  const fits = Array.from({ length: 2 ** a.columns }, (_, set) => {
    const { x } = core.lstsq(exact.scaleColumns(a.row(0).map((_, j) => (set >> j) & 1)), side);
    const r = side.subtract(exact.multiply(x));
    return { x: x.toFlat().map(Number), squares: core.sum(r.hadamard(r)) };
  });
  return fits.filter(({ x }) => x.every((cell) => cell >= 0)).sort((p, q) => p.squares.compare(q.squares))[0];
}

/** The exact value of a float. */
export function binary(cell) {
  let shift = 0n;
  for (; !Number.isInteger(cell); shift++) cell *= 2;
  return new core.Rational(BigInt(cell), 1n << shift);
}

/** The conditions of Karush, Kuhn and Tucker, to within the rounding of each term. */
export function checkOptimal(a, b, { x, residual }) {
  const r = b.subtract(a.multiply(x));
  const size = norm(magnitudes(a).multiply(x).add(magnitudes(b)));
  const noise = 30 * Math.max(a.rows, a.columns) * EPSILON * size;
  insist(Math.abs(norm(r) - residual) <= noise, "the residual is wrong");
  a.transpose()
    .multiply(r)
    .toFlat()
    .forEach((dual, j) => {
      const [cell, bound] = [x.get(j, 0), noise * norm(a.column(j))];
      insist(cell >= 0 && !Object.is(cell, -0), "a cell is negative");
      insist(dual <= bound && (cell === 0 || dual >= -bound), `unknown ${j} is not optimal`);
    });
}

export const EQUATION_LAWS = {
  errorBars: [
    [isWhole],
    ({ plain, columns, dice }) => {
      const a = core.vstack([plain, dice.signs(dice.below(4), plain.columns, 1)]);
      const span = dice.pick([2, 12]);
      const options = { weights: a.column(0).map(() => dice.below(4) * 10 ** dice.below(span)), statistics: true };
      const [b, kept] = [dice.signs(a.rows, 1), a.scaleRows(options.weights.map(Math.sign))];
      const found = core.lstsq(a.scaleColumns(columns), b, options);
      const [exact, errors] = [RationalMatrix.from(a), found.standardErrors.scaleRows(columns).toFlat()];
      const nullSpace = core.nullSpace(RationalMatrix.from(kept));
      const leading = core
        .rref(RationalMatrix.from(kept))
        .toArray()
        .map((row) => row.findIndex((cell) => !cell.isZero()));
      const basis = leading.filter((j) => j >= 0);
      const freedom = options.weights.filter(Boolean).length - basis.length;
      insist(found.degreesOfFreedom === freedom, `there are ${freedom} degrees of freedom`);
      const wanted = freedom > 0 && core.lstsq(exact.select(undefined, basis), RationalMatrix.from(b), options);
      errors.forEach((error, j) => {
        const isKnown = wanted && nullSpace.row(j).every((cell) => cell.isZero());
        insist(Number.isNaN(error) === !isKnown, `error ${j} is ${error}`);
        const right = isKnown && wanted.standardErrors.get(basis.indexOf(j), 0);
        insist(
          !isKnown || Math.abs(error - right) <= 1e-9 * right + 1e-14 * 10 ** (span / 2),
          `error ${j} is ${error}, not ${right}`,
        );
      });
    },
  ],
  nnls: [
    [isReal],
    ({ a, plain, rows, columns, dice }) => {
      const reached = plain.multiply(dice.signs(a.columns, 1).map(Math.abs));
      const b = dice.pick([reached, dice.signs(a.rows, 1), dice.uniform(a.rows, 1)]);
      const found = core.nnls(plain, b);
      checkOptimal(plain, b, found);
      checkOptimal(a, b.scaleRows(rows), core.nnls(a, b.scaleRows(rows)));
      // Units decide whether a cell at the level of rounding is noise, or lies in a light row.
      if (plain.toFlat().every((cell) => cell === 0 || Math.abs(cell) > 1e-13 * norm(plain))) {
        insist(found.residual <= norm(b) * (1 + 1e-14), "the fit is worse than none");
        const { residual } = core.nnls(plain.scaleColumns(columns), b);
        insist(Math.abs(residual - found.residual) <= 1e-9 * norm(b), "the units changed the fit");
      }
      if (b !== reached || core.cond(plain) > 1e4 || a.rows < a.columns) return;
      // Where all equations can be met, no weight may change the solution.
      const heavy = rows.map(() => dice.pick([1, 1, 1e6]));
      close(
        core.nnls(plain.scaleRows(heavy), b.scaleRows(heavy)).x,
        found.x,
        "x under weights",
        1e6 * (1 + norm(found.x)),
      );
    },
  ],
  orderedSchur: [
    [isSquare],
    ({ a, dice }) => {
      const { re: edge } = dice.pick(diagonalValues(core.schur(a).T));
      const side = dice.pick([
        ({ re }) => edge - re,
        ({ re }) => re - edge,
        (value) => value.abs() - 0.77 * Math.abs(edge),
      ]);
      const judged = [];
      const first = (value) => {
        const isPair = a instanceof Matrix && value.im !== 0;
        if (!isPair || value.im > 0) judged.push(...Array(isPair ? 2 : 1).fill(side(value) > 0));
        return side(value) > 0;
      };
      const found = core.schur(a, { first });
      checkSchur(a, found);
      insist(found.count === judged.slice(-a.rows).filter(Boolean).length, `the count is ${found.count}`);
      insist(core.isZero(found.T.slice([found.count], [0, found.count])), "a pair is split");
      // A pair that is nearly defective moves by the root of the rounding errors.
      const slack = a instanceof Matrix ? 1e-6 * norm(a) : 0;
      insist(
        diagonalValues(found.T).every((value, k) => (k < found.count ? side(value) > -slack : side(value) <= slack)),
        "an eigenvalue is on the wrong side",
      );
    },
  ],
  sylvester: [
    [isSimilar],
    ({ a, plain, rows, scaled, family, dice }) => {
      const b = dice.pick([adjoint(plain), dice.signs(1 + dice.below(4)), dice.uniform(1 + dice.below(4))]);
      const c = dice.uniform(a.rows, b.rows).scaleRows(rows);
      const whole = () => plain.kronecker(b.power(0)).add(plain.power(0).kronecker(b.transpose()));
      const separation = core.svd(whole()).values.at(-1) / (norm(plain) + norm(b) || 1);
      // Balancing stalls on a long cycle in odd units, and leaves its close eigenvalues nearly defective.
      const x = unless(
        SingularMatrixError,
        () => separation <= (scaled ? (family === "ring" ? 1e-4 : 1e-10) : 1e-13),
        () => core.sylvester(a, b, c),
      );
      if (!x) return;
      close(a.multiply(x).add(x.multiply(b)), c, "A·X + X·B", (norm(a) + norm(b)) * norm(x));
      if (separation <= 1e-13) return;
      const sizes = magnitudes(a)
        .multiply(magnitudes(x))
        .add(magnitudes(x).multiply(magnitudes(b)))
        .add(magnitudes(c));
      const residual = magnitudes(a.multiply(x).add(x.multiply(b)).subtract(c));
      const bound = 30 * (2 + Math.max(a.rows, b.rows)) * EPSILON;
      insist(core.min(sizes.scale(bound).subtract(residual)) >= 0, "an equation is not met");
    },
  ],
  meetingSpectra: [
    [isSimilar],
    ({ a, plain, dice }) => {
      const shift = dice.below(3) - 1;
      const isShared = isWhole({ a, plain }) && core.det(RationalMatrix.from(shifted(plain, shift))).isZero();
      const b = isShared ? Matrix.from([[shift]]) : dice.pick([plain, plain.transpose()]).negate();
      const c = dice.signs(a.rows, b.rows);
      insist(
        !unless(
          SingularMatrixError,
          () => true,
          () => core.sylvester(a, b, c),
        ),
        "a singular equation was solved",
      );
    },
  ],
  charpoly: [
    [isSimilar],
    ({ a, plain, dice }) => {
      const at = dice.pick([0, 1, -0.5]) * norm(plain);
      const value = core.charpoly(a).reduceRight((sum, term) => sum.multiply(at).add(term), new Complex(0));
      const size = (Math.abs(at) + norm(plain)) ** a.rows;
      close(asRow([value]), asRow([core.det(shifted(plain.negate(), at))]), "the polynomial", a.rows * size);
    },
  ],
  spectrum: [
    [isSquare, isReal, (c) => !c.scaled],
    ({ a }) => {
      const exact = RationalMatrix.from(a);
      const found = core.spectrum(exact);
      const all = found.flatMap(({ value, algebraic }) => Array(algebraic).fill(value));
      const floats = eigenvalues(a);
      for (const power of [1, 2, 3]) {
        const sumOf = (values) => core.trace(ComplexMatrix.diagonal(values).power(power));
        close(asRow([sumOf(all)]), asRow([sumOf(floats)]), "a power sum", 3 * a.rows * norm(a) ** power);
      }
      insist(all.length === a.rows, `there are ${all.length} eigenvalues`);
      for (const { exact: value, algebraic, geometric } of found.filter((one) => one.exact)) {
        const less = shifted(exact, value.negate());
        insist(geometric === a.rows - core.rank(less), `${value} has not ${geometric} eigenvectors`);
        insist(algebraic === a.rows - core.rank(less.power(a.rows)), `${value} is not there ${algebraic} times`);
      }
    },
  ],
};
