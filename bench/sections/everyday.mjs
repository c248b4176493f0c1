import * as ml from "ml-matrix";
import * as np from "numpy-ts";
import * as core from "../../dist/index.js";
import { race, versus } from "../measure.mjs";

const { ComplexMatrix, Matrix } = core;
const X = Matrix.random(10_000, 100, { seed: 1 });
const Y = Matrix.random(10_000, 100, { seed: 2 });
const [nx, ny] = [X, Y].map((a) => np.array(a.toArray()));
const [mx, my] = [X, Y].map((a) => new ml.Matrix(a.toArray()));

const reduction = (name, ours, theirs, mls) => [
  [name, () => ours(X), () => theirs(nx), () => mls()],
  [`${name} of columns`, () => ours(X, "columns"), () => theirs(nx, 0), () => mls("column")],
  [`${name} of rows`, () => ours(X, "rows"), () => theirs(nx, 1), () => mls("row")],
];

function mlStack(rows, columns, top, left) {
  return new ml.Matrix(rows, columns).setSubMatrix(mx, 0, 0).setSubMatrix(my, top, left);
}

/** The work, and then our call, numpy-ts's and ml-matrix's. */
const RACES = [
  ["covariance", () => core.covariance(X), () => np.cov(nx, undefined, false), () => ml.covariance(mx)],
  ...reduction("sum", core.sum, np.sum, (by) => mx.sum(by)),
  ...reduction("mean", core.mean, np.mean, (by) => mx.mean(by)),
  ...reduction("max", core.max, np.amax, (by) => mx.max(by)),
  ...reduction("variance", core.variance, np.variance, (by) => mx.variance(by)),
  ["hstack", () => core.hstack([X, Y]), () => np.hstack([nx, ny]), () => mlStack(10_000, 200, 0, 100)],
  ["vstack", () => core.vstack([X, Y]), () => np.vstack([nx, ny]), () => mlStack(20_000, 100, 10_000, 0)],
];

const cellsOf = (result) => [result.toFlat?.() ?? result.tolist?.() ?? result.to1DArray?.() ?? result].flat(2);

function agreeing(name, wanted) {
  return (result) => {
    const cells = cellsOf(result);
    if (
      cells.length !== wanted.length ||
      !cells.every((cell, k) => Math.abs(cell - wanted[k]) <= 1e-9 * (1 + Math.abs(cell)))
    )
      throw new Error(`the results of ${name} differ: ${cells[0]} and ${wanted[0]}`);
  };
}

/** What no reduction or stack of ours can go below: WebAssembly reads only its own memory, and a result is a new array. */
function* besideCopies() {
  const [cells, both, chunk] = [X.toFloat64Array(), core.vstack([X, Y]).toFloat64Array(), new Float64Array(16_384)];
  const copyInChunks = () => {
    for (let from = 0; from < cells.length; from += chunk.length) chunk.set(cells.subarray(from, from + chunk.length));
  };
  yield versus("max", "copying the cells in chunks", race({ run: () => core.max(X) }, { run: copyInChunks }));
  yield versus(
    "vstack",
    "a copy of its result",
    race({ run: () => core.vstack([X, Y]) }, { run: () => new Float64Array(both) }),
    0.95,
  );
}

/** Work that has a short way, beside the same work where it cannot be taken. */
function* shortWays() {
  const z = ComplexMatrix.fromParts(Matrix.random(500, 500, { seed: 3 }), Matrix.random(500, 500, { seed: 4 }));
  const hermitian = z.add(z.conjugateTranspose());
  const [re, im] = [hermitian.real(), hermitian.imaginary()];
  const embedded = core.block([
    [re, im.negate()],
    [im, re],
  ]);
  yield versus(
    "Hermitian eigh 500",
    "its real form, 1000×1000",
    race({ run: () => core.eigh(hermitian) }, { run: () => core.eigh(embedded) }),
    2,
  );
  const full = Matrix.random(1000, 1000, { seed: 5 }).add(Matrix.identity(1000).scale(50));
  const b = full.column(0);
  for (const [name, keep] of [
    ["triangular", (i, j) => j <= i],
    ["tridiagonal", (i, j) => Math.abs(i - j) < 2],
  ]) {
    const a = full.map((cell, i, j) => (keep(i, j) ? cell : 0));
    yield versus(
      `${name} solve 1000`,
      "a full matrix",
      race({ run: () => core.solve(a, b) }, { run: () => core.solve(full, b) }),
      3,
    );
  }
}

export const title = "Everyday operations";

export function* rows() {
  for (const [name, ...calls] of RACES) {
    const wanted = cellsOf(calls[0]());
    // numpy-ts divides a variance by n.
    const biased = name.startsWith("variance") ? wanted.map((cell) => cell * (1 - wanted.length / 1e6)) : wanted;
    const checks = [wanted, biased, wanted].map((cells) => agreeing(name, cells));
    const [ours, numpy, mlMatrix] = race(
      ...calls.map((run, k) => ({ run, check: checks[k], free: (result) => result.dispose?.() })),
    );
    yield versus(name, "numpy-ts", [ours, numpy], 0.95);
    yield versus(name, "ml-matrix", [ours, mlMatrix], 1);
  }
  yield* besideCopies();
  yield* shortWays();
}
