// The calls that do a whole frame's work, beside three.js.
import { ArgumentError, IndexError, ShapeError } from "camelin";
import * as g from "camelin/vectorreal/pure";
import fc from "fast-check";
import * as three from "three";
import { describe, expect, test } from "vitest";
import { between, check, directions, expectClose, points, poses, turns } from "./arbitrary.js";

const { O, Transform, X, Z } = g;
const v3 = (v) => new three.Vector3(...v);
const kinds = fc.constantFrom(Float32Array, Float64Array);

function expectRefusals(target, refusals) {
  const before = [...target];
  for (const [type, message, call] of refusals) {
    expect(call).toThrow(type);
    expect(call).toThrow(message);
  }
  expect([...target]).toEqual(before);
}

describe("compose_all", () => {
  const KEYS = ["translations", "rotations", "scales", "parents"];
  const nodes = fc.array(fc.tuple(poses, fc.nat(), fc.constantFrom(1, 1, 1, 0)), { maxLength: 12 });

  function sceneOf(list, Kind) {
    return {
      translations: Kind.from(list.flatMap(([pose]) => [...pose.translation])),
      rotations: Kind.from(list.flatMap(([pose]) => [...pose.rotation])),
      scales: Kind.from(list.flatMap(([pose, , shown]) => pose.scale.map((factor) => factor * shown))),
      parents: Int32Array.from(list, ([, parent], i) => (parent % (i + 1)) - 1),
    };
  }

  test("gives three.js's world matrices, with any of its keys, and leaves the rest of the target alone", () => {
    check(nodes, fc.subarray(KEYS, { minLength: 1 }), kinds, (list, keys, Kind) => {
      const scene = Object.fromEntries(Object.entries(sceneOf(list, Kind)).filter(([key]) => keys.includes(key)));
      const objects = list.map(() => new three.Object3D());
      objects.forEach((object, i) => {
        if (scene.translations) object.position.fromArray(scene.translations, 3 * i);
        if (scene.rotations) object.quaternion.fromArray(scene.rotations, 4 * i).normalize();
        if (scene.scales) object.scale.fromArray(scene.scales, 3 * i);
        objects[scene.parents?.[i]]?.add(object);
        object.updateMatrixWorld();
      });
      const target = new Float64Array(16 * list.length + 3).fill(7);
      expect(g.compose_all(scene, target)).toBe(target);
      objects.forEach((object, i) =>
        expectClose(target.subarray(16 * i, 16 * i + 16), object.matrixWorld.elements, 1e-12),
      );
      expect([...target.slice(-3)]).toEqual([7, 7, 7]);
      // A float32 target is rounded once, however deep the scene is.
      expect(g.compose_all(scene, new Float32Array(target.length).fill(7))).toEqual(Float32Array.from(target));
    });
  });

  test("takes plain lists, quaternions of any length, and no key at all", () => {
    check(poses, fc.constantFrom(1e-30, 3, 32767), (pose, length) => {
      const scene = {
        translations: [...pose.translation],
        rotations: [...pose.rotation].map((x) => x * length),
        scales: pose.scale,
        names: ["arm"],
      };
      expectClose(g.compose_all(scene, new Float64Array(16)), Transform.compose(pose).array(), 4e-15);
    });
    expect([...g.compose_all({}, new Float32Array(32).fill(7))]).toEqual(
      [0, 1].flatMap(() => Transform.IDENTITY.array()),
    );
  });

  test("writes nothing if it throws", () => {
    const target = new Float32Array(48).fill(7);
    const call =
      (change, into = target) =>
      () =>
        g.compose_all({ translations: new Float32Array(9), ...change }, into);
    const lastOf = (size, value) => new Float32Array(3 * size).fill(1).fill(value, 2 * size);
    expectRefusals(target, [
      [ShapeError, /translations/, call({ translations: new Float32Array(8) })],
      [ShapeError, /12 numbers as rotations/, call({ rotations: lastOf(4, 1).subarray(4) })],
      [ShapeError, /scales/, call({ scales: new Float32Array(3) })],
      [ShapeError, /parents/, call({ parents: [-1, 0] })],
      [ShapeError, /target of length 48/, call({}, target.subarray(1))],
      ...[2, 3, -2, 0.5, NaN, "0", undefined].map((last) => [
        IndexError,
        /parents\[2\]/,
        call({ parents: [-1, 0, last] }),
      ]),
      ...[0, NaN, Infinity].map((part) => [ArgumentError, /rotations.*object 2/, call({ rotations: lastOf(4, part) })]),
      [ArgumentError, /scales.*object 2/, call({ scales: lastOf(3, NaN) })],
      [ArgumentError, /translations.*object 2/, call({ translations: lastOf(3, Infinity) })],
      [ArgumentError, /translations/, call({ translations: [X, X, X] })],
      [ArgumentError, /parents/, call({ parents: new BigInt64Array(3) })],
      [ArgumentError, /overlaps scales/, call({ scales: target.subarray(39) })],
      [ArgumentError, /the target/, call({}, new Int32Array(48))],
    ]);
  });
});

describe("ray_mesh", () => {
  const knot = new three.TorusKnotGeometry(3, 1.5, 24, 6);

  test("finds the hit of three.js's raycaster, and that of ray_triangle on its triangle", () => {
    const mesh = new three.Mesh(knot, new three.MeshBasicMaterial({ side: three.DoubleSide }));
    const [positions, loose] = [knot, knot.toNonIndexed()].map(({ attributes }) => attributes.position.array);
    const counts = [0, 0];
    check(points, points, (origin, aim) => {
      const heading = aim.times(0.5).minus(origin).plus([0.0123, 0.0456, 0.0789]);
      const hit = g.ray_mesh(origin, heading, positions, knot.index.array);
      const [wanted] = new three.Raycaster(v3(origin), v3(heading.norm())).intersectObject(mesh);
      expect([g.ray_mesh(origin, heading, loose), g.ray_mesh(origin, heading, [...loose], null)]).toEqual([hit, hit]);
      expect(hit?.triangle).toBe(wanted?.faceIndex);
      counts[hit ? 1 : 0]++;
      if (!hit) return;
      expectClose(
        [hit.distance, ...hit.point, ...hit.normal, ...hit.weights],
        [wanted.distance, ...wanted.point, ...wanted.face.normal, ...wanted.barycoord],
        1e-10,
      );
      const corners = [0, 3, 6].map((at) => loose.subarray(9 * hit.triangle + at, 9 * hit.triangle + at + 3));
      expect(hit).toEqual({ ...g.ray_triangle(origin, heading, ...corners), triangle: hit.triangle });
    });
    expect(Math.min(...counts)).toBeGreaterThan(3);
  });

  test("lets no ray out of a closed mesh through an edge or a corner", () => {
    const ball = new three.IcosahedronGeometry(1, 1).attributes.position.array;
    check(
      turns,
      points,
      fc.constantFrom(1, 1e-120, 1e120),
      fc.nat(79),
      between(0, 1),
      (rotation, inside, scale, face, t) => {
        const model = Transform.compose({ rotation, scale, translation: [100 * scale, 0, 0] });
        const [positions, origin] = [model.points(Float64Array.from(ball)), model.point(inside.times(0.04))];
        const [a, b] = [0, 3].map((at) => g.vector(positions.subarray(9 * face + at, 9 * face + at + 3)));
        for (const aim of [a, a.lerp(b, t)])
          expect(g.ray_mesh(origin, aim.minus(origin), positions).point.distance(aim) / scale).toBeLessThan(1e-12);
      },
    );
  });

  test("gives no hit off the ray, when the ray lies in a tilted mesh's plane", () => {
    expect(g.ray_mesh([-10, 40, 110], [7, 1, 10], [0, 0, 0, 1, 0, 1, 0, 1, 3])).toBeUndefined();
    const sheet = Float64Array.from(new three.PlaneGeometry(1, 1, 8, 8).toNonIndexed().attributes.position.array);
    check(turns, fc.oneof(between(-0.5, 0.5), between(0.6, 5)), (rotation, y) => {
      const [origin, heading] = [rotation.rotate([-9, y, 0]), rotation.rotate(X)];
      const hit = g.ray_mesh(origin, heading, rotation.to_matrix().points(sheet));
      if (y > 0.5) expect(hit).toBeUndefined();
      if (hit) expectClose(hit.point, origin.plus(heading.times(hit.distance)), 1e-13);
    });
  });

  test("refuses a bad mesh, even where the ray has a hit before the fault", () => {
    const positions = Float32Array.of(-1, -1, 0, 1, -1, 0, 0, 1, 0, 5, NaN, 5);
    const call =
      (...mesh) =>
      () =>
        g.ray_mesh(Z, Z.negated(), ...mesh);
    expect([call(positions, [0, 1, 2])().distance, call(positions, [])(), call([])()]).toEqual([
      1,
      undefined,
      undefined,
    ]);
    expectRefusals(positions, [
      ...[4, -1, 1.5, NaN, "2", 2n].map((index) => [
        IndexError,
        /indices\[5\]/,
        call(positions, [0, 1, 2, 0, 1, index]),
      ]),
      [ArgumentError, /triangle 1/, call(positions, [0, 1, 2, 0, 1, 3])],
      [ShapeError, /indices/, call(positions, [0, 1, 2, 0])],
      [ShapeError, /positions/, call(positions)],
      [ShapeError, /positions/, call(positions.subarray(1), [0, 1, 2])],
      [ArgumentError, /positions/, call(knot.attributes.position)],
      [ArgumentError, /indices/, call(positions, knot.index)],
    ]);
  });
});

describe("culling", () => {
  const SYSTEMS = {
    webgl: [three.WebGLCoordinateSystem, false],
    webgpu: [three.WebGPUCoordinateSystem, false],
    reversed: [three.WebGPUCoordinateSystem, true],
  };
  const depths = fc.constantFrom(...Object.keys(SYSTEMS));
  const views = fc.record({ translation: points, rotation: turns }).map((pose) => Transform.compose(pose).inverse());
  const boxLists = fc.array(fc.tuple(points, directions), { minLength: 10, maxLength: 20 });

  test("has three.js's planes, and keeps the boxes that it keeps", () => {
    const counts = [0, 0];
    check(views, depths, fc.boolean(), boxLists, kinds, (view, depth, parallel, list, Kind) => {
      const camera = view.followed_by(
        parallel
          ? Transform.orthographic(-4.1, 6.2, -3.3, 5.4, 0.55, 12.6, { depth })
          : Transform.perspective(1.3, 1.5, 0.55, 12.6, { depth }),
      );
      const planes = g.frustum_planes(camera, { depth });
      const frustum = new three.Frustum().setFromProjectionMatrix(
        new three.Matrix4().fromArray(camera.array()),
        ...SYSTEMS[depth],
      );
      const order = [1, 0, 2, 3, 5, 4];
      planes.forEach(([normal, distance], k) => {
        const wanted = frustum.planes[order[k]];
        expectClose([...normal, -distance], [...wanted.normal, wanted.constant], 1e-13);
      });
      const inside = view.inverse().point([0, 0, -2]);
      expectClose(
        planes.slice(4).map((plane) => g.signed_distance(plane, inside)),
        [1.45, 10.6],
        1e-12,
      );

      const boxes = Kind.from(
        list.flatMap(([least, size]) => [...least, ...least.plus(size.array().map((x) => Math.abs(x) / 3))]),
      );
      const wanted = list.map((_, i) =>
        Number(frustum.intersectsBox(new three.Box3().setFromArray(boxes.slice(6 * i, 6 * i + 6)))),
      );
      const target = new Uint8Array(list.length + 1).fill(7);
      expect(g.boxes_in_view(planes, boxes, target)).toBe(wanted.reduce((sum, one) => sum + one));
      expect([...target]).toEqual([...wanted, 7]);
      for (const one of wanted) counts[one]++;
    });
    expect(Math.min(...counts)).toBeGreaterThan(30);
  });

  test.each([0, 1, 1023, 1024, 1025, 2500])("gives each of %i boxes its own answer", (count) => {
    const heights = Array.from({ length: count }, (_, i) => Math.sin(i * i));
    const [boxes, target] = [
      Float64Array.from(heights.flatMap((z) => [0, 0, z - 1, 1, 1, z])),
      new Uint8Array(count).fill(7),
    ];
    expect(g.boxes_in_view([[Z, 0.25]], boxes, target)).toBe(heights.filter((z) => z >= 0.25).length);
    expect([...target]).toEqual(heights.map((z) => Number(z >= 0.25)));
  });

  test("has no far bound under an infinite projection", () => {
    check(views, depths, (view, depth) => {
      const planes = g.frustum_planes(view.followed_by(Transform.perspective(1, 1, 1, Infinity, { depth })), { depth });
      const boxes = [-1e20, -2, -0.5, 1e20]
        .flatMap((z) => Array(2).fill(view.inverse().point([0, 0, z]).array()))
        .flat();
      const target = Array(4);
      expect([g.boxes_in_view(planes, boxes, target), target]).toEqual([2, [1, 1, 0, 0]]);
      expect(g.signed_distance(planes[5], O)).toBe(Infinity);
    });
  });

  test("keeps a box that touches a plane or has no bounds, and drops an empty one", () => {
    const { min, max } = new three.Box3();
    const boxes = [
      [0, 0, 0, 1, 1, 1],
      [...max, ...min],
      [...max, 0.5, Infinity, Infinity],
      [...min, ...max],
    ];
    const target = new Uint8Array(4);
    expect([g.boxes_in_view([[[2, 0, 0], 2]], boxes.flat(), target), [...target]]).toEqual([2, [1, 1, 0, 0]]);
  });

  test("writes nothing if it throws", () => {
    const [target, planes, box] = [
      new Float32Array(6).fill(7),
      g.frustum_planes(Transform.IDENTITY),
      [0, 0, 0, 1, 1, 1],
    ];
    const call =
      (...args) =>
      () =>
        g.boxes_in_view(...args);
    expectRefusals(target, [
      [ShapeError, /boxes/, call(planes, [...box, 0], target)],
      [ShapeError, /target of length 2/, call(planes, [...box, ...box], target.subarray(5))],
      ...[2, NaN].map((y) => [ArgumentError, /box 1/, call(planes, [...box, ...box.with(1, y)], target)]),
      ...[box, new three.Box3(), "1", 1n].map((item) => [
        ArgumentError,
        /flat array/,
        call(planes, Array(6).fill(item), target),
      ]),
      [ArgumentError, /overlaps/, call(planes, target, target)],
      [ArgumentError, /the target/, call(planes, box)],
      [ArgumentError, /frustum_planes/, call(Transform.IDENTITY, box, target)],
      [ArgumentError, /plane 6/, call([...planes, [O, 1]], box, target)],
      [ArgumentError, /\[normal, distance\]/, call([[X, NaN]], box, target)],
    ]);
  });
});
