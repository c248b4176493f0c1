// Transforms with shear, a zero scale or a tiny one, as ordinary scenes have them.
import { ArgumentError, Matrix, SingularMatrixError, polar } from "camelin";
import { O, Quaternion, Transform, X, Y, pick_ray, vector } from "camelin/vectorreal/pure";
import fc from "fast-check";
import * as three from "three";
import { describe, expect, test } from "vitest";
import { sampled } from "../../../test/sampling.js";
import { between, check, expectClose, models, poses, turns } from "./arbitrary.js";

const axes = fc.constantFrom(0, 1, 2);
const along = (axis, factor) => Transform.compose({ scale: [1, 1, 1].with(axis, factor) });
const eighths = fc
  .tuple(...Array(3).fill(fc.integer({ min: 0, max: 7 })))
  .map((steps) => Quaternion.from_euler(steps.map((k) => (k * Math.PI) / 4)));
const anyTurns = fc.oneof(turns, eighths);
const distance = (a, b) => Math.hypot(...a.array().map((cell, k) => cell - b.array()[k]));
const nearest = (t) => t.decompose({ nearest: true });

describe("the nearest pose", () => {
  test("gives each axis back to its own precision, whatever its scale", () => {
    const sizes = fc.constantFrom(0, 1, 2.5, 1e-9, 1e-17, 1e-200, 1e200);
    check(anyTurns, sizes, sizes, sizes, fc.constantFrom(1, -1), (rotation, x, y, z, sign) => {
      const t = Transform.compose({ translation: [1, 2, 3], rotation, scale: [sign * x, y, z] });
      const pose = nearest(t);
      const scaled = (of) => of.array().map((cell, k) => cell / ([x, y, z][k >> 2] || 1));
      expectClose(scaled(Transform.compose(pose)), scaled(t), 4e-15);
      if (x && y && z) expect(pose.rotation.angle_to(rotation)).toBeLessThan(4e-15);
      expect(pose.scale.array().map(Math.sign)).toEqual([x && (y && z ? sign : 1), Math.sign(y), Math.sign(z)]);
    });
    for (const scale of [O, X, vector(1, 1, 0)])
      expect(nearest(Transform.compose({ scale }))).toEqual({ translation: O, rotation: Quaternion.IDENTITY, scale });
  });

  test("is nearer under shear than three.js's, the polar decomposition's, and any pose beside it", () => {
    const factors = fc.constantFrom(1.001, 2, -3, 0, 1e-3);
    check(models, axes, factors, anyTurns, turns, (child, axis, factor, rotation, nudge) => {
      const t = child.followed_by(along(axis, factor), rotation);
      const pose = nearest(t);
      const rows = Matrix.fromFlat(4, 4, t.array()).slice([0, 3], [0, 3]);
      const bestWith = (turn) => {
        const scale = [0, 1, 2].map((i) => turn.rotate([0, 0, 0].with(i, 1)).dot(rows.row(i)));
        return Transform.compose({ ...pose, rotation: turn, scale });
      };
      const [p, r, s] = [new three.Vector3(), new three.Quaternion(), new three.Vector3()];
      new three.Matrix4().fromArray(t.array()).decompose(p, r, s);
      const orthogonal = Transform.from(polar(rows).U.toFlat());
      const rivals = [r, orthogonal.decompose().rotation, nudge, pose.rotation.slerp(nudge, 1e-3)];
      for (const rival of rivals)
        expect(distance(Transform.compose(pose), t)).toBeLessThanOrEqual(
          distance(bestWith(Quaternion.from(rival)), t) + 1e-13,
        );
      expect(pose.translation).toEqual(t.translation());
      expect(pose.scale.x() < 0).toBe(t.determinant() < 0);
    });
  });

  test("exists for any finite affine transform", () => {
    const cells = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.constantFrom(0, 1, -1));
    check(fc.array(cells, { minLength: 9, maxLength: 9 }), fc.constantFrom(1, -2, 1e-300), (linear, last) => {
      const { rotation, scale } = nearest(Transform.from(Transform.from(linear).array().with(15, last)));
      expect(Math.hypot(...rotation)).toBeCloseTo(1, 14);
      expect(Math.min(scale.y(), scale.z())).toBeGreaterThanOrEqual(0);
    });
  });

  test("is what a refusal advises, except under perspective", () => {
    for (const t of [along(0, 0), Quaternion.from_euler([1, 1, 1]).to_matrix().followed_by(along(0, 1.01))])
      expect(() => t.decompose()).toThrow(/\{ nearest: true \}/);
    expect(() => nearest(Transform.perspective(1, 1, 1, 9))).toThrow(/perspective/);
  });
});

describe("a flattened transform", () => {
  test("has no inverse, however it is turned", () => {
    check(anyTurns, anyTurns, axes, anyTurns, anyTurns, (a, b, axis, c, d) => {
      const t = a.to_matrix().followed_by(b, along(axis, 0), c, d);
      expect(() => t.inverse()).toThrow(SingularMatrixError);
      expect(t.determinant()).toBe(0);
    });
  });

  test("stays flat by every way to make a transform of it", () => {
    const spins = fc.integer({ min: 0, max: 7 }).map((k) => Quaternion.from_euler([0, 0, (k * Math.PI) / 4]));
    check(eighths, eighths, axes, turns, spins, spins, (a, b, axis, c, first, second) => {
      const t = a.to_matrix().followed_by(b, along(axis, 0), b, a);
      const stored = c.to_matrix().followed_by(along(axis, 0), c).to_float32();
      const planar = first.to_matrix().followed_by(second, along(axis % 2, 0), first, second);
      for (const same of [
        Transform.compose({ matrix: t }),
        Transform.compose({ matrix: stored }),
        Transform.from_2d(planar),
      ])
        expect(() => same.inverse()).toThrow(SingularMatrixError);
    });
  });

  test("is told by its cells alone, at random angles", () => {
    const count = sampled(5000, 500);
    const lens = Transform.perspective(1, 1, 0.1, 100);
    const model = ([x, y, z, w, ...rest]) =>
      new three.Matrix4().compose(
        new three.Vector3(...rest).multiplyScalar(100),
        new three.Quaternion(x, y, z, w).normalize(),
        new three.Vector3(...rest.map((part) => 10 ** part)),
      );
    for (const row of Matrix.random(count, 21, { min: -1, max: 1, seed: 5 })) {
      const [a, b, c] = [0, 7, 14].map((at) => model(row.slice(at, at + 7)));
      const t = Transform.from(
        a
          .multiply(new three.Matrix4().makeScale(1, 0, 1))
          .multiply(b)
          .multiply(c),
      );
      expect(() => t.inverse()).toThrow(SingularMatrixError);
      expect(() => pick_ray(0.1, 0.2, t.followed_by(lens))).toThrow(ArgumentError);
    }
  });

  test("is still flat after it was stored as float32, and a thin one is not", () => {
    for (const row of Matrix.random(sampled(2000, 200), 8, { min: -1, max: 1, seed: 6 })) {
      const [before, after] = [0, 4].map((at) => Quaternion.from(row.slice(at, at + 4)));
      const [flat, thin] = [0, 1e-5].map((factor) => before.to_matrix().followed_by(along(1, factor), after));
      const stored = Transform.from(flat.to_float32());
      expect(() => stored.inverse()).toThrow(SingularMatrixError);
      expectClose(stored.normal_matrix(), flat.normal_matrix(), 1e-6);
      expect(nearest(stored).scale.x()).toBeGreaterThanOrEqual(0);
      expectClose(Transform.from(thin.to_float32()).inverse().array(), thin.inverse().array(), 2e-2);
    }
  });

  test("differs from one with a tiny scale, which has an inverse", () => {
    check(anyTurns, anyTurns, axes, fc.constantFrom(1e-9, 1e-17, 1e-30, 1e-150), (a, b, axis, tiny) => {
      const [small, large] = [along(axis, tiny), along(axis, 1 / tiny)];
      const undo = a.inverse().to_matrix();
      expectClose(large.followed_by(small.followed_by(a).inverse().inverse()).array(), a.to_matrix().array(), 1e-14);
      expectClose(small.followed_by(a.to_matrix().followed_by(small).inverse()).array(), undo.array(), 1e-14);
      expectClose(
        Transform.compose({ rotation: a, scale: tiny })
          .inverse()
          .array()
          .slice(0, 11)
          .map((cell) => cell * tiny),
        undo.array().slice(0, 11),
        1e-14,
      );
      const thin = a.to_matrix().followed_by(along(axis, 1e-12), b);
      expectClose(thin.followed_by(thin.inverse()).array(), Transform.IDENTITY.array(), 1e-2);
    });
  });

  test("takes a normal to that of the flattened surface", () => {
    check(poses, axes, anyTurns, turns, fc.constantFrom(1, 1e-170, 1e170), (pose, axis, after, tilt, scale) => {
      const plain = Transform.compose(pose).followed_by(along(axis, 0), after);
      const wanted = plain.direction(tilt.rotate(X)).cross(plain.direction(tilt.rotate(Y)));
      fc.pre(wanted.length() > 0.01);
      const normal = tilt.rotate([0, 0, 1]);
      expectClose(Transform.from(plain.normal_matrix()).direction(normal), wanted, 1e-13);
      const t = plain.followed_by(Transform.compose({ scale }));
      expectClose(t.normals(Float64Array.from(normal)), wanted.norm(), 1e-11);
    });
  });

  test("gives zero normals once no surface is left", () => {
    check(turns, turns, between(0, 2), (before, after, length) => {
      const t = before.to_matrix().followed_by(Transform.compose({ scale: [length, 0, 0], rotation: after }));
      expect([...t.normal_matrix(), ...t.normals(Float32Array.of(1, 2, 3))]).toEqual(Array(12).fill(0));
    });
  });
});

test("the padded normal matrix has a zero after each column", () => {
  check(models, (t) => {
    const m = t.normal_matrix();
    expect(t.normal_matrix({ padded: true })).toEqual([...m.slice(0, 3), 0, ...m.slice(3, 6), 0, ...m.slice(6), 0]);
  });
});
