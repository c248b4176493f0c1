import * as ml from "ml-matrix";
import { Matrix, inverse } from "../../dist/index.js";
import { MatrixReal } from "../../dist/matrixreal.js";
import { race, versus } from "../measure.mjs";
import { assertClose, random } from "../problems.mjs";

const CALLS = 10_000;
const core = Array.from({ length: 17 }, (_, seed) => random(4, 4, seed));
const facade = core.map((matrix) => MatrixReal.new_from_matrix(matrix));
const theirs = core.map((matrix) => new ml.Matrix(matrix.toArray()));

/** Each result is kept for a while, so that none can be optimized away. */
function repeated(inputs, call, read, check) {
  const results = new Array(16);
  const run = () => {
    for (let k = 0; k < CALLS; k++) results[k & 15] = call(inputs[k & 15], inputs[(k & 15) + 1]);
  };
  return { run, check: () => results.forEach((result, k) => check(Matrix.from(read(result)), core[k], core[k + 1])) };
}

const isProduct = (c, a, b) =>
  assertClose(
    c,
    a.map((_, i, j) => a.row(i).reduce((sum, cell, p) => sum + cell * b.get(p, j), 0)),
  );
const isInverse = (x, a) => assertClose(a.multiply(x), Matrix.identity(4));

export const title = "4×4, for one call";

export function* rows() {
  const races = [
    ["product", isProduct, (a, b) => a.multiply(b), (a, b) => a.multiply(b), (a, b) => a.mmul(b)],
    ["inverse", isInverse, (a) => inverse(a), (a) => a.inverse(), (a) => ml.inverse(a)],
  ];
  for (const [name, check, ofCore, ofFacade, ofTheirs] of races) {
    const [first, second, peer] = race(
      repeated(core, ofCore, (result) => result, check),
      repeated(facade, ofFacade, (result) => result.to_array(), check),
      repeated(theirs, ofTheirs, (result) => result.to2DArray(), check),
    ).map((ms) => ms / CALLS);
    yield versus(`${name}, core`, "ml-matrix", [first, peer], 3);
    yield versus(`${name}, MatrixReal`, "ml-matrix", [second, peer], 3);
  }
}
