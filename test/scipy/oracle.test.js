// Wherever NumPy or SciPy answers with a small residual, we answer too, and agree as closely as the condition allows.
import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import * as core from "camelin";
import { expect, test } from "vitest";
import { grid, saddle, smallPattern } from "../../packages/core/test/sparse/patterns.js";
import { sweepCase } from "../../packages/core/test/sweep/families.js";

const { ComplexMatrix, Matrix, SparseMatrix, cond, norm } = core;

const python = ["python3", "/usr/bin/python3"].find((name) => spawnSync(name, ["-c", "import scipy"]).status === 0);
if (!python) throw new Error("these tests need a python3 with NumPy and SciPy");

function ask(calls) {
  const script = fileURLToPath(new URL("oracle.py", import.meta.url));
  return JSON.parse(execFileSync(python, [script], { input: JSON.stringify(calls), maxBuffer: 2 ** 28 }));
}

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
const GAPPED = REAL.filter((a) => core.rank(a, { tolerance: 1e-5 }) === core.rank(a, { tolerance: 1e-13 }));
const SPARSE = [
  ...Array.from({ length: 1500 }, (_, seed) => smallPattern(seed, 40).a),
  ...[grid([20, 20]), grid([8, 8, 8], 1.3), grid([20, 20], 4, 3), saddle(15)],
].filter((a) => cond(a.toDense()) < 1e12);

/** Large enough that the eigensolvers iterate, and that multigrid has levels. */
const LARGE = Array.from({ length: 1000 }, (_, seed) => smallPattern(seed, 220).a)
  .filter((a) => a.rows > 110)
  .slice(0, 400);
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

/** For each function: its matrices, the further arguments, our call, and the factor by which rounding is magnified. */
const SUBJECTS = {
  solve: [SOUND, (a) => [side(a)], core.solve, cond],
  sparse: [SPARSE, (a) => [side(a)], core.solve, denseCondition],
  inverse: [SOUND, () => [], core.inverse, cond],
  det: [SOUND, () => [], core.det, cond],
  svd: [CASES.map(({ a }) => a).filter((a) => a instanceof Matrix), () => [], (a) => core.svd(a).values, () => 1],
  eig: [SQUARE, () => [], (a) => core.eig(a).values, (a) => (core.isZero(a) ? 1 : cond(core.eig(a).vectors))],
  eigh: [HERMITIAN, () => [], (a) => core.eigh(a).values, () => 1],
  cholesky: [HERMITIAN.filter((a) => cond(a) < 1e12), () => [], (a) => core.cholesky(a).L, cond],
  qr: [REAL.filter((a) => a.rows >= a.columns && cond(a) < 1e12), () => [], (a) => core.qr(a).R.diagonal(), cond],
  pinv: [GAPPED, () => [1e-9], (a, tolerance) => core.pinv(a, { tolerance }), () => 1e5],
  lstsq: [GAPPED, (a) => [side(a), 1e-9], (a, b, tolerance) => core.lstsq(a, b, { tolerance }).x, () => 1e5],
  expm: [REAL.filter((a) => a.rows === a.columns && norm(a) < 100), () => [], core.expm, (a) => 10 + 10 * norm(a)],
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
    const [ours, theirs] = [name === "eig" ? paired(result, answers[k]) : result, answers[k]].map(column);
    const size =
      name === "eig" || name === "eigsh"
        ? norm(a)
        : name === "lstsq"
          ? norm(theirs) + norm(core.pinv(a, { tolerance: 1e-9 }))
          : norm(theirs);
    const error = norm(ours.subtract(theirs));
    return error === 0 || error <= 30 * a.rows * Number.EPSILON * magnification(a) * size
      ? []
      : [`off by ${error / size} for ${a}`];
  });
  expect(faults).toEqual([]);
  expect(answers.filter(Boolean).length).toBeGreaterThan(300);
});

test("SciPy takes our compressed rows, and we take its compressed columns", () => {
  const a = SparseMatrix.from(Matrix.random(7, 9, { seed: 1 }).map((cell) => (cell > 0.6 ? cell : 0)));
  const script = `import json, sys, scipy.sparse as s
r = json.load(sys.stdin); c = s.csr_matrix((r["data"], r["indices"], r["indptr"]), (7, 9)).tocsc()
print(json.dumps({name: getattr(c, name).tolist() for name in r}))`;
  const input = JSON.stringify(a.toCSR(), (_, value) => (ArrayBuffer.isView(value) ? [...value] : value));
  expect(SparseMatrix.fromCSC(7, 9, JSON.parse(execFileSync(python, ["-c", script], { input })))).toEqual(a);
});
