import assert from "node:assert/strict";
import { ComplexMatrix, Matrix, backwardError, det, factorize, ldl, lu, solve } from "../../dist/index.js";
import { duration, figure, pythonWith, race } from "../measure.mjs";
import { assertClose, random } from "../problems.mjs";
import { sparseProblem } from "../sparse-problems.mjs";

const ORDER = 400;
const TURNS = 7;
const GRID = "200×200";

export const title = "Factorizations beside one another, on one thread";

function row(work, beside, [ours, theirs], goal) {
  const cells = {
    work,
    beside,
    Camelin: duration(ours),
    other: duration(theirs),
    "times as long": figure(ours / theirs),
  };
  return { cells: { ...cells, goal }, met: ours / theirs <= goal };
}

const solving = (a, b, run) => ({ run, check: (x) => assert.ok(backwardError(a, x, b) < 1e-13) });

function* denseRows() {
  const a = random(ORDER);
  // Scaled so that the determinant is within the range of floats.
  const z = ComplexMatrix.fromParts(a, random(ORDER, ORDER, 2)).scale(0.1);
  const b = ComplexMatrix.from(random(ORDER, 1, 3));
  const symmetric = a.add(a.transpose());
  const definite = symmetric.add(Matrix.identity(ORDER).scale(ORDER));
  const eliminating = (options) => ({
    run: () => lu(a, options),
    check: ({ P, L, U }) => assertClose(L.multiply(U), P.multiply(a)),
  });
  const ldlOf = (matrix) => ({
    run: () => ldl(matrix),
    check: ({ L, D }) => assertClose(L.multiply(D).multiply(L.transpose()), matrix),
  });
  const isDeterminant = (value) =>
    assert.ok(
      value
        .divide(lu(z, { pivoting: "complete" }).det())
        .subtract(1)
        .abs() < 1e-9,
    );
  for (const [work, contender, goal] of [
    ["complex `det`", { run: () => det(z), check: isDeterminant }, 6],
    ["complex `solve`", solving(z, b, () => solve(z, b)), 6],
    ["`ldl`, definite", ldlOf(definite), 2],
    ["`ldl`, indefinite", ldlOf(symmetric), 2],
    ["`lu` without pivoting", eliminating({ pivoting: "none" }), 2],
  ])
    yield row(`${work}, ${ORDER}`, "real `lu`", race(contender, eliminating()), goal);
}

function* keptRows(python) {
  const a = sparseProblem(GRID);
  const b = Float64Array.from(random(a.rows, 1).toFlat());
  for (const [name, factor] of Object.entries({ factorize, lu })) {
    const factors = factor(a);
    const contenders = [false, undefined].map((refine) => solving(a, b, () => factors.solve(b, { refine })));
    // The two sides run in different processes, so they take turns, and the turn with the median ratio counts.
    const turns = Array.from({ length: TURNS }, () => [
      ...race(...contenders),
      python("superlu.py", [GRID, "MMD_AT_PLUS_A", "kept"]),
    ]);
    const typical = (k) =>
      turns.map((turn) => [turn[k], turn[2]]).sort((p, q) => p[0] / p[1] - q[0] / q[1])[TURNS >> 1];
    yield row(`\`${name}(S).solve\`, \`refine: false\`, ${GRID}`, "`splu(S).solve`", typical(0), 1.2);
    yield row(`\`${name}(S).solve\`, ${GRID}`, "`splu(S).solve`", typical(1), 3);
  }
}

export function* rows() {
  const python = pythonWith("scipy");
  yield* denseRows();
  if (python) yield* keptRows(python);
}
