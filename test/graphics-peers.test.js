// In each row of the manual's table, three.js, gl-matrix and Camelin must give the same numbers.
import * as pure from "camelin/vectorreal/pure";
import * as gl from "gl-matrix";
import * as three from "three";
import { expect, test } from "vitest";
import { tableRows, writeCells } from "./manual-tables.js";

const { Quaternion, Transform, vector } = pure;
const NEAR = 0.5;

/** The values that the cells name. `as` gives each in the form of one library. */
function scope(seed, as) {
  const wave = (k) => Math.sin(7 * seed + 1.7 * k * k);
  const triple = (k) => vector(wave(k), wave(k + 1), wave(k + 2));
  const [q, r] = [0, 3].map((k) => Quaternion.from_euler(triple(k)));
  const model = (rotation, k, scale) => Transform.compose({ translation: triple(k), rotation, scale });
  const [x, y, z] = triple(6);
  const [eye, target, up] = [triple(9).times(5), triple(12), triple(15)].map((v) => new three.Vector3(...v));
  const [camera, flatCamera] = [
    new three.PerspectiveCamera(50, 2, NEAR, 30),
    new three.OrthographicCamera(-3, 4, 2, -1, NEAR, 30),
  ];
  const [viewProjection, flatViewProjection] = [camera, flatCamera].map((lens) => {
    lens.position.copy(eye);
    lens.up.copy(up);
    lens.lookAt(target);
    lens.updateMatrixWorld();
    return lens.projectionMatrix.clone().multiply(lens.matrixWorldInverse);
  });
  const array = Float32Array.from({ length: 24 }, (_, k) => wave(k));
  const [a, b, c] = [18, 21, 24].map((k) => new three.Vector3(...triple(k)));
  const middle = a.clone().add(b).add(c).divideScalar(3);
  const geometry = new three.BoxGeometry(3, 3, 3, 2, 2, 2);
  const corner = seed % 2 ? target : eye.clone().multiplyScalar(2).sub(target);
  return {
    ...{ Quaternion, Transform, pick_ray: pure.pick_ray, ray_mesh: pure.ray_mesh, ray_triangle: pure.ray_triangle },
    ...{ boxes_in_view: pure.boxes_in_view, frustum_planes: pure.frustum_planes },
    ...{ mat3: gl.mat3, mat4: gl.mat4, quat: gl.quat, vec3: gl.vec3, vec4: gl.vec4, out: [] },
    ...{ Euler: three.Euler, Frustum: three.Frustum, Matrix3: three.Matrix3, Vector4: three.Vector4 },
    ...{ PerspectiveCamera: three.PerspectiveCamera, Raycaster: three.Raycaster, raycaster: new three.Raycaster() },
    ...{ m: as.matrix(model(q, 27, [2, 3, 0.5])), n: as.matrix(model(r, 30, 2)), rigid: as.matrix(model(r, 33)) },
    ...{ q: as.quaternion(q), r: as.quaternion(r), t: 0.3, angle: 3 * wave(36) },
    ...{ u: as.vector(triple(37).norm()), v: as.vector(triple(40).norm()), s: as.vector(vector(2, 3, 4)) },
    ...{ eye: as.vector(vector(eye)), target: as.vector(vector(target)), up: as.vector(vector(up)) },
    ...{ x, y, z, degrees: [x, y, z].map((angle) => (180 * angle) / Math.PI), euler: new three.Euler(x, y, z, "YXZ") },
    ...{ camera, flatCamera, viewProjection, flatViewProjection, a, b, c },
    ...{ array, stride: 8, offset: 2, attribute: new three.BufferAttribute(array, 3) },
    interleaved: new three.InterleavedBufferAttribute(new three.InterleavedBuffer(array, 8), 3, 2),
    ray: new three.Ray(eye, middle.sub(eye).normalize()),
    mesh: new three.Mesh(geometry, new three.MeshBasicMaterial({ side: three.DoubleSide })),
    ...{ positions: geometry.attributes.position.array, indices: geometry.index.array },
    box: new three.Box3().setFromCenterAndSize(corner, new three.Vector3(0.1, 0.1, 0.1)),
  };
}

const list = (value) => value.array();
const same = (value) => value;
const FORMS = [
  {
    vector: (v) => new three.Vector3(...v),
    quaternion: (q) => new three.Quaternion(...q),
    matrix: (t) => new three.Matrix4().fromArray(t.array()),
  },
  { vector: list, quaternion: list, matrix: list },
  { vector: same, quaternion: same, matrix: same },
];

/** A quaternion and its negative are the same rotation. */
const rotation = (q) => [...q].map((part) => part * Math.sign([...q][3]));

/** The numbers that a cell gives, or that it leaves in its arguments. */
function numbersOf(row, column, result, { v, q, s, array, raycaster }) {
  if (row.includes("decompose"))
    return column === 2
      ? [...result.translation, ...rotation(result.rotation), ...result.scale]
      : [...v, ...rotation(q), ...s];
  if (row.includes("m.points(")) return [...array];
  if (row.includes("pick_ray")) {
    const { origin, direction } = result.origin ? result : raycaster.ray;
    const ahead = column === 0 && row.includes("from the camera's plane") ? NEAR : 0;
    return [...vector(origin).plus(vector(direction).times(ahead)), ...direction];
  }
  if (typeof result !== "object") return [Number(result)];
  if (/`Quaternion\./.test(row)) return rotation(result);
  return result.elements ?? result.array?.() ?? [...result];
}

const rows = tableRows("From three.js and gl-matrix");
const { default: calls } = await import(writeCells("graphics-peers", rows.flat(), Object.keys(scope(0, FORMS[2]))));

test.each(rows.map((cells, k) => [cells[2], k]))("%s is what the other libraries give", (_, k) => {
  for (let seed = 1; seed <= 6; seed++) {
    const [ours, ...theirs] = [2, 1, 0]
      .filter((column) => calls[3 * k + column])
      .map((column) => {
        const names = scope(seed, FORMS[column]);
        return numbersOf(rows[k].join(" "), column, calls[3 * k + column](names) ?? {}, names);
      });
    expect(theirs.length * ours.length).toBeGreaterThan(0);
    // gl-matrix keeps its temporary values as float32.
    for (const numbers of theirs) expect(numbers).toEqual(ours.map((number) => expect.closeTo(number, 5)));
  }
});
