// The laws of the reductions, the blocks, the fits and the matrix functions.
import * as core from "@camelin/core";
import {
  EPSILON,
  adjoint,
  close,
  insist,
  isHermitian,
  isReal,
  isSimilar,
  isWellConditioned,
  isWhole,
  isSquare,
  checkSchur,
  magnitude,
  magnitudes,
  checkBackwardError,
  orthonormal,
  sideFor,
  unless,
} from "./checks.js";

const {
  ArgumentError,
  CamelinError,
  Complex,
  ComplexMatrix,
  Matrix,
  RationalMatrix,
  SingularMatrixError,
  SparseMatrix,
  norm,
} = core;

const asRow = (list) => ComplexMatrix.from([[list].flat()]);
const spectrum = (a) => core.eig(a, { vectors: false }).values;
/** Whether an eigenvalue is near zero, or for a real matrix near the negative axis. */
const nearsCut = ({ plain }) =>
  spectrum(plain).some(
    (value) =>
      value.abs() <= 0.02 * norm(plain) ||
      (plain instanceof Matrix && value.re < 0 && Math.abs(value.im) < -0.03 * value.re),
  );
/** Whether each eigenvalue is on the negative axis or clearly off it, so that its side is beyond doubt. */
const clearsCut = ({ plain }) =>
  spectrum(plain).every(({ re, im }) => re > 0 || Math.abs(im) > -1e-3 * re || Math.abs(im) < -1e-15 * re);

/** The units do not change a trace, and the wrong branch for an eigenvalue does. */
function sameTrace(scaled, plain) {
  const [got, wanted] = [scaled, plain].map((a) => Complex.from(core.trace(a)));
  insist(got.subtract(wanted).abs() <= 1e-6 * (1 + norm(plain)), "the units changed the branch");
}

export const EVERYDAY_LAWS = {
  reductions: [
    [isReal, (c) => !c.scaled],
    ({ a, dice }) => {
      const axis = dice.pick([undefined, "rows", "columns"]);
      const [exact, size] = [RationalMatrix.from(a), norm(a, "sum")];
      for (const name of ["sum", "mean", "min", "max", "variance"]) {
        const wanted = unless(
          core.ShapeError,
          () => name === "variance",
          () => core[name](exact, axis),
        );
        for (const given of wanted ? [a, SparseMatrix.from(a)] : [])
          close(asRow(core[name](given, axis)), asRow(wanted), name, name === "variance" ? size * size : size);
      }
    },
  ],
  covariance: [
    [({ a }) => a.rows > 1],
    ({ a, plain }) => {
      const deviations = core.center(a);
      close(asRow(core.sum(deviations, "columns")), asRow(a.row(0).fill(0)), "center", norm(deviations));
      close(
        core.covariance(a),
        adjoint(deviations)
          .multiply(deviations)
          .transpose()
          .scale(1 / (a.rows - 1)),
        "covariance",
      );
      const cells = core.correlation(plain).toFlat();
      const constant = core.variance(plain, "columns").map((value) => value === 0);
      const isRight = (cell, k) =>
        constant[k % a.columns] || constant[Math.floor(k / a.columns)]
          ? Number.isNaN(magnitude(cell))
          : magnitude(cell) <= 1 + 8 * EPSILON;
      insist(cells.every(isRight), "a correlation is out of range");
    },
  ],
  blocks: [
    [],
    (c) => {
      const a = isReal(c) && c.dice.below(2) ? SparseMatrix.from(c.a) : c.a;
      const [i, j] = [c.dice.below(a.rows + 1), c.dice.below(a.columns + 1)];
      const parts = [[0, i], [i]].map((rows) => [[0, j], [j]].map((columns) => a.slice(rows, columns)));
      insist(core.block(parts).equals(a) && core.vstack(parts.map(core.hstack)).equals(a), "the blocks do not join");
      insist(
        a.scale(0).withBlock(i, j, parts[1][1]).slice([i], [j]).equals(parts[1][1]),
        "the block is not in its place",
      );
      insist(a.reshape(1, -1).reshape(a.rows, a.columns).equals(a), "reshaping does not come back");
      close(c.plain.scaleRows(c.rows).scaleColumns(c.columns), c.a, "scaling", 0);
      const [x, y] = [c.plain.row(0), c.plain.row(a.rows - 1)];
      close(asRow(core.dot(x, y)), asRow(core.trace(core.outer(x, y))), "dot", norm(c.plain) ** 2);
    },
  ],
  qrSolve: [
    [isWellConditioned],
    (c) => {
      const b = sideFor(c);
      const a = isSquare(c) ? c.a : c.plain;
      const x = core.qr(a, c.dice.pick([{}, { full: true }, { pivoting: true }])).solve(b);
      if (isSquare(c)) checkBackwardError(a, x, b, "qr");
      else close(x, core.lstsq(a, b).x, "qr", core.cond(a) ** 2 * (norm(x) + norm(b) / norm(a)));
    },
  ],
  weights: [
    [isWhole],
    ({ plain, dice }) => {
      const span = dice.pick([2, 9]);
      const weights = plain.column(0).map(() => dice.below(4) * 10 ** dice.below(span));
      const b = dice.signs(plain.rows, 1);
      const exact = core.lstsq(RationalMatrix.from(plain), RationalMatrix.from(b), { weights });
      const found = core.lstsq(plain, b, { weights });
      insist(found.rank === exact.rank, `the rank is ${exact.rank}, not ${found.rank}`);
      close(found.x, exact.x.toFloat(), "x", 10 ** (span + 1) * (1 + norm(found.x)));
    },
  ],
  solutions: [
    [],
    (c) => {
      const { a, plain, rows, columns, dice } = c;
      const reached = plain.multiply(plain.constructor.from(dice.signs(a.columns, 1)));
      const found = core.solutions(plain, reached);
      if (found) close(plain.multiply(found.x), reached, "A·x", norm(plain) * (1 + norm(found.x)));
      else
        insist(
          core.rank(plain, { tolerance: 1e-6 }) < Math.min(a.rows, a.columns) && !isWhole(c),
          "there is a solution",
        );
      if (!isWhole(c)) return;
      const b = dice.below(2) ? reached : dice.signs(a.rows, 1);
      const exact = core.solutions(RationalMatrix.from(plain), RationalMatrix.from(b));
      const scaled = dice.below(2) ? plain.scaleRows(rows) : undefined;
      const floats = scaled
        ? core.solutions(scaled, b.scaleRows(rows))
        : core.solutions(plain.scaleColumns(columns.map((scale) => Math.min(Math.max(scale, 1e-3), 1e3))), b);
      insist(
        exact?.nullSpace.columns === floats?.nullSpace.columns,
        `the null space has ${floats?.nullSpace.columns} columns, not ${exact?.nullSpace.columns}`,
      );
      if (floats) orthonormal(floats.nullSpace, "N");
      if (floats && scaled)
        close(plain.multiply(floats.nullSpace), Matrix.zeros(a.rows, floats.nullSpace.columns), "A·N", norm(plain));
    },
  ],
  polyfit: [
    [isReal],
    ({ plain, dice }) => {
      const [start, step] = dice.pick([
        [0, 1],
        [1990, 1],
        [1.7e12, 86_400_000],
        [-3, 0.25],
      ]);
      const y = plain.toFlat().map((cell) => Math.round(cell * 64) / 64);
      const [x, degree] = [y.map((_, k) => start + step * k), dice.below(Math.min(y.length, 4))];
      const [found, exact] = [
        core.polyfit(x, y, degree),
        core.polyfit(
          x.map((at) => core.Rational.from(at)),
          y,
          degree,
        ),
      ];
      close(asRow(x.map(found.evaluate)), asRow(x.map(exact.evaluate)), "the fitted values", norm(y));
    },
  ],
  generalized: [
    [isHermitian, (c) => !c.scaled],
    ({ a, dice }) => {
      const root = a.constructor.from(dice.signs(a.rows)).add(a.scale(0.5 / (norm(a) || 1)));
      const [part, b] = [a.add(adjoint(a)), root.multiply(adjoint(root)).add(a.power(0))];
      const { values, vectors } = core.eigh(part, b);
      close(part.multiply(vectors), b.multiply(vectors).scaleColumns(values), "A·V", norm(part) * norm(b));
      close(adjoint(vectors).multiply(b).multiply(vectors), a.power(0), "Vᴴ·B·V", norm(b));
    },
  ],
  schur: [[isSquare], ({ a }) => checkSchur(a, core.schur(a))],
  polar: [
    [],
    ({ a }) => {
      const { U, P } = core.polar(a);
      close(U.multiply(P), a, "U·P");
      orthonormal(a.rows < a.columns ? adjoint(U) : U, "U");
      insist(core.isHermitian(P) && core.eigh(P).values[0] >= -30 * EPSILON * norm(P), "P is not semidefinite");
    },
  ],
  sqrtm: [
    [isSimilar],
    (c) => {
      const found = unless(
        CamelinError,
        () => nearsCut(c),
        () => core.sqrtm(c.a),
      );
      if (!found) return;
      close(found.multiply(found), c.a, "X·X", 3 * norm(found) ** 2);
      if (!c.scaled)
        insist(
          spectrum(found).every((value) => value.re >= -0.03 * norm(found)),
          "the root is not the principal one",
        );
      if (!c.scaled || nearsCut(c)) return;
      // Where the units differ, ‖X‖² is far above the cells that X·X is made of.
      close(found.multiply(found), c.a, "X·X in its units", 30 * norm(magnitudes(found).power(2)));
      if (clearsCut(c)) sameTrace(found, core.sqrtm(c.plain));
    },
  ],
  semidefiniteRoot: [
    [(c) => !c.scaled],
    ({ a }) => {
      const gram = a.multiply(adjoint(a));
      const root = core.sqrtm(gram);
      close(root.multiply(root), gram, "X·X");
      if (!isSquare({ a }) || core.cond(a) > 5) return;
      // A projector is singular too, and is not Hermitian.
      const projector = a.scaleColumns(a.row(0).map((_, j) => j % 2)).multiply(core.inverse(a));
      close(core.sqrtm(projector).power(2), projector, "a projector", norm(projector) ** 2);
    },
  ],
  scaledLogarithm: [
    [isSimilar, isWellConditioned, (c) => c.scaled && !nearsCut(c) && clearsCut(c)],
    ({ a, plain }) => {
      const found = core.logm(a);
      sameTrace(found, core.logm(plain));
      // This size is in the units of the matrix, and no cell of it cancels.
      close(core.expm(found), a, "e^X", 30 * norm(core.expm(magnitudes(found))));
    },
  ],
  logm: [
    [isSimilar, isWellConditioned, (c) => !c.scaled],
    (c) => {
      const found = unless(
        SingularMatrixError,
        () => nearsCut(c),
        () =>
          unless(
            ArgumentError,
            () => isReal(c) && nearsCut(c),
            () => core.logm(c.a),
          ),
      );
      if (!found) return;
      close(core.expm(found), c.a, "e^X", 3 * norm(c.a) * (1 + norm(found)) ** 2);
      insist(
        spectrum(found).every((value) => Math.abs(Complex.from(value).im) <= Math.PI + 0.03 * norm(found)),
        "the logarithm is not the principal one",
      );
    },
  ],
};
