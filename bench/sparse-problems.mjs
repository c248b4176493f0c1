// The sparse problems, by the same names as in peers/problems.py.
import { readFileSync } from "node:fs";
import { SparseMatrix } from "../dist/index.js";
import { parseMatrix } from "../dist/parsers.js";

function* laplacian(sides, n) {
  for (let k = 0; k < n; k++) {
    yield [k, k, 2 * sides.length];
    for (let axis = 0, step = 1; axis < sides.length; step *= sides[axis++]) {
      if (Math.floor(k / step) % sides[axis] === 0) continue;
      yield [k, k - step, -1];
      yield [k - step, k, -1];
    }
  }
}

/** The matrix in a Matrix Market file, or Poisson's on a grid such as "300×300". */
export function sparseProblem(name) {
  if (name.endsWith(".mtx")) return parseMatrix(readFileSync(name), { type: "sparse" });
  const sides = name.split("×").map(Number);
  const n = sides.reduce((product, side) => product * side);
  return SparseMatrix.fromTriplets(n, n, laplacian(sides, n));
}
