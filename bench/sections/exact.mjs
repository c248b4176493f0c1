import assert from "node:assert/strict";
import * as math from "mathjs";
import { Rational, RationalMatrix, det, inverse, lu } from "../../dist/index.js";
import { race, versus } from "../measure.mjs";
import { integers } from "../problems.mjs";

const fractions = (matrix) => matrix.toArray().map((row) => row.map((cell) => math.fraction(Number(cell))));

export const title = "Exact arithmetic, on integers to ±99";

export function* rows() {
  const [large, small] = [integers(100), integers(40)];
  const [theirLarge, theirSmall] = [large, small].map(fractions);
  const expected = lu(large).det();
  const isDeterminant = (value) => assert.ok(Rational.from(value).equals(expected));
  const isInverse = (rows) => assert.ok(small.multiply(RationalMatrix.from(rows)).equals(RationalMatrix.identity(40)));
  yield versus(
    "determinant 100",
    "mathjs",
    race({ run: () => det(large), check: isDeterminant }, { run: () => math.det(theirLarge), check: isDeterminant }),
    30,
  );
  yield versus(
    "inverse 40",
    "mathjs",
    race({ run: () => inverse(small), check: isInverse }, { run: () => math.inv(theirSmall), check: isInverse }),
    60,
  );
}
