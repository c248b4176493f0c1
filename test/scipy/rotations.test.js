// Rotations beside SciPy's `Rotation`.
import { Matrix } from "camelin";
import { Quaternion, Transform, align_points } from "camelin/vectorreal/pure";
import { expect, test } from "vitest";
import { ORDERS, expectClose } from "../../packages/vectorreal/test/arbitrary.js";
import { ask } from "./ask.js";

const draw = (rows, columns, seed) => Matrix.random(rows, columns, { seed, min: -4, max: 4 }).toArray();
const turn = (seed) => Quaternion.from(draw(1, 4, seed)[0]);
const rowsOf = (t) => Matrix.fromFlat(4, 4, (t.to_matrix?.() ?? t).array()).slice([0, 3], [0, 3]);

/** For each function, the arguments of case k, and our answer. */
const SUBJECTS = {
  from_euler: [
    (k) => [draw(1, 3, k)[0], ORDERS[k % 24]],
    (...given) => rowsOf(Quaternion.from_euler(...given)).toFlat(),
  ],
  to_euler: [(k) => [turn(k), ORDERS[k % 24]], (q, order) => q.to_euler(order)],
  axis_angle: [(k) => [turn(k)], (q) => q.axis_angle().reduce((axis, angle) => axis.times(angle))],
  followed_by: [(k) => [turn(k), turn(k + 1)], (a, b) => rowsOf(a.followed_by(b)).toFlat()],
  slerp: [(k) => [turn(k), turn(k + 1), (k % 11) / 10], (a, b, t) => rowsOf(a.slerp(b, t)).toFlat()],
  from_matrix: [
    (k) => [
      rowsOf(turn(k))
        .map((cell) => Number(cell.toFixed(4)))
        .toArray(),
    ],
    (rows) => rowsOf(Quaternion.from_matrix(rows)).toFlat(),
  ],
  align_points: [
    (k) => [
      draw(3 + (k % 9), 3, k),
      draw(3 + (k % 9), 3, k + 1),
      k % 2 ? draw(1, 3 + (k % 9), k + 2)[0].map((x) => 2 ** x) : null,
    ],
    (from, to, weights, { transform, rmsd } = align_points(from, to, weights && { weights })) => [
      ...rowsOf(transform).toFlat(),
      rmsd,
    ],
  ],
};

test.each(Object.entries(SUBJECTS))("%s", (name, [make, call]) => {
  const cases = Array.from({ length: 1200 }, (_, k) => make(k));
  const answers = ask(cases.map((given) => [name, given]));
  expect(answers.filter(Boolean)).toHaveLength(cases.length);
  cases.forEach((given, k) =>
    expectClose(
      call(...given),
      answers[k].map(({ re }) => re),
      1e-12,
    ),
  );
});

test("no search finds a nearer pose than decompose does", () => {
  const flattened = ([a, b]) => [a, b, a.map((cell, j) => 0.7 * cell - b[j])];
  const symmetric = (rows) => rows.map((row, i) => row.map((cell, j) => Math.round((cell + rows[j][i]) / 3)));
  const cases = Array.from({ length: 300 }, (_, k) => [(rows) => rows, flattened, symmetric][k % 3](draw(3, 3, k)));
  const answers = ask(cases.map((rows) => ["pose_distance", [rows]]));
  cases.forEach((rows, k) => {
    const t = Transform.from(rows);
    const cells = Transform.compose(t.decompose({ nearest: true })).array();
    const distance = Math.hypot(...t.array().map((cell, at) => cell - cells[at]));
    expect(distance, JSON.stringify(rows)).toBeLessThanOrEqual(answers[k][0].re + 1e-6);
  });
});
