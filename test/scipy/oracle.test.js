// Wherever NumPy or SciPy answers with a small residual, we answer too, and agree as closely as the condition allows.
import { execFileSync } from "node:child_process";
import * as core from "camelin";
import { expect, test } from "vitest";
import { complexPattern, grid, saddle, smallPattern } from "../../packages/core/test/sparse/patterns.js";
import { sweepCase } from "../../packages/core/test/sweep/families.js";
import { PERIODIC_FAMILIES, periodicCases } from "../../packages/core/test/systems/periodic.js";
import { WAYS, waysFor } from "../../packages/core/test/systems/ways.js";
import { ask, python } from "./ask.js";

const { ComplexMatrix, Matrix, SparseMatrix, cond, norm } = core;

const column = (cells) => ComplexMatrix.fromFlat(cells.length, 1, cells);
const cellsOf = (result) => result.toFlat?.() ?? [result].flat();
const side = ({ rows, constructor }) =>
  (constructor === ComplexMatrix ? ComplexMatrix : Matrix).fromFunction(rows, 1, (i) => Math.sin(i + 1));

const CASES = Array.from({ length: 6000 }, (_, k) => sweepCase(5_000_000 + k));
const PLAIN = CASES.map(({ plain }) => plain);
const SQUARE = PLAIN.filter((a) => a.rows === a.columns);
const SOUND = SQUARE.filter((a) => cond(a) < 1e12);
const REAL = PLAIN.filter((a) => a instanceof Matrix);
const HERMITIAN = SQUARE.filter((a) => core.isHermitian(a, 1e-15 * norm(a)));
/** No singular value is near the tolerance, so that both sides find one rank. */
const GAPPED = PLAIN.filter((a) => core.rank(a, { tolerance: 1e-5 }) === core.rank(a, { tolerance: 1e-13 }));
const SPARSE = [
  ...Array.from({ length: 1500 }, (_, seed) => smallPattern(seed, 40).a),
  ...[grid([20, 20]), grid([8, 8, 8], 1.3), grid([20, 20], 4, 3), saddle(15)],
].filter((a) => cond(a.toDense()) < 1e12);

const COMPLEX_SPARSE = Array.from({ length: 1000 }, (_, seed) => complexPattern(seed, 40)).filter(
  (a) => cond(a.toDense()) < 1e12,
);
/** Tall and wide, of full rank or not. */
const OBLONG = Array.from({ length: 900 }, (_, seed) => {
  const a = seed % 3 ? smallPattern(seed, 40).a : complexPattern(seed, 40);
  const part = a.slice([], [0, Math.ceil(0.7 * a.columns)]);
  const tall = seed % 5 ? part : core.hstack([part, part.slice([], [0, 1])]);
  return seed % 2 ? tall : tall.transpose();
});

/** Large enough that the eigensolvers iterate, and that multigrid has levels. */
const LARGE = Array.from({ length: 1200 }, (_, seed) => smallPattern(seed, 220).a)
  .filter((a) => a.rows > 110)
  .slice(0, 500);
const SYMMETRIC = LARGE.map((a) => a.add(a.transpose()));
const DEFINITE = SYMMETRIC.map((a) => a.add(SparseMatrix.identity(a.rows).scale(1.1 * norm(a, "infinity"))));
const INDEFINITE = SPARSE.map((a) => a.add(a.transpose())).filter((a) => cond(a.toDense()) < 1e4);
const denseCondition = (a) => cond(a.toDense());

/** An iteration that must converge. Its tolerance of 1e-12 is 5000ε. */
const iterated = (method, make) => (a, b, damping) => {
  const { x, converged } = method(a, b, { tolerance: 1e-12, damping, preconditioner: make?.(a) });
  expect(converged).toBe(true);
  return x;
};

/** Our eigenvalues in the order of theirs, each taking the nearest that is left. */
function paired(ours, theirs) {
  const left = [...ours];
  return theirs.map((value) => left.sort((x, y) => y.subtract(value).abs() - x.subtract(value).abs()).pop());
}

const TABLES = PLAIN.filter((a) => a.rows > 2 && a.columns > 1);
const VARYING = TABLES.filter((a) => core.min(core.variance(a, "columns")) > 1e-4 * norm(a) ** 2);
/** Away from the negative real axis, where the root and the logarithm jump. */
const OFF_CUT = SOUND.filter(
  (a) => cond(a) < 1e3 && core.eig(a).values.every(({ re, im }) => re > 0 || Math.abs(im) > -0.1 * re),
);
const none = () => [];
const weightsFor = (a) => a.column(0).map((_, i) => 1 + (i % 3) * i);
const adjoint = (a) => a.conjugateTranspose?.() ?? a.transpose();
const along = (reduce) => (a) => [undefined, "columns", "rows"].flatMap((axis) => reduce(a, axis));
const eigenCondition = (a) => (core.isZero(a) ? 1 : cond(core.eig(a).vectors));

function rearranged(a) {
  const turned = [core.vstack([a.slice([1]), a.row(0)]), core.hstack([a.slice([], [-1]), a.slice([], [0, -1])])];
  const part = a.addToRows(a.row(0)).addToColumns(a.column(0)).scaleColumns(a.row(0)).scaleRows(a.column(0));
  return core
    .block([[a, a.scale(2)], turned])
    .withBlock(1, 0, part)
    .reshape(2, -1)
    .transpose();
}

/** Penalties fix the first and last unknowns, and only the even ones have a mass. */
function supportedModes(a, count) {
  const stiffness = a.with(0, 0, 1e20 * norm(a)).with(a.rows - 1, a.rows - 1, 1e25 * norm(a));
  const mass = SparseMatrix.diagonal(a.diagonal().map((_, i) => 1 - (i % 2)));
  return core.eigsh(stiffness, { count, mass, which: "smallest" }).values;
}

function family(a, b) {
  const { x, nullSpace } = core.solutions(a, b, { tolerance: 1e-9 });
  return core.hstack([x, nullSpace.multiply(adjoint(nullSpace))]);
}

/** Where an answer can be small by cancellation, the size that its error is measured by. */
const SIZES = {
  ...Object.fromEntries(
    ["eig", "eigsh", "rightmost", "schur", "sum", "mean", "center", "polyfit"].map((name) => [name, (a) => norm(a)]),
  ),
  ...Object.fromEntries(
    ["variance", "covariance"].map((name) => [
      name,
      (a, theirs) => Math.sqrt(norm(theirs)) * norm(a) + 1e-16 * norm(a) ** 2,
    ]),
  ),
  ...Object.fromEntries(
    ["lstsq", "weighted", "qrSolve"].map((name) => [
      name,
      (a, theirs) => norm(theirs) + norm(core.pinv(a, { tolerance: 1e-9 })),
    ]),
  ),
  sparseFit: (a, theirs) => norm(theirs) + norm(core.pinv(a.toDense(), { tolerance: 1e-9 })),
  logm: (_, theirs) => 1 + norm(theirs),
};

/** For each function: its matrices, the further arguments, our call, and the factor by which rounding is magnified. */
const SUBJECTS = {
  ...Object.fromEntries(["sum", "mean", "variance"].map((name) => [name, [TABLES, none, along(core[name]), () => 1]])),
  ...Object.fromEntries(["min", "max"].map((name) => [name, [REAL, none, along(core[name]), () => 0]])),
  center: [TABLES, none, core.center, () => 1],
  covariance: [TABLES, none, core.covariance, () => 1],
  correlation: [VARYING, none, core.correlation, () => 1],
  blocks: [TABLES, none, rearranged, () => 1],
  vectors: [
    TABLES,
    none,
    (a) => [...core.outer(a.row(0), a.column(0)).toFlat(), core.dot(a.row(0), a.row(a.rows - 1))],
    () => 1,
  ],
  solutions: [
    GAPPED.filter((a) => core.min(core.variance(core.hstack([a, a.scale(-1)]), "rows")) > 1e-6),
    (a) => [a.multiply(side(a.transpose()))],
    family,
    () => 1e5,
  ],
  weighted: [
    GAPPED,
    (a) => [side(a), weightsFor(a)],
    (a, b, weights) => core.lstsq(a, b, { weights, tolerance: 1e-9 }).x,
    () => 1e5,
  ],
  polyfit: [
    REAL.filter((a) => a.rows > 2),
    (a) => [weightsFor(a)],
    (a, weights) =>
      core.polyfit(
        weights.map((_, i) => i - 2),
        a.column(0),
        2,
        { weights },
      ).x,
    () => 10,
  ],
  qrSolve: [PLAIN.filter((a) => cond(a) < 1e4), (a) => [side(a)], (a, b) => core.qr(a).solve(b), cond],
  generalized: [
    HERMITIAN,
    (a) => [a.constructor.from(Matrix.fromFunction(a.rows, a.rows, (i, j) => 0.5 ** Math.abs(i - j)))],
    (a, b) => core.eigh(a, b).values,
    () => 9,
  ],
  schur: [SQUARE, none, (a) => core.eig(core.schur(a).T).values, eigenCondition],
  polar: [PLAIN.filter((a) => cond(a) < 1e8), none, (a) => core.vstack(Object.values(core.polar(a))), cond],
  sqrtm: [OFF_CUT, none, core.sqrtm, (a) => 10 * cond(a)],
  logm: [OFF_CUT, none, core.logm, (a) => 10 * cond(a)],
  solve: [SOUND, (a) => [side(a)], core.solve, cond],
  sparse: [SPARSE, (a) => [side(a)], core.solve, denseCondition],
  complexSparse: [COMPLEX_SPARSE, (a) => [side(a)], core.solve, denseCondition],
  complexIteration: [
    COMPLEX_SPARSE.filter((a) => denseCondition(a) < 1e3),
    (a) => [side(a)],
    iterated(core.gmres, core.incompleteLU),
    (a) => 200 * denseCondition(a),
  ],
  sparseFit: [OBLONG, (a) => [side(a), weightsFor(a)], (a, b, weights) => core.lstsq(a, b, { weights }).x, () => 1e4],
  supported: [DEFINITE, () => [3], supportedModes, () => 1],
  rightmost: [
    LARGE,
    () => [3],
    (a, count) =>
      core
        .eigs(a, { count, which: "rightmost" })
        .values.map(({ re }) => re)
        .reverse(),
    () => 100,
  ],
  sparseCond: [SPARSE, none, (a) => [norm(a, "two"), cond(a)], denseCondition],
  inverse: [SOUND, () => [], core.inverse, cond],
  det: [SOUND, () => [], core.det, cond],
  svd: [CASES.map(({ a }) => a), () => [], (a) => core.svd(a).values, () => 1],
  eig: [SQUARE, () => [], (a) => core.eig(a).values, eigenCondition],
  eigh: [HERMITIAN, () => [], (a) => core.eigh(a).values, () => 1],
  cholesky: [HERMITIAN.filter((a) => cond(a) < 1e12), () => [], (a) => core.cholesky(a).L, cond],
  qr: [PLAIN.filter((a) => a.rows >= a.columns && cond(a) < 1e12), () => [], (a) => core.qr(a).R.diagonal(), cond],
  pinv: [GAPPED, () => [1e-9], (a, tolerance) => core.pinv(a, { tolerance }), () => 1e5],
  lstsq: [GAPPED, (a) => [side(a), 1e-9], (a, b, tolerance) => core.lstsq(a, b, { tolerance }).x, () => 1e5],
  expm: [SQUARE.filter((a) => norm(a) < 100), () => [], core.expm, (a) => 10 + 10 * norm(a)],
  eigsh: [SYMMETRIC, () => [3], (a, count) => core.eigsh(a, { count, which: "smallest" }).values, () => 1],
  eigs: [
    LARGE,
    () => [3],
    (a, count) =>
      core
        .eigs(a, { count })
        .values.map((value) => value.abs())
        .reverse(),
    () => 100,
  ],
  svds: [LARGE, () => [3], (a, count) => core.svds(a, { count }).values.reverse(), () => 1],
  minres: [INDEFINITE, (a) => [side(a)], iterated(core.minres), (a) => 200 * denseCondition(a)],
  lsmr: [LARGE, (a) => [side(a), norm(a) / 30], iterated(core.lsmr), () => 1000],
  multigrid: [DEFINITE, (a) => [side(a)], iterated(core.cg, core.multigrid), () => 30],
  incompleteCholesky: [DEFINITE, (a) => [side(a)], iterated(core.cg, core.incompleteCholesky), () => 30],
  incompleteLU: [
    SPARSE.filter((a) => denseCondition(a) < 1e3),
    (a) => [side(a)],
    iterated(core.gmres, core.incompleteLU),
    (a) => 200 * denseCondition(a),
  ],
};

test.each(Object.entries(SUBJECTS))("%s", (name, [matrices, more, call, magnification]) => {
  const answers = ask(matrices.map((a) => [name, [a, ...more(a)]]));
  const faults = matrices.flatMap((a, k) => {
    if (!answers[k]) return [];
    const result = cellsOf(call(a, ...more(a)));
    const [ours, theirs] = [name === "eig" || name === "schur" ? paired(result, answers[k]) : result, answers[k]].map(
      column,
    );
    const size = SIZES[name]?.(a, theirs) ?? norm(theirs);
    const error = norm(ours.subtract(theirs));
    return error === 0 || error <= 30 * a.rows * Number.EPSILON * magnification(a) * size
      ? []
      : [`off by ${error / size} for ${a}`];
  });
  expect(faults).toEqual([]);
  expect(answers.filter(Boolean).length).toBeGreaterThan(300);
});

test("every way to factor gives the solution and the determinant that NumPy's QR does", () => {
  const periodic = PERIODIC_FAMILIES.flatMap((family) => periodicCases(family, 10, 180).map(({ a }) => a));
  const matrices = [...SOUND, ...periodic];
  const [answers, counts] = [ask(matrices.map((a) => ["factored", [a, side(a)]])), {}];
  const faults = matrices.flatMap((given, k) => {
    const a = given.toDense?.() ?? given;
    const allowed = 30 * a.rows * Number.EPSILON * cond(a);
    return (answers[k] ? [...waysFor(a)] : []).flatMap(([name, factors]) => {
      counts[name] = (counts[name] ?? 0) + 1;
      const [x, [sign, log]] = [column(answers[k].slice(0, -2)), answers[k].slice(-2)];
      const found = factors.logDet?.() ?? { sign, log: log.re };
      const errors = [
        norm(x.subtract(factors.solve(side(a)))) / norm(x),
        core.Complex.from(sign).subtract(found.sign).abs(),
        found.log - log.re,
      ];
      return errors.every((error) => Math.abs(error) <= allowed) ? [] : [`${name} is off by ${errors} for ${a}`];
    });
  });
  expect(faults).toEqual([]);
  expect(Object.keys(WAYS).filter((name) => !(counts[name] > 100))).toEqual([]);
});

test("SciPy takes our compressed rows, and we take its compressed columns", () => {
  const a = SparseMatrix.from(Matrix.random(7, 9, { seed: 1 }).map((cell) => (cell > 0.6 ? cell : 0)));
  const script = `import json, sys, scipy.sparse as s
r = json.load(sys.stdin); c = s.csr_matrix((r["data"], r["indices"], r["indptr"]), (7, 9)).tocsc()
print(json.dumps({name: getattr(c, name).tolist() for name in r}))`;
  const input = JSON.stringify(a.toCSR(), (_, value) => (ArrayBuffer.isView(value) ? [...value] : value));
  expect(SparseMatrix.fromCSC(7, 9, JSON.parse(execFileSync(python, ["-c", script], { input })))).toEqual(a);
});
