import { inspect } from "node:util";
import { ArgumentError, ShapeError } from "camelin";
import * as g from "camelin/vectorreal";
import fc from "fast-check";
import { quat } from "gl-matrix";
import * as three from "three";
import { expect, test } from "vitest";
import { ORDERS, angles, between, check, directions, expectClose, points, turns } from "./arbitrary.js";

const { Quaternion, X, Y, Z } = g;
const theirs = (q) => new three.Quaternion(...q);

function expectSame(a, b, tolerance = 4e-15) {
  expect(a.angle_to(b)).toBeLessThanOrEqual(tolerance);
}

test("a turn does what its matrix does, and turns follow one another as matrices do", () => {
  check(directions, angles, turns, points, (axis, angle, next, v) => {
    const q = Quaternion.from_axis_angle(axis, angle);
    expectClose(q.rotate(v), v.times(g.rotation_matrix(axis, angle)), 1e-14);
    expectClose(q.followed_by(next).rotate(v), next.to_matrix().point(q.rotate(v)), 1e-14);
    expectClose(q.followed_by(theirs(next)), theirs(next).multiply(theirs(q)), 1e-15);
    expectClose(q.followed_by(next.array()), quat.multiply([], next.array(), q.array()), 1e-15);
    expectSame(q.followed_by(q.inverse()), Quaternion.IDENTITY);
  });
});

test("a long chain keeps its length", () => {
  let q = Quaternion.IDENTITY;
  for (let k = 0; k < 100_000; k++) q = q.followed_by([0.1, 0.2, 0.3, 0.9]);
  expect(Math.hypot(...q)).toBeCloseTo(1, 14);
});

test("the matrix, and the axis and angle, give the turn back, at 0 and π too", () => {
  check(turns, (q) => {
    const m = q.to_matrix();
    for (const source of [
      m,
      m.array(),
      g.to_4x4(m),
      new three.Matrix3().setFromMatrix4(new three.Matrix4().fromArray(m.array())),
    ])
      expectSame(Quaternion.from_matrix(source), q);
    expectSame(Quaternion.from_axis_angle(...q.axis_angle()), q);
    expect(Quaternion.from(JSON.parse(JSON.stringify(q)))).toEqual(q);
  });
  expect(Quaternion.from_matrix(g.rotation_x(1e-200)).axis_angle()).toEqual([X, 1e-200]);
  expect(Quaternion.IDENTITY.axis_angle()).toEqual([Z, 0]);
});

test("a rotation that was printed to four decimals is taken as the nearest, and one further off is refused", () => {
  const printed = [
    [0.866, 0.5, 0],
    [-0.5, 0.866, 0],
    [0, 0, 1],
  ];
  for (const [axis, angle] of [
    Quaternion.from_matrix(printed).axis_angle(),
    g.axis_angle(g.MatrixReal.new_from_rows(printed)),
  ])
    expectClose([...axis, angle], [0, 0, 1, Math.atan2(0.5, 0.866)], 1e-15);
  check(turns, (q) =>
    expectSame(
      Quaternion.from_matrix(
        q
          .to_matrix()
          .array()
          .map((cell) => cell.toFixed(4)),
      ),
      q,
      1.1e-4,
    ),
  );
  const far = [
    [g.scaling(1.01), "0.017"],
    [g.scaling(1, 1, -1), "2.0"],
    [g.scaling(-1), "2.0"],
    [g.scaling(0), "1.7"],
  ];
  for (const [matrix, distance] of far) expect(() => Quaternion.from_matrix(matrix)).toThrow(`rotation is ${distance}`);
});

test.each(ORDERS)("Euler angles in the order %s give the turn back, at and beside gimbal lock", (order) => {
  const locks = order[0] === order[2] ? [0, Math.PI] : [-Math.PI / 2, Math.PI / 2];
  const offsets = [0, 1e-15, 1e-14, 1e-12, 1e-9, 1e-7, 1e-4, 1].flatMap((offset) => [offset, -offset]);
  check(angles, fc.constantFrom(...locks), fc.constantFrom(...offsets), angles, (first, lock, offset, third) => {
    const q = Quaternion.from_euler([first, lock + offset, third], order);
    const found = q.to_euler(order);
    expectSame(Quaternion.from_euler(found, order), q, 1e-14);
    expect(found.every((angle) => Math.abs(angle) <= Math.PI) && found[1] >= locks[0] && found[1] <= locks[1]).toBe(
      true,
    );
    if (offset === 0) expect(found[2]).toBe(0);
  });
});

test("Euler angles agree with three.js, whose own object brings its order", () => {
  check(
    fc.constantFrom(...ORDERS.filter((order) => /^(?!(.).\1)[A-Z]/.test(order))),
    between(-3, 3),
    between(-1.5, 1.5),
    between(-3, 3),
    (order, ...list) => {
      const euler = new three.Euler(...[..."XYZ"].map((axis) => list[order.indexOf(axis)]), order);
      const wanted = new three.Quaternion().setFromEuler(euler);
      for (const q of [Quaternion.from_euler(list, order), Quaternion.from_euler(euler)]) expectSame(q, wanted);
      expectClose(Quaternion.from(wanted).to_euler(order), list, 1e-13);
    },
  );
});

test("slerp goes the short way at a steady rate, also between equal, opposite and nearly equal ends", () => {
  check(
    turns,
    directions,
    fc.oneof(between(0, 3.1), fc.constantFrom(0, 1e-16, 1e-12, 1e-8, 1e-5)),
    between(-1, 2),
    fc.constantFrom(1, -1),
    (a, axis, angle, t, sign) => {
      const b = a
        .followed_by(Quaternion.from_axis_angle(axis, angle))
        .array()
        .map((part) => sign * part);
      expectSame(a.slerp(b, t), a.followed_by(Quaternion.from_axis_angle(axis, t * angle)), 1e-14);
      expectSame(a.slerp(b, t), theirs(a).slerp(theirs(b), t), 1e-4);
      expect([a.slerp(b, 0), a.slerp(b, 1).angle_to(b)]).toEqual([a, expect.closeTo(0, 15)]);
    },
  );
});

test("between turns one direction into another, opposite ones too", () => {
  check(directions, directions, fc.constantFrom(1, 1e-9, 0), (a, b, share) => {
    const goal = a.negated().lerp(b, share);
    expectClose(Quaternion.between(a, goal).rotate(a.norm()), goal.norm(), 1e-14);
  });
});

test("bad input is refused, and a quaternion prints and compares by its parts", () => {
  const calls = [
    () => new Quaternion(0, 0, 0, 0),
    () => new Quaternion(0, 0, 1),
    () => Quaternion.from([NaN, 0, 0, 1]),
    () => Quaternion.IDENTITY.slerp([1, 0, 0, 0]),
    ...["XXY", "xYz", "XY", 3].map((order) => () => Quaternion.from_euler(Y, order)),
  ];
  for (const call of calls) expect(call).toThrow(ArgumentError);
  for (const source of [X, [1, 2, 3], "1234", undefined]) expect(() => Quaternion.from(source)).toThrow(ShapeError);
  expect(inspect(new Quaternion(0, -0, 3e200, 4e200))).toMatch(/^Quaternion\(0, 0, 0.6\d*, 0.[78]\d*\)$/);
  expect(() => structuredClone(Quaternion.IDENTITY)).toThrow(/toJSON/);
});
