import { ArgumentError, CamelinError } from "camelin";
import { MatrixReal } from "camelin/matrixreal";
import * as pure from "camelin/vectorreal/pure";
import * as g from "camelin/vectorreal";
import fc from "fast-check";
import { mat4, vec3 } from "gl-matrix";
import { describe, expect, test } from "vitest";
import { angles, between, check, directions, expectClose, points } from "./arbitrary.js";

const { O, X, Y, Z, VectorReal, vector } = g;
function expectRotation(r) {
  expectClose(r.times(r.transposed()).as_list(), r.shadow().one().as_list(), 1e-14);
  expect(r.det()).toBeCloseTo(1, 13);
}

describe("vectors", () => {
  test("come from lists and objects, and spread", () => {
    for (const source of [[1, 2, 3], Float32Array.of(1, 2, 3), { x: 1, y: 2, z: 3 }, vector(1, 2, 3)])
      expect([...vector(source)]).toEqual([1, 2, 3]);
    expect(pure.VectorReal).toBe(VectorReal);
  });

  test("angle is accurate at both ends and at any scale", () => {
    expect(X.angle(vector(1, 1e-9, 0))).toBe(1e-9);
    expect(X.angle(vector(-1, 1e-9, 0))).toBeCloseTo(Math.PI - 1e-9, 14);
    for (const s of [5e-324, 1e-200, 1e200, 1.7e308])
      expect(vector(s, s, 0).angle(vector(s, 0, 0))).toBeCloseTo(Math.PI / 4, 14);
  });

  test("project, reflect, lerp, distance and is_close", () => {
    const v = vector(3, 4, 5);
    expect([v.project(Y.times(7)), v.reflect(Z.times(2)), v.lerp(O, 0.5)].map((result) => [...result])).toEqual([
      [0, 4, 0],
      [3, 4, -5],
      [1.5, 2, 2.5],
    ]);
    expect([v.distance(Z.times(5)), v.is_close(v.times(1 + 1e-12)), v.is_close(v.times(1.001)), O.is_close(O)]).toEqual(
      [5, true, false, true],
    );
  });

  test("FORMAT sets the text", () => {
    const kept = VectorReal.FORMAT;
    VectorReal.FORMAT = "<%g,%g,%g>";
    expect(`${X.negated()}`).toBe("<-1,0,0>");
    VectorReal.FORMAT = kept;
  });

  test("count as rows beside matrices, and convert to a subclass", () => {
    class Mine extends MatrixReal {}
    expect(g.perl`${X.vector2matrix_col(Mine)} * ${Y}`).toSatisfy((m) => m instanceof Mine && m.element(1, 2) === 1);
  });

  test.each(["vector2matrix_row", "vector2matrix_col"])("%s refuses what is no class", (method) => {
    for (const type of [2, "Math::MatrixReal", null, {}])
      expect(() => X[method](type)).toThrow(
        expect.objectContaining({
          name: "ArgumentError",
          message: expect.stringContaining("a subclass of MatrixReal"),
        }),
      );
  });
});

describe("planes", () => {
  const floor = g.plane([0, 0, 2], [1, 0, 2], [0, 1, 2]);

  test("give signed distances and meet rays", () => {
    expect([g.signed_distance(floor, [5, 5, 7]), g.signed_distance([Z.times(2), 4], O)]).toEqual([5, -2]);
    expectClose(g.ray_intersection(floor, O, [1, 0, 1]), [2, 0, 2], 1e-15);
    expect([X, Z.negated()].map((heading) => g.ray_intersection(floor, O, heading))).toEqual([undefined, undefined]);
  });

  test.each([1e-200, 1e200])("work at a scale of %d", (s) =>
    expect([...g.plane(O, X.times(s), Y.times(s))[0]]).toEqual([0, 0, 1]),
  );
});

describe("rotations", () => {
  test("are right-handed", () => {
    for (const [from, turn, to] of [
      [X, g.rotation_z, Y],
      [Y, g.rotation_x, Z],
      [Z, g.rotation_y, X],
    ])
      expectClose(from.times(turn(Math.PI / 2)), to, 1e-15);
  });

  test("are orthogonal with determinant 1, and give their axis and angle back", () => {
    check(directions, angles, (axis, angle) => {
      const r = g.rotation_matrix(axis, angle);
      expectRotation(r);
      expectClose(g.rotation_matrix(...g.axis_angle(r)).as_list(), r.as_list(), 1e-14);
    });
  });

  test("take one direction to another, also when they are equal or opposite", () => {
    check(
      directions,
      directions,
      fc.constantFrom(-3, 0, 1),
      fc.constantFrom(0, 1e-16, 1e-12, 1e-8, 1),
      (a, b, along, off) => {
        const to = along === 0 ? b : a.times(along).plus(b.times(off));
        fc.pre(to.length() > 0);
        const r = g.rotation_between(a, to);
        expectRotation(r);
        expectClose(a.norm().times(r), to.norm(), 1e-14);
      },
    );
  });
});

describe("transforms equal gl-matrix's", () => {
  const same = (ours, make, ...args) => expectClose(g.to_float32(ours), make(mat4.create(), ...args), 2 ** -22);

  test("translation, scaling and rotation", () => {
    check(directions, angles, (v, angle) => {
      same(g.translation(v), mat4.fromTranslation, [...v]);
      same(g.scaling(...v), mat4.fromScaling, [...v]);
      same(g.to_4x4(g.rotation_matrix(v, angle)), mat4.fromRotation, angle, [...v]);
    });
  });

  test("cameras, and what they do to points and directions", () => {
    check(
      points,
      directions,
      directions,
      between(0.1, 3),
      between(0.01, 1),
      fc.constantFrom(2, 1000, Infinity),
      (eye, sight, up, fovy, near, far) => {
        fc.pre(sight.norm().cross(up.norm()).length() > 0.01);
        const [view, lens] = [g.look_at(eye, eye.plus(sight), up), g.perspective(fovy, 1.5, near, far)];
        same(view, mat4.lookAt, [...eye], [...eye.plus(sight)], [...up]);
        same(lens, mat4.perspective, fovy, 1.5, near, far);
        same(g.orthographic(-near, 2, -3, fovy, near, 9), mat4.ortho, -near, 2, -3, fovy, near, 9);
        const point = eye.plus(sight).plus(up.norm().times(0.01));
        expectClose(
          g.transform_point(point, view.times(lens)),
          vec3.transformMat4([], [...point], mat4.multiply([], lens.as_list(), view.as_list())),
          1e-11,
        );
        expectClose(g.transform_direction(sight.norm(), view), [0, 0, -1], 1e-12);
      },
    );
  });
});

test.each([
  [() => vector(1, 2), /3 components/],
  [() => vector([1, 2, 3, 4]), /3 components/],
  [() => new VectorReal(1, 2, 3, 4), /3 components/],
  [() => vector(1, "2 m", 3), /not a number/],
  [() => vector({ x: 1, y: NaN, z: 3 }), /not a number/],
  [() => X.dot(null), /non-vector argument for '\.'/],
  [() => X.cross(null), /non-vector argument for 'x'/],
  [() => X.angle(O), /zero vector/],
  [() => g.plane(O, [0.1, 0.2, 0.3], [0.3, 0.6, 0.9]), /one line/],
  [() => g.rotation_matrix(O, 1), /axis is the zero/],
  [() => g.rotation_x(NaN), /angle/],
  [() => g.look_at(X, X, Y), /eye is at its target/],
  [() => g.look_at(Y, O, Y), /parallel/],
  [() => g.perspective(60, 1, 1, 2), /radians/],
  [() => g.perspective(1, 1, 0, 2), /near/],
  [() => g.orthographic(1, 1, 0, 1, 0, 1), /volume/],
  [() => g.transform_point(X, g.perspective(1, 1, 1, 2)), /plane of the eye/],
  [() => g.to_float32(new MatrixReal(2, 2)), /4×4/],
])("%s is refused", (call, message) => {
  expect(call).toThrow(message);
  expect(call).toThrow(CamelinError);
});

test("axis_angle refuses a mirror", () => expect(() => g.axis_angle(g.scaling(1, 1, -1))).toThrow(ArgumentError));
