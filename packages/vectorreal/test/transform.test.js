import { ArgumentError, Matrix, RationalMatrix, ShapeError, SingularMatrixError, det, inverse } from "camelin";
import * as g from "camelin/vectorreal";
import fc from "fast-check";
import { mat3, mat4 } from "gl-matrix";
import * as three from "three";
import { describe, expect, test } from "vitest";
import { sampled } from "../../../test/sampling.js";
import { between, check, directions, expectClose, models, points, poses, turns } from "./arbitrary.js";

const { O, Transform, X, Z } = g;
const theirs = (t) => new three.Matrix4().fromArray(t.array());
const camera = Transform.look_at([3, 4, 50], O).followed_by(Transform.perspective(1, 1.5, 0.1, 100));

test("compose, followed_by, inverse and the normal matrix agree with three.js and gl-matrix", () => {
  check(poses, models, points, ({ translation, rotation, scale }, other, v) => {
    const t = Transform.compose({ translation, rotation, scale });
    expectClose(t.array(), mat4.fromRotationTranslationScale([], rotation.array(), translation.array(), scale), 1e-15);
    for (const next of [other, camera]) {
      const both = t.followed_by(theirs(next));
      expectClose(both.array(), theirs(next).multiply(theirs(t)).elements, 1e-15);
      expectClose(both.inverse().array(), mat4.invert([], both.array()), 1e-10);
    }
    expectClose(t.point(v), new three.Vector3(...v).applyMatrix4(theirs(t)), 1e-14);
    expectClose(t.direction(v), t.point(v).minus(t.point(O)), 1e-13);
    expectClose(t.normal_matrix(), mat3.normalFromMat4([], t.array()), 1e-13);
    expect([Transform.from(g.to_4x4(t)), Transform.from(JSON.parse(JSON.stringify(t)))]).toEqual([t, t]);
  });
});

test("the inverse of a matrix of signs, in any units, is that of exact arithmetic", () => {
  const units = fc.array(
    fc.integer({ min: -150, max: 150 }).map((k) => 2 ** k),
    { minLength: 4, maxLength: 4 },
  );
  const property = fc.property(
    fc.array(fc.constantFrom(0, 0, 1, -1, 3), { minLength: 16, maxLength: 16 }),
    units,
    units,
    fc.boolean(),
    (cells, rows, columns, scaled) => {
      const plain = Matrix.fromFlat(4, 4, cells).scale(0.1);
      if (!scaled)
        [rows, columns] = [
          [1, 1, 1, 1],
          [1, 1, 1, 1],
        ];
      const t = Transform.from(plain.scaleRows(rows).scaleColumns(columns).toFlat());
      if (det(RationalMatrix.fromFlat(4, 4, cells)).isZero()) expect(() => t.inverse()).toThrow(SingularMatrixError);
      else
        expectClose(
          Matrix.fromFlat(4, 4, t.inverse().array()).scaleRows(columns).scaleColumns(rows).toFlat(),
          inverse(plain).toFlat(),
          1e-13,
        );
    },
  );
  fc.assert(property, { seed: 3, numRuns: sampled(5000, 400) });
});

test("a thin transform keeps the digits that its condition allows", () => {
  check(turns, turns, (first, second) => {
    const t = first.to_matrix().followed_by(Transform.compose({ scale: [1, 1e-7, 1e-7], rotation: second }));
    expectClose(t.inverse().array(), inverse(Matrix.fromFlat(4, 4, t.array())).toFlat(), 1e-8);
  });
});

test("decompose gives the parts back, a mirror included, or says what is in the way", () => {
  check(poses, (pose) => {
    const found = Transform.compose(pose).decompose();
    expectClose(
      [...found.translation, ...found.scale, found.rotation.angle_to(pose.rotation)],
      [...pose.translation, ...pose.scale, 0],
      1e-14,
    );
    expectClose(
      Transform.compose(Transform.from(Transform.compose(pose).to_float32()).decompose()).array(),
      Transform.compose(pose).array(),
      1e-6,
    );
  });
  expect(() => camera.decompose()).toThrow(/perspective/);
  expect(() => Transform.compose({ scale: [1, 0, 1] }).decompose()).toThrow(/zero scale/);
  for (const row of [
    [0.01, 1, 0],
    [1, 0, 0],
  ])
    expect(() => Transform.from([X.array(), row, Z.array()]).decompose()).toThrow(/shear/);
});

test("projections put the near and far planes at their depths", () => {
  check(between(0.1, 3), between(0.01, 5), between(6, 1000), (fovy, near, far) => {
    expectClose(
      Transform.perspective(fovy, 2, near, far, { depth: "webgpu" }).array(),
      mat4.perspectiveZO([], fovy, 2, near, far),
      1e-14,
    );
    for (const [depth, ends] of Object.entries({ webgl: [-1, 1], webgpu: [0, 1], reversed: [1, 0] })) {
      for (const t of [
        Transform.perspective(fovy, 2, near, far, { depth }),
        Transform.orthographic(-1, 2, -3, 4, near, far, { depth }),
      ])
        expectClose(
          [near, far].map((distance) => t.point([0, 0, -distance]).z()),
          ends,
          1e-14,
        );
      const endless = Transform.perspective(fovy, 2, near, Infinity, { depth });
      expectClose(
        [near, 1e30].map((distance) => endless.point([0, 0, -distance]).z()),
        ends,
        1e-14,
      );
    }
  });
  expect(Transform.from(g.look_at([3, 4, 50], O).times(g.perspective(1, 1.5, 0.1, 100)))).toEqual(camera);
  for (const options of [{ depth: "vulkan" }, "webgpu"])
    expect(() => Transform.perspective(1, 1, 1, 2, options)).toThrow(ArgumentError);
});

describe.each([Float32Array, Float64Array])("batches of %o", (Kind) => {
  const tolerance = Kind === Float32Array ? 1e-7 : 1e-14;

  test("move interleaved points and normals, and nothing else", () => {
    check(models, fc.array(fc.tuple(points, directions), { maxLength: 4 }), (t, vertices) => {
      const source = Kind.from(vertices.flatMap(([p, n]) => [...p, ...n, 7]));
      const target = t.points(source, { stride: 7 });
      expect(t.normals(target, { target, stride: 7, offset: 3 })).toBe(target);
      const seen = camera.points(source, { stride: 7, target: new Float64Array(source.length) });
      vertices.forEach((_, k) => {
        const [p, n] = [0, 3].map((at) => source.slice(7 * k + at, 7 * k + at + 3));
        const normal = new three.Vector3(...n).applyNormalMatrix(new three.Matrix3().getNormalMatrix(theirs(t)));
        expectClose(target.slice(7 * k, 7 * k + 7), [...t.point(p), ...normal, 7], tolerance);
        expectClose(seen.slice(7 * k, 7 * k + 4), [...camera.point(p), 0], 1e-14);
      });
    });
    expect(camera.normals(new Kind(3))).toEqual(new Kind(3));
  });

  test("write nothing if they throw", () => {
    const [source, t] = [Kind.of(1, 2, -3, 4, 5, 0, 7, 8, 9), Transform.perspective(1, 1, 1, 9)];
    const refusals = [
      [{ target: source }, ArgumentError],
      [{ target: source, stride: 4 }, ShapeError],
      [{ target: source, offset: 1 }, ShapeError],
      [{ target: source, stride: 2 }, ArgumentError],
      [{ target: source.subarray(0, 6) }, ShapeError],
      [{ target: [] }, ArgumentError],
    ];
    for (const [options, type] of refusals) expect(() => t.points(source, options)).toThrow(type);
    expect(() => t.points(source.subarray(0, 6), { target: source.subarray(3) })).toThrow(/overlaps/);
    expect([...source]).toEqual([1, 2, -3, 4, 5, 0, 7, 8, 9]);
  });
});

test("a transform shares no cells with its caller", () => {
  const cells = camera.array();
  const t = Transform.from(cells);
  cells[0] = t.array()[1] = 9;
  const target = new Float32Array(16);
  expect([t, t.to_float32(target) === target, target]).toEqual([camera, true, Float32Array.from(camera.array())]);
});

test("bad input is refused", () => {
  for (const source of [[1, 2, 3], undefined, X, Matrix.identity(5), new g.MatrixReal(2, 8), new Float32Array(17)])
    expect(() => Transform.from(source)).toThrow(ShapeError);
  const calls = [
    () => Transform.from(Array(16).fill(NaN)),
    () => new Transform(),
    () => Transform.compose({ position: X }),
    () => Transform.compose({ translation: [Infinity, 0, 0] }),
  ];
  for (const call of calls) expect(call).toThrow(ArgumentError);
  expect(() => camera.to_float32(new Float32Array(9))).toThrow(ShapeError);
});

test("a vector's methods take lists", () => {
  expect([
    X.plus([0, 1, 0]).array(),
    X.dot(Float32Array.of(2, 0, 0)),
    X.cross(new three.Vector3(0, 1, 0)),
    X.is_close([1, 1e-12, 0]),
  ]).toEqual([[1, 1, 0], 2, Z, true]);
  expect(() => X.plus([1, 2])).toThrow(ShapeError);
});
