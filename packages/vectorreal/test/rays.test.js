import { ArgumentError } from "camelin";
import * as g from "camelin/vectorreal";
import fc from "fast-check";
import * as three from "three";
import { expect, test } from "vitest";
import { between, check, expectClose, points, turns } from "./arbitrary.js";

const { O, Transform, X, Y, Z, vector } = g;
const v3 = (v) => new three.Vector3(...v);

test("a picking ray passes through what is seen at its point of the screen, under every projection", () => {
  check(
    points,
    turns,
    between(-1, 1),
    between(-1, 1),
    fc.constantFrom("webgl", "webgpu", "reversed"),
    (eye, rotation, x, y, depth) => {
      const view = Transform.compose({ translation: eye, rotation }).inverse();
      const lenses = [
        Transform.perspective(1, 2, 0.1, 100, { depth }),
        Transform.perspective(2, 1, 1, Infinity, { depth }),
        Transform.orthographic(-4, 2, 3, -1, 2, 9, { depth }),
      ];
      lenses.forEach((lens, k) => {
        const camera = view.followed_by(lens);
        const { origin, direction } = g.pick_ray(x, y, camera, k === 2 ? { depth } : undefined);
        const ahead = origin.plus(direction.times(5));
        expectClose(
          [...camera.point(ahead).array().slice(0, 2), view.point(origin).z()],
          [x, y, k === 2 ? -2 : 0],
          1e-12,
        );
        expect(view.point(ahead).z()).toBeLessThan(view.point(origin).z());
      });
    },
  );
  expect(() => g.pick_ray(0, 0, Transform.IDENTITY.array().with(15, 0))).toThrow(ArgumentError);
  expect(() => g.pick_ray(0, 0, g.scaling(0))).toThrow(ArgumentError);
});

test("rays meet what three.js's meet", () => {
  const hits = [0, 0, 0];
  check(points, points, points, points, points, (origin, aim, a, b, c) => {
    const heading = aim.times(0.1).minus(origin);
    fc.pre(
      heading.length() > 0.1 &&
        b.minus(a).cross(c.minus(a)).length() > 1 &&
        Math.abs(g.signed_distance(g.plane(a, b, c), origin)) > 1e-3,
    );
    const ray = new three.Ray(v3(origin), v3(heading.norm()));
    const box = new three.Box3().setFromPoints([a, b].map(v3)).expandByScalar(0.123);
    const pairs = [
      [g.ray_triangle(origin, heading, a, b, c), ray.intersectTriangle(v3(a), v3(b), v3(c), false, v3(O))],
      [g.ray_sphere(origin, heading, a, 9.1), ray.intersectSphere(new three.Sphere(v3(a), 9.1), v3(O))],
      [g.ray_box(origin, heading, box.min, box.max), ray.intersectBox(box, v3(O))],
    ];
    pairs.forEach(([ours, wanted], k) => {
      if (ours?.weights && Math.min(...ours.weights) < 1e-9) return;
      expect(!ours).toBe(!wanted);
      if (!ours) return;
      hits[k]++;
      expectClose([...ours.point, ours.distance, ours.normal.length()], [...wanted, origin.distance(wanted), 1], 1e-9);
      if (ours.weights)
        expectClose(ours.weights, three.Triangle.getBarycoord(wanted, v3(a), v3(b), v3(c), v3(O)), 1e-9);
    });
  });
  expect(Math.min(...hits)).toBeGreaterThan(10);
});

test("no ray slips through an edge or a corner of a closed mesh", () => {
  const faces = [1, -1].flatMap((x) =>
    [1, -1].flatMap((y) => [1, -1].map((z) => [X.times(x), Y.times(y), Z.times(z)])),
  );
  check(
    turns,
    points,
    points,
    fc.constantFrom(1, 1e-120, 1e120),
    between(0, 1),
    (rotation, offset, inside, scale, t) => {
      const model = Transform.compose({ rotation, translation: offset.times(1e3 * scale), scale });
      const [mesh, origin] = [
        faces.map((face) => face.map((corner) => model.point(corner))),
        model.point(inside.times(0.02)),
      ];
      for (const [a, b] of mesh)
        for (const aim of [a, a.lerp(b, t), a.lerp(b, 0.5)])
          expect(mesh.some((face) => g.ray_triangle(origin, aim.minus(origin), ...face))).toBe(true);
    },
  );
});

test("rays at the borders", () => {
  expect([
    g.ray_triangle([-1, 0.2, 0], X, O, X, Y),
    g.ray_triangle(Z, Z, O, X, Y),
    g.ray_triangle(Z, [0, 0, -1], O, X, X),
  ]).toEqual([undefined, undefined, undefined]);
  expect(g.ray_triangle(Z, [0, 0, -7], O, X, Y)).toEqual({ distance: 1, point: O, normal: Z, weights: [1, 0, 0] });
  expect(g.ray_box([-2, 0, 1], X, O, [1, 1, 1])).toEqual({ distance: 2, point: Z, normal: X.negated() });
  expect(g.ray_box([0.5, 0.5, 0.5], Y, O, [1, 1, 1])).toMatchObject({ distance: 0.5, normal: Y });
  expectClose(g.ray_sphere([-1e9, 6e-4, 0], X, O, 1e-3).normal, [-0.8, 0.6, 0], 1e-15);
  expect([g.ray_sphere(O, X, O, 2).distance, g.ray_sphere([3, 0, 0], X, O, 2)]).toEqual([2, undefined]);
  for (const call of [() => g.ray_sphere(O, O, X, 1), () => g.ray_sphere(O, X, X, -1), () => g.ray_box(O, X, X, O)])
    expect(call).toThrow(ArgumentError);
});

test("a dihedral angle is the turn about its middle bond", () => {
  check(between(-3, 3), turns, points, (angle, rotation, translation) => {
    const chain = [[1, 0, -1], O, Z, [Math.cos(angle), Math.sin(angle), 2]].map((p) =>
      Transform.compose({ rotation, translation }).point(p),
    );
    expect(g.dihedral(...chain)).toBeCloseTo(angle, 13);
  });
  expect(g.dihedral(X, O, Z, [-1, 0, 1])).toBe(Math.PI);
  expect(() => g.dihedral(Z.negated(), O, Z, X)).toThrow(/one line/);
});

test("a ray along an axis misses a box beside it, and one that starts on a plane meets it there", () => {
  for (const start of [
    [2, 0, 5],
    [0, -2, 5],
  ])
    expect(g.ray_box(start, [0, 0, -1], [-1, -1, -1], [1, 1, 1])).toBeUndefined();
  expect(g.ray_intersection([Z, 2], vector(3, 4, 2), X).array()).toEqual([3, 4, 2]);
});
