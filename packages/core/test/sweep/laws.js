// What must hold for each case of the sweep.
import * as core from "@camelin/core";
import {
  EPSILON,
  adjoint,
  close,
  hasNoiseRow,
  insist,
  isHermitian,
  isReal,
  isWellConditioned,
  isSquare,
  orthonormal,
  sideFor,
  unless,
  unscaled,
} from "./checks.js";
import { EQUATION_LAWS } from "./equation-laws.js";
import { EVERYDAY_LAWS } from "./everyday-laws.js";
import { SOLVING_LAWS } from "./solving-laws.js";

const { ComplexMatrix, Matrix, Rational, norm } = core;

const fractionOf = (x, denominator = 1n) =>
  Number.isInteger(x) ? new Rational(BigInt(x), denominator) : fractionOf(2 * x, 2n * denominator);

/** b − A·x, rounded only at the end, as a run measures it once it has gone on to corrections. */
function exactResidual(a, x, b) {
  const exact = (cells, rows) =>
    core.RationalMatrix.fromFlat(
      rows,
      cells.length / rows,
      cells.map((cell) => fractionOf(cell)),
    );
  return core.toFloat(exact(b, a.rows).subtract(exact(a.toFlat(), a.rows).multiply(exact(x, a.columns)))).toFlat();
}

function iteration(method) {
  return (c) => {
    const b = c.dice.signs(c.a.rows, 1).toFlat();
    const { x, converged, residual, reason, message } = core[method](c.a, b, { maxIterations: 60 });
    const actual = norm(c.a.multiply(x).map((cell, i) => cell - b[i])) / (norm(b) || 1);
    const agrees = (value) => Math.abs(value - residual) <= 1e-6 * residual;
    insist(
      agrees(actual) || agrees(norm(exactResidual(c.a, x, b)) / norm(b)),
      `the residual is ${actual}, not ${residual}`,
    );
    insist(converged ? residual <= 1e-10 : reason && message, "the verdict is not honest");
    insist(residual <= (method === "cg" && reason === "maxIterations" ? 1000 : 1), "the start was better");
    if (method === "gmres" && !c.scaled && core.cond(c.a) < 1e4) insist(converged, "it should have converged");
  };
}

/** Each law is the cases that it applies to, and its check. */
export const LAWS = {
  ...EVERYDAY_LAWS,
  ...SOLVING_LAWS,
  lu: [
    [],
    ({ a, dice }) => {
      const { L, U, P, Q } = core.lu(a, { pivoting: dice.pick(["partial", "complete"]) });
      close(L.multiply(U), P.multiply(a).multiply(Q), "L·U");
    },
  ],
  qr: [
    [],
    ({ a, dice }) => {
      const { Q, R, P } = core.qr(a, dice.pick([{}, { full: true }, { pivoting: true }]));
      close(Q.multiply(R), a.multiply(P), "Q·R");
      orthonormal(Q, "Q");
    },
  ],
  svd: [
    [],
    ({ a }) => {
      const { U, values, V } = core.svd(a);
      close(U.scaleColumns(values).multiply(adjoint(V)), a, "U·Σ·Vᴴ");
      orthonormal(U, "U");
      orthonormal(V, "V");
    },
  ],
  nullSpace: [
    [],
    ({ a }) => {
      const basis = core.nullSpace(a);
      insist(basis.columns + core.rank(a) === a.columns, "the rank and the null space disagree");
      close(a.multiply(basis), a.constructor.zeros(a.rows, basis.columns), "A·N", norm(a));
      orthonormal(basis, "N");
    },
  ],
  pinv: [
    [],
    ({ a }) => {
      const x = core.pinv(a);
      close(a.multiply(x).multiply(a), a, "A·A⁺·A", norm(a) * norm(a) * norm(x));
    },
  ],
  lstsq: [
    [],
    (c) => {
      const { a } = c;
      const b = sideFor(c);
      const { x } = core.lstsq(a, b, c.dice.below(2) ? {} : { tolerance: 1e-15 });
      const gradient = adjoint(a).multiply(b.subtract(a.multiply(x)));
      close(gradient, gradient.scale(0), "Aᵀ·r", norm(a) * (norm(a) * norm(x) + norm(b)));
    },
  ],
  sparseLstsq: [
    [],
    (c) => {
      const [{ a }, b] = [c, sideFor(c)];
      const sparse = (isReal(c) ? core.SparseMatrix : core.ComplexSparseMatrix).from(a);
      const found = unless(
        core.CamelinError,
        () => c.scaled,
        () => core.lstsq(sparse, b),
      );
      if (!found) return;
      const gradient = adjoint(a).multiply(b.subtract(a.multiply(found.x)));
      close(gradient, gradient.scale(0), "Aᵀ·r", norm(a) * (norm(a) * norm(found.x) + norm(b)));
    },
  ],
  eig: [
    [isSquare],
    ({ a }) => {
      const { values, vectors } = core.eig(a);
      close(ComplexMatrix.from(a).multiply(vectors), vectors.multiply(ComplexMatrix.diagonal(values)), "A·V", norm(a));
      for (let j = 0; j < a.rows; j++)
        insist(
          Math.abs(norm(vectors.select(undefined, [j])) - 1) <= 4 * Math.sqrt(a.rows) * EPSILON,
          "a vector is not of length 1",
        );
      const sum = core.eig(a, { vectors: false }).values.reduce((total, value) => total.add(value));
      insist(
        sum.subtract(core.trace(a)).abs() <= 30 * a.rows * EPSILON * norm(a),
        "the values do not add up to the trace",
      );
    },
  ],
  eigh: [
    [isHermitian],
    (c) => {
      const found = unless(
        core.ArgumentError,
        () => !core.isHermitian(c.a) && (c.scaled || hasNoiseRow(c.a)),
        () => core.eigh(c.a),
      );
      if (!found) return;
      const part = c.a.add(adjoint(c.a)).scale(0.5);
      close(
        part.multiply(found.vectors),
        found.vectors.multiply(c.a.constructor.diagonal(found.values)),
        "A·V",
        norm(c.a),
      );
      orthonormal(found.vectors, "V");
    },
  ],
  cholesky: [
    [isHermitian],
    (c) => {
      const [least] = core.eigh(c.plain.add(adjoint(c.plain)), { vectors: false }).values;
      const margin = 1e-10 * norm(c.plain);
      if (Math.abs(least) > margin) insist(core.isPositiveDefinite(c.a) === least > 0, "isPositiveDefinite is wrong");
      const found = unless(
        core.CamelinError,
        () => least <= margin,
        () => core.cholesky(c.a),
      );
      if (found) close(unscaled(c, found.L.multiply(adjoint(found.L))), c.plain, "L·Lᴴ");
    },
  ],
  ldl: [
    [isHermitian],
    (c) => {
      const found = unless(
        core.CamelinError,
        () => !core.isPositiveDefinite(c.a),
        () => core.ldl(c.a),
      );
      if (found) close(found.L.multiply(found.D).multiply(adjoint(found.L)), c.a, "L·D·Lᴴ", 100 * norm(c.a));
    },
  ],
  inverse: [
    [isSquare, isWellConditioned],
    (c) => {
      const inverted = (scales) => scales.map((scale) => 1 / scale);
      const [got, wanted] = [core.inverse(c.a), core.inverse(c.plain)];
      // A matrix that can be inverted as it stands is held to its own units, and any other to those of `plain`.
      if (core.cond(c.a) < 1e13) return close(c.a.multiply(got), got.power(0), "A·A⁻¹", norm(c.a) * norm(got));
      const back = unscaled({ ...c, rows: inverted(c.columns), columns: inverted(c.rows) }, got);
      close(back, wanted, "A⁻¹", 1e4 * core.cond(c.plain) * norm(wanted));
    },
  ],
  expm: [
    [isSquare, (c) => norm(c.plain) < 20 && c.rows.every((scale, i) => scale * c.columns[i] === 1)],
    (c) => {
      const [forward, backward] = [c.a, c.a.negate()].map((a) => unscaled(c, core.expm(a)));
      close(
        forward.multiply(backward),
        forward.power(0),
        "e^A·e^−A",
        (c.scaled ? 1e3 : 3) * norm(forward) * norm(backward),
      );
    },
  ],
  lsmr: [
    [isReal],
    (c) => {
      const [{ a }, b] = [c, sideFor(c)];
      const { x, converged, message } = core.lsmr(a, b, { maxIterations: 200 });
      const unit = (cells) => cells.map((cell) => cell / (norm(cells) || 1));
      const columns = Matrix.from(a.transpose().toArray().map(unit));
      const fits = (r) => norm(columns.multiply(unit(r)), "infinity") <= 1.01e-10 || norm(r) <= 1.01e-10 * norm(b);
      const fitsExactly = () => {
        const [r, terms] = [
          exactResidual(a, x.toFlat(), b.toFlat()),
          a.map(Math.abs).multiply(x.toFlat().map(Math.abs)),
        ];
        // No x does better in a row that is met to the rounding of its terms.
        return fits(r) || fits(r.map((cell, i) => (Math.abs(cell) <= 16 * EPSILON * terms[i] ? 0 : cell)));
      };
      insist(
        converged
          ? fits(b.subtract(a.multiply(x)).toFlat()) || fitsExactly()
          : message && (c.scaled || !(core.cond(a) < 1e3)),
        "the verdict is not honest",
      );
    },
  ],
  preconditioners: [
    [isSquare, isReal, isWellConditioned],
    (c) => {
      const b = c.a.multiply(c.columns.map((scale, j) => (j + 1) / scale));
      const runs = [[core.gmres, core.incompleteLU]];
      if (core.isSymmetric(c.a) && core.isPositiveDefinite(c.a))
        runs.push([core.cg, core.incompleteCholesky], [core.cg, core.multigrid]);
      for (const [method, make] of runs) {
        const { converged, message } = method(c.a, b, { preconditioner: make(c.a), maxIterations: 200 });
        insist(converged || c.scaled || core.cond(c.plain) > 1e4, `${make.name}: ${message}`);
      }
    },
  ],
  spectra: [
    [isReal],
    ({ a, dice }) => {
      const count = dice.below(Math.min(a.rows, a.columns) + 1);
      const { U, values, V } = core.svds(a, { count });
      close(a.multiply(V), U.multiply(Matrix.diagonal(values)), "svds", norm(a));
      if (a.rows !== a.columns) return;
      // A pair must meet every row, which can be out of reach if the cells span more than the precision.
      const sizes = a.toFlat().map(Math.abs).filter(Boolean);
      const found = unless(
        core.ConvergenceError,
        () => Math.min(...sizes) < EPSILON * Math.max(...sizes),
        () =>
          (core.isSymmetric(a) ? core.eigsh : core.eigs)(a, { count, which: dice.pick(["largest", "smallest", 1]) }),
      );
      if (!found) return;
      const vectors = ComplexMatrix.from(found.vectors);
      close(
        ComplexMatrix.from(a).multiply(vectors),
        vectors.multiply(ComplexMatrix.diagonal(found.values)),
        "A·V",
        norm(a),
      );
    },
  ],
  iterative: [[isSquare, isReal], (c) => iteration(c.dice.pick(ITERATIONS))(c)],
  ...EQUATION_LAWS,
};

const ITERATIONS = ["cg", "minres", "bicgstab", "gmres", "gmres", "jacobi", "gaussSeidel"];

/** Checks one case, counts the laws that applied, and gives the faults. */
export function checkCase(c, counts) {
  return Object.entries(LAWS).flatMap(([name, [conditions, check]]) => {
    try {
      if (!conditions.every((holds) => holds(c))) return [];
      counts[name] = (counts[name] ?? 0) + 1;
      check(c);
      return [];
    } catch (error) {
      return [`${name}, ${c.family}, seed ${c.seed}: ${error.message}`];
    }
  });
}
