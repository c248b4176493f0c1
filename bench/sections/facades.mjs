import assert from "node:assert/strict";
import { vec3 } from "gl-matrix";
import { MatrixReal } from "../../dist/matrixreal.js";
import { MM, Num } from "../../dist/raku.js";
import { vector } from "../../dist/vectorreal.js";
import { race, versus } from "../measure.mjs";
import { assertClose, random } from "../problems.mjs";

function fillFacade(n) {
  const matrix = new MatrixReal(n, n);
  for (let i = 1; i <= n; i++) for (let j = 1; j <= n; j++) matrix.assign(i, j, i + j / 2);
  let sum = 0;
  for (let i = 1; i <= n; i++) for (let j = 1; j <= n; j++) sum += matrix.element(i, j);
  return sum;
}

function fillArray(n) {
  const cells = new Float64Array(n * n);
  for (let i = 1; i <= n; i++) for (let j = 1; j <= n; j++) cells[(i - 1) * n + j - 1] = i + j / 2;
  let sum = 0;
  for (let i = 1; i <= n; i++) for (let j = 1; j <= n; j++) sum += cells[(i - 1) * n + j - 1];
  return sum;
}

/** Fills as many cells in all as one matrix of order 1000 has. */
function filling(fill, n) {
  const run = () => Array.from({ length: (1000 / n) ** 2 }, () => fill(n));
  return { run, check: (sums) => assert.equal(sums[0], 0.75 * n * n * (n + 1)) };
}

const ROUNDS = 1_000_000;
const points = random(1026, 3).toArray();
const [vectors, arrays] = [points.map((point) => vector(point)), points.map((point) => Float64Array.from(point))];

function ourRounds() {
  let sum = 0;
  for (let k = 0; k < ROUNDS; k++)
    sum += vectors[k & 1023]
      .cross(vectors[(k & 1023) + 1])
      .norm()
      .dot(vectors[(k & 1023) + 2]);
  return sum;
}

function theirRounds() {
  const scratch = new Float64Array(3);
  let sum = 0;
  for (let k = 0; k < ROUNDS; k++)
    sum += vec3.dot(
      vec3.normalize(scratch, vec3.cross(scratch, arrays[k & 1023], arrays[(k & 1023) + 1])),
      arrays[(k & 1023) + 2],
    );
  return sum;
}

export const title = "What the facades cost";

export function* rows() {
  const [large, bare, small] = race(filling(fillFacade, 1000), filling(fillArray, 1000), filling(fillFacade, 250));
  yield versus("`assign` and `element`, 1000×1000", "a bare `Float64Array`", [large, bare], 0.1);
  yield versus("`assign` and `element`, 1000×1000", "sixteen of 250×250", [large, small], 0.5);

  const total = theirRounds();
  const check = (sum) => assert.ok(Math.abs(sum - total) < 1e-6);
  yield versus(
    "a million of cross, norm and dot",
    "gl-matrix",
    race({ run: ourRounds, check }, { run: theirRounds, check }),
    1,
  );

  const a = random(300);
  const nums = MM(a.toArray().map((row) => row.map(Num)));
  const square = a.multiply(a);
  const ours = { run: () => nums.dotProduct(nums), check: (result) => assertClose(result.toCore(), square) };
  yield versus(
    "`dot-product` of Nums, 300×300",
    "the core",
    race(ours, { run: () => a.multiply(a), check: (result) => assertClose(result, square) }),
    0.5,
  );
}
