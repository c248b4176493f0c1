import { ArgumentError, Matrix, ShapeError, center, det, svd } from "camelin";
import * as g from "camelin/vectorreal/pure";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { between, check, directions, expectClose, points, turns } from "./arbitrary.js";

const { O, Transform, X, Y, Z, vector } = g;

describe("fits", () => {
  const cloud = (thickness) =>
    [
      [0, 0, 0],
      [4, 0, 1],
      [5, 3, -1],
      [2, 5, 0],
      [-1, 2, 2],
    ].map(([x, y, z]) => vector(x, y, z * thickness));

  test("find a plane and a motion, for flat sets and far from the origin", () => {
    check(
      turns,
      points,
      fc.constantFrom(1, 1e8),
      fc.constantFrom(0, 1e-9, 1),
      fc.constantFrom(1, 2.5),
      (rotation, offset, far, thickness, scale) => {
        const motion = Transform.compose({ rotation, translation: offset.times(far), scale });
        const [from, noise] = [cloud(thickness), 1e-14 * far];
        const to = from.map((p) => motion.point(p));
        const { transform, rmsd } = g.align_points(from, Float64Array.from(to.flatMap((p) => p.array())), {
          scale: scale !== 1,
        });
        expectClose([...transform.array().slice(0, 12), rmsd], [...motion.array().slice(0, 12), 0], noise);
        expectClose(transform.point(from[2]), to[2], 1e-14);
        if (thickness > 0) return;
        const surface = g.fit_plane(to);
        expectClose([...surface[0], g.signed_distance(surface, to[1])], [...rotation.rotate(Z), 0], noise);
      },
    );
  });

  test("never mirror, and give the error that is left", () => {
    const [from, to] = [cloud(1), cloud(-1)];
    const { transform, rmsd } = g.align_points(from, to);
    expectClose(transform.decompose().scale, [1, 1, 1], 1e-14);
    expect(rmsd).toBeCloseTo(Math.hypot(...from.map((p, k) => transform.point(p).distance(to[k]))) / Math.sqrt(5), 14);
  });

  test("keep the digits of a thin set", () => {
    check(turns, turns, (first, rotation) => {
      const from = cloud(1).map((p) => first.rotate([p.x(), 1e-9 * p.y(), 1e-9 * p.z()]));
      const { transform } = g.align_points(
        from,
        from.map((p) => rotation.rotate(p)),
      );
      expect(transform.decompose().rotation.angle_to(rotation)).toBeLessThan(1e-5);
    });
  });

  test("refuse points on one line", () => {
    check(points, directions, fc.constantFrom(0, 1, 1e9), (start, step, far) => {
      const line = [0, 1, 2.5, 7, 8].map((t) => start.times(far).plus(step.times(t)));
      for (const call of [
        () => g.fit_plane(line),
        () => g.fit_plane(Float32Array.from(line.flatMap((p) => p.array()))),
        () => g.align_points(cloud(1), line),
      ])
        expect(call).toThrow(/one line/);
    });
    expect(() => g.align_points(cloud(1), cloud(1).slice(1))).toThrow(ShapeError);
    expect(() => g.fit_plane([X, Y])).toThrow(ArgumentError);
  });
});

describe("fits to scattered points", () => {
  const pairs = fc.array(fc.tuple(points, points, fc.integer({ min: 0, max: 3 })), { minLength: 6, maxLength: 30 });
  const spread = (list) => svd(center(Matrix.from(list.map((p) => p.array())))).values;
  const isSolid = (list) => list.length > 3 && spread(list)[2] > 0.5;
  const column = (list, k) => list.map((row) => row[k]);

  test("agree with the core's SVD, in any units", () => {
    check(pairs, fc.constantFrom(1, 2 ** -600, 2 ** 600), fc.boolean(), (list, unit, scale) => {
      const [from, to] = [column(list, 0), column(list, 1)];
      fc.pre(isSolid(from) && isSolid(to));
      const [p, q] = [from, to].map((set) => center(Matrix.from(set.map((v) => v.array()))));
      const inUnits = (set) => set.map((v) => v.times(unit));
      const surface = g.fit_plane(inUnits(from));
      expectClose(
        [Math.hypot(...inUnits(from).map((v) => g.signed_distance(surface, v) / unit))],
        [spread(from)[2]],
        1e-13,
      );

      const { U, values, V } = svd(p.transpose().multiply(q));
      const agreement = values[0] + values[1] + Math.sign(det(U) * det(V)) * values[2];
      const [pp, qq] = [p, q].map((m) => Math.hypot(...m.toFlat()) ** 2);
      const least = Math.sqrt((scale ? qq - agreement ** 2 / pp : pp + qq - 2 * agreement) / list.length);
      const { transform, rmsd } = g.align_points(inUnits(from), inUnits(to), { scale });
      const errors = inUnits(from).map((v, k) => transform.point(v).distance(to[k].times(unit)) / unit);
      expectClose([rmsd / unit, Math.hypot(...errors) / Math.sqrt(list.length)], [least, least], 1e-12);
      expect(transform.determinant()).toBeGreaterThan(0);
    });
  });

  test("count a pair as often as its weight", () => {
    check(pairs, fc.constantFrom(1, 1e-300, 1e300), fc.boolean(), (list, factor, scale) => {
      const repeated = list.flatMap((pair) => Array(pair[2]).fill(pair));
      fc.pre(isSolid(column(repeated, 0)) && isSolid(column(repeated, 1)));
      const weights = column(list, 2).map((weight) => weight * factor);
      const got = g.align_points(column(list, 0), column(list, 1), { weights, scale });
      const wanted = g.align_points(column(repeated, 0), column(repeated, 1), { scale });
      expectClose([...got.transform.array(), got.rmsd], [...wanted.transform.array(), wanted.rmsd], 1e-10);
    });
  });

  test("pin a heavy pair, and still turn by the light ones", () => {
    check(turns, points, between(0, 25), (rotation, translation, digits) => {
      const [motion, from] = [Transform.compose({ rotation, translation }), [vector(5, 6, 7), O, X, Y]];
      const { transform } = g.align_points(
        from,
        from.map((p) => motion.point(p)),
        { weights: [10 ** digits, 1, 1, 1] },
      );
      expectClose(transform.array(), motion.array(), 1e-12);
    });
  });

  test("give some rotation if the sets are not correlated at all", () => {
    const cross = [X, X.negated(), Y, Y.negated(), O, O, O, O];
    expect(g.align_points(cross, cross.toReversed()).transform.determinant()).toBeCloseTo(1, 14);
  });

  test("give a grid that encloses no area a normal along the positive axis", () => {
    const grid = [O, X, Z, X.plus(Z)];
    for (const set of [grid, grid.toReversed()]) expectClose(g.fit_plane(set)[0], Y, 1e-15);
    expect(g.align_points(grid, grid, { weights: null })).toEqual(g.align_points(grid, grid));
  });

  test("refuse bad weights by name", () => {
    const set = [O, X, Y, X.times(2)];
    const fit = (weights) => () => g.align_points(set, set, { weights });
    expect(fit([1, 1, 1])).toThrow(ShapeError);
    for (const weights of [[1, 1, 1, -1], [1, 1, 1, NaN], [0, 0, 0, 0], [1, 1, 0, 0], 2, "1111"]) {
      expect(fit(weights)).toThrow(ArgumentError);
      expect(fit(weights)).toThrow(/weight/);
    }
    expect(fit([1, 1, 0, 1])).toThrow(/one line/);
    expect(() => g.fit_plane([0, 0, 0, 1, 0, 0, 0, 1, NaN])).toThrow(/finite/);
    expect(g.fit_plane(Matrix.from(set.map((v) => v.array())))[0].cross(Z)).toEqual(O);
  });
});
