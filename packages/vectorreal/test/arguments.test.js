// Calls that are written as for another library are right, or are refused by name.
import { ArgumentError, ComplexMatrix, Matrix, ShapeError, SparseMatrix } from "camelin";
import * as g from "camelin/vectorreal";
import fc from "fast-check";
import { mat2d, vec2 } from "gl-matrix";
import * as three from "three";
import { describe, expect, test } from "vitest";
import { ORDERS, angles, between, check, expectClose, models, points, poses, turns } from "./arbitrary.js";

const { O, Quaternion, Transform, X, Y, Z, vector } = g;
const q = Quaternion.from_euler([1, 2, 3]);
const pose = { translation: [1, 2, 3], rotation: q.array(), scale: [2, 3, 4] };
const t = Transform.compose(pose);
const camera = Transform.look_at([3, 4, 5], O).followed_by(Transform.perspective(1, 1, 1, 9));
const cloud = [O, X, Y, Z];
const floats = () => new Float32Array(48);

describe("compose", () => {
  test.each([
    "position",
    "pos",
    "translate",
    "quaternion",
    "quat",
    "rotate",
    "orientation",
    "euler",
    "scaling",
    "scales",
  ])("names the key %s, also beside the right ones or as a getter, but leaves a method alone", (key) => {
    const getter = Object.create(Object.defineProperty(class {}.prototype, key, { get: () => X }));
    for (const parts of [{ [key]: X }, { ...pose, [key]: X }, getter])
      expect(() => Transform.compose(parts)).toThrow(new RegExp(`expected (translation|rotation|scale), got ${key}$`));
    expect(Transform.compose({ ...pose, [key]: () => 1 })).toEqual(t);
  });

  test("refuses parts that are not in one object", () => {
    const calls = [
      [X, q, X],
      [undefined, q],
      [X],
      [[1, 2, 3]],
      [q],
      [t],
      [2],
      [new three.Vector3()],
      [new three.Matrix4()],
    ];
    for (const args of calls)
      expect(() => Transform.compose(...args)).toThrow(/compose\(\{ translation, rotation, scale \}\)/);
    expect(() => Transform.compose({ x: 1, y: 2, z: 3 })).toThrow(/expected translation/);
    expect(() => Transform.compose(new three.Object3D())).toThrow(/got position/);
  });

  test("takes a glTF node, with its matrix or its parts", () => {
    const rest = {
      name: "arm",
      children: [1, 2, 3],
      mesh: 0,
      skin: 1,
      camera: 2,
      weights: [0, 1, 0],
      extras: { x: 1 },
    };
    const defaults = { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
    const nodes = [
      pose,
      { matrix: t.array() },
      { matrix: t },
      { ...defaults, matrix: t.array() },
      { ...pose, matrix: Transform.IDENTITY.array() },
      { ...pose, matrix: t.to_float32() },
      { ...pose, matrix: undefined, x: 1 },
    ];
    for (const node of nodes)
      for (const given of [node, { ...rest, ...node }]) expect(Transform.compose(given)).toEqual(t);
    expect([Transform.compose(rest), Transform.compose()]).toEqual([Transform.IDENTITY, Transform.IDENTITY]);
    expect(() => Transform.compose({ matrix: t, scale: 2 })).toThrow(/matrix.*both/);
    expect(() => Transform.compose({ matrix: [1, 2, 3] })).toThrow(ShapeError);
  });
});

test("named Euler angles belong to their axes, as in three.js, and listed ones follow the order", () => {
  check(angles, angles, angles, fc.constantFrom(...ORDERS), (x, y, z, order) => {
    const listed = Quaternion.from_euler([x, y, z], order);
    expect(Quaternion.from_euler(vector(x, y, z), order)).toEqual(listed);
    if (order[0] === order[2]) {
      expect(() => Quaternion.from_euler({ x, y, z }, order)).toThrow(/as a list/);
      return;
    }
    const moving = order < "a" ? order : [...order.toUpperCase()].reverse().join("");
    const wanted = new three.Quaternion().setFromEuler(new three.Euler(x, y, z, moving));
    for (const named of [{ x, y, z }, new three.Vector3(x, y, z)])
      expect(Quaternion.from_euler(named, order).angle_to(wanted)).toBeLessThan(4e-15);
  });
});

test("followed_by applies all its arguments in turn", () => {
  check(models, models, turns, turns, turns, (a, b, c, d, e) => {
    expect(a.followed_by(b, c, camera.array())).toEqual(a.followed_by(b).followed_by(c).followed_by(camera));
    expect(c.followed_by(d, e.array())).toEqual(c.followed_by(d).followed_by(e));
  });
  expect(t.followed_by(g.to_4x4(t))).toEqual(t.followed_by(t));
  for (const turn of [q.array(), q.to_object(), new three.Quaternion(...q)])
    expect(t.followed_by(turn)).toEqual(t.followed_by(q));
  expect(() => t.followed_by(t, [1, 2])).toThrow(ShapeError);
});

test("to_float32 writes at its offset, and nothing if that does not fit", () => {
  for (const offset of [0, 5, 16, 32]) {
    const [target, wanted] = [floats().fill(7), floats().fill(7)];
    wanted.set(t.array(), offset);
    expect(t.to_float32(target, offset)).toBe(target);
    expect(target).toEqual(wanted);
  }
  const target = floats();
  expect(() => t.to_float32(target, 33)).toThrow(ShapeError);
  expect(() => t.to_float32(undefined, 16)).toThrow(ShapeError);
  for (const offset of [-1, 0.5, NaN, "16", {}]) expect(() => t.to_float32(target, offset)).toThrow(/offset/);
  expect(target).toEqual(floats());
});

test.each([
  () => X.plus(Y, Z),
  () => X.minus(Y, Z),
  () => X.times(1, 2, 3),
  () => q.rotate(X, []),
  () => t.point(X, []),
  () => t.direction(X, []),
  () => t.clip(X, []),
  () => t.inverse([]),
  () => t.translation(new three.Vector3()),
  () => t.array(floats(), 16),
  () => t.decompose(new three.Vector3(), new three.Quaternion(), new three.Vector3()),
  () => t.decompose(true),
  () => t.decompose({ nearest: "false" }),
  () => t.normal_matrix(floats()),
  () => t.normal_matrix(new three.Matrix3()),
  () => t.points(floats(), floats()),
  () => t.points(floats(), 8, 3),
  () => t.normals(floats(), { out: floats() }),
  () => t.normals(floats(), { byteStride: 24 }),
  () => Transform.perspective(1, 1, 1, 9, three.WebGPUCoordinateSystem),
  () => Transform.orthographic(0, 1, 0, 1, 0, 1, { reversedDepth: true }),
  () => g.frustum_planes(camera, { coordinateSystem: three.WebGPUCoordinateSystem }),
  () => g.pick_ray(0, 0, camera, t),
  () => g.ray_triangle(Z, Z, O, X, Y, true),
  () => g.ray_mesh(Z, Z, floats(), [], { stride: 6 }),
  () => g.compose_all({ positions: floats() }, floats()),
  () => g.compose_all({}, floats(), 16),
  () => g.compose_all({ translate: floats() }, floats()),
  () => g.compose_all(undefined, floats()),
  () => g.compose_all({ __v_isRef: true, value: {} }, floats()),
  () => Transform.compose({ __v_isRef: true, value: pose }),
  () => Transform.compose({ getMatrix: () => t.array() }),
  () => Transform.compose({ y: 5 }),
  () => g.boxes_in_view([], floats(), new Uint8Array(16), 4),
  () => g.frustum_planes(camera, undefined, true),
  () => g.ray_box(O, X, O, X, new three.Vector3()),
  () => g.ray_sphere(O, X, O, 1, new three.Vector3()),
  () => g.ray_intersection([Z, 0], O, X, new three.Vector3()),
  () => X.array(floats(), 3),
  () => q.array(floats(), 4),
  () => q.inverse([]),
  () => t.points(floats(), new three.BufferAttribute(floats(), 3)),
  () => g.plane(O, X, Y, Z),
  () => g.fit_plane(cloud, [1, 1, 1, 0]),
  () => g.align_points(cloud, cloud, true),
  () => g.align_points(cloud, cloud, [1, 1, 1, 0]),
  () => g.align_points(cloud, cloud, { weight: [1, 1, 1, 0] }),
  () => g.to_float32(t, floats()),
  () => g.transform_point(X, t, camera),
  () => g.transform_direction(X, t, camera),
])("an argument that would be dropped is refused: %s", (call) => {
  expect(call).toThrow(ArgumentError);
  expect(call).toThrow(/^expected /);
});

test("the index and the list that a callback is given do no harm", () => {
  const callbacks = [
    [Transform.compose, pose],
    [g.fit_plane, cloud],
    [g.to_float32, t],
    [X.plus.bind(X), Y],
    [X.times.bind(X), 2],
    [q.rotate.bind(q), X],
    [q.followed_by.bind(q), q],
    [t.followed_by.bind(t), t],
    [t.point.bind(t), X],
  ];
  for (const [f, item] of callbacks)
    expect([[item, item].map(f), Array.from([item, item], f)].flat(1)).toEqual(Array(4).fill(f(item)));
  expect([floats()].map(t.points, t)).toEqual([t.points(floats())]);
});

test.each([
  ["translation", (v) => Transform.compose({ translation: v })],
  ["scale", (v) => Transform.compose({ scale: v })],
  ["rotation", (v) => Transform.compose({ rotation: v })],
  ["the eye", (v) => Transform.look_at(v, O)],
  ["the target", (v) => Transform.look_at(Z, v)],
  ["up", (v) => Transform.look_at(Z, O, v)],
  ["the axis", (v) => Quaternion.from_axis_angle(v, 1)],
  ["the angles", (v) => Quaternion.from_euler(v)],
  ["to", (v) => Quaternion.between(X, v)],
  ["the vector", (v) => q.rotate(v)],
  ["the origin", (v) => g.ray_mesh(v, X, [])],
  ["direction", (v) => g.ray_sphere(O, v, X, 1)],
  ["the center", (v) => g.ray_sphere(O, X, v, 1)],
  ["a corner", (v) => g.ray_triangle(O, X, X, Y, v)],
  ["max", (v) => g.ray_box(O, X, O, v)],
  ["a point", (v) => g.plane(O, X, v)],
  ["a point", (v) => g.fit_plane([O, X, v])],
  ["the point", (v) => g.signed_distance([Z, 0], v)],
  ["the plane's normal", (v) => g.boxes_in_view([[v, 0]], [], [])],
  ["the origin", (v) => g.ray_intersection([Z, 0], v, X)],
  ["a row", (v) => g.vector_matrix(X, Y, v)],
  ["'+'", (v) => X.plus(v)],
])("a vector with two parts is refused as %s", (name, call) => {
  for (const v of [[1, 2], { x: 1, y: 2 }, new three.Vector2(1, 2)]) {
    expect(() => call(v)).toThrow(ShapeError);
    expect(() => call(v)).toThrow(name);
    expect(() => call(v)).not.toThrow(/Usage/);
  }
});

describe("values from outside", () => {
  const sixes = fc.tuple(...Array(6).fill(between(-9, 9)));

  test("a core matrix is read as its rows, unless it is plainly meant for columns", () => {
    check(models, (model) => {
      for (const given of [model, model.followed_by(camera)]) {
        const matrix = Matrix.fromFlat(4, 4, given.array());
        expect([Transform.from(matrix), Transform.from(SparseMatrix.from(matrix))]).toEqual([given, given]);
      }
    });
    const rotation = Matrix.fromFlat(4, 4, q.to_matrix().array()).slice([0, 3], [0, 3]);
    expect(Quaternion.from_matrix(rotation).angle_to(q)).toBeLessThan(1e-15);
    expect(() => Transform.from(Matrix.fromFlat(4, 4, t.array()).transpose())).toThrow(/transpose/);
    expect(() => Transform.from(ComplexMatrix.identity(4))).toThrow(ArgumentError);
    for (const matrix of [Matrix.zeros(2, 8), Matrix.zeros(3, 4), SparseMatrix.identity(1e6)])
      expect(() => Transform.from(matrix)).toThrow(ShapeError);
  });

  test("a 2D transform moves 2D points as gl-matrix's and three.js's do", () => {
    check(sixes, sixes, points, (cells, next, v) => {
      const [[a, b, c, d, e, f], [x, y, z]] = [cells, v];
      const theirs = new three.Matrix3(a, c, e, b, d, f, 0, 0, 1);
      const flat = Transform.from_2d(cells);
      const rows = Matrix.fromFlat(3, 3, theirs.elements);
      for (const source of [{ a, b, c, d, e, f }, theirs, theirs.elements, rows, rows.toArray(), flat])
        expect(Transform.from_2d(source)).toEqual(flat);
      const wanted = vec2.transformMat2d([], [x, y], cells);
      for (const point of [[x, y], { x, y }, new three.Vector2(x, y)])
        expectClose(flat.point(point), [...wanted, 0], 1e-14);
      expectClose(
        [...flat.point(v), ...flat.direction([x, y])],
        [...wanted, z, wanted[0] - e, wanted[1] - f, 0],
        1e-13,
      );
      expectClose(
        flat.followed_by(Transform.from_2d(next)).array(),
        Transform.from_2d(mat2d.multiply([], next, cells)).array(),
        1e-14,
      );
    });
    expect(Transform.from_2d(new three.Matrix3(1, 0, 0, 0, 1, 0, 1, 0, 1)).point([1, 4])).toEqual(vector(0.5, 2, 0));
  });

  test("a 2D transform is not mistaken for a 3D one, nor the other way round", () => {
    for (const source of [[1, 0, 0, 1, 5, 6], { a: 1, b: 0, c: 0, d: 1, e: 5, f: 6 }])
      expect(() => Transform.from(source)).toThrow(/from_2d/);
    expect(() => Transform.from_2d(t)).toThrow(/involves z/);
    expect(() => Transform.from_2d([1, 2, 3, 4])).toThrow(ShapeError);
    expect(() => Transform.from_2d([1, 0, 0, 1, 0, NaN])).toThrow(ArgumentError);
    expect(() =>
      Transform.from_2d([
        [1, 0, 5],
        [0, 1, 6],
        [0, 0, 1],
      ]),
    ).toThrow(/transpose/);
  });
});

test("translation, determinant and clip agree with three.js", () => {
  check(poses, points, between(0.5, 2), (parts, v, w) => {
    const model = Transform.compose(parts);
    for (const given of [model, model.followed_by(camera)]) {
      const theirs = new three.Matrix4().fromArray(given.array());
      expectClose(given.translation(), new three.Vector3().setFromMatrixPosition(theirs), 0);
      expectClose([given.determinant() / theirs.determinant()], [1], 1e-10);
      expectClose(given.clip(v), new three.Vector4(...v, 1).applyMatrix4(theirs), 1e-14);
      expectClose(given.clip(new three.Vector4(...v, w)), new three.Vector4(...v, w).applyMatrix4(theirs), 1e-14);
    }
    expectClose(Transform.from(model.array().map((cell) => -2 * cell)).translation(), parts.translation, 0);
  });
  for (const scale of [
    [1e200, 1e200, 1e-300],
    [1e-200, 1e-200, 1e300],
    [1e-100, 1e-100, 1e-100],
  ]) {
    const volume = scale[0] * (scale[1] * scale[2]);
    expect(Transform.compose({ rotation: q, scale, translation: [1e300, 0, 0] }).determinant() / volume).toBeCloseTo(
      1,
      14,
    );
  }
});

test("transforms are compared row by row, so a far translation or a long axis hides nothing", () => {
  const make = (change) =>
    Transform.compose({ translation: [1e12, 0, 0], rotation: q, scale: [1e6, 1, 1e-3], ...change });
  const base = make();
  expect([base.equals(base.array()), base.is_close(base, 0), base.equals(t), camera.is_close(camera)]).toEqual([
    true,
    true,
    false,
    true,
  ]);
  for (const change of [
    { scale: [1e6, 1, 1.001e-3] },
    { translation: [1e12, 1e7, 0] },
    { rotation: q.followed_by([1e-6, 0, 0, 1]) },
  ])
    expect([base.equals(make(change)), base.is_close(make(change)), make(change).is_close(base, 1e-2)]).toEqual([
      false,
      false,
      true,
    ]);
  expect(t.followed_by(t.inverse()).is_close(Transform.IDENTITY)).toBe(true);
  expect(() => t.is_close(t, { relative: 1 })).toThrow(/tolerance/);
});

test("a w that may be a width or a radius does not move a point", () => {
  for (const point of [{ x: 1, y: 2, w: 30, h: 40 }, { x: 1, y: 2, z: 0, w: 30 }, new three.Vector4(1, 2, 0, 0)])
    expect(t.point(point)).toEqual(t.point([1, 2, 0]));
  expect(t.clip({ x: 1, y: 2, w: 30, h: 40 })).toEqual(t.clip([1, 2, 0]));
});

test("to_object gives plain parts", () => {
  expect([vector(1, 2, 3).to_object(), new Quaternion(0, 0.6, 0, 0.8).to_object()]).toStrictEqual([
    { x: 1, y: 2, z: 3 },
    { x: 0, y: 0.6, z: 0, w: 0.8 },
  ]);
});
