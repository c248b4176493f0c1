// Runs the manual's ways back in a page, and reads each result with the means of the library or the DOM that received it.
import { Matrix } from "camelin";
import { Quaternion, Transform, vector } from "camelin/vectorreal/pure";
import { mat4, quat, vec3 } from "gl-matrix";
import * as three from "three";

const [v, q] = [vector(1, -2, 3), Quaternion.from_euler([0.3, -0.4, 1.2])];
const solid = Transform.compose({ translation: [4, 5, 6], rotation: q, scale: [2, 3, 0.5] });
const flat = Transform.from_2d([2, 0.5, -1, 3, 40, 50]);
const probe = () => new three.Vector3(1, -2, 3);
const parts = ({ x, y, z }) => [x, y, z];

function scope(t) {
  return {
    ...{ v, q, t, Matrix, quat, vec3, floats: new Float32Array(40), offset: 20 },
    ...{ position: new three.Vector3(), quaternion: new three.Quaternion(), euler: new three.Euler() },
    ...{ matrix3: new three.Matrix3(), matrix4: new three.Matrix4() },
    context: document.createElement("canvas").getContext("2d"),
    element: document.body.appendChild(document.createElement("div")),
  };
}

/** For each row, where the receiver takes v, where we take it, and the transform if it is not the solid one. */
const READERS = {
  "three.js's `Vector3`": [({ position }) => position, v],
  "three.js's `Quaternion`": [({ quaternion }) => probe().applyQuaternion(quaternion), q.rotate(v)],
  "three.js's `Euler`": [({ euler }) => probe().applyEuler(euler), q.rotate(v)],
  "three.js's `Matrix4`": [({ matrix4 }) => probe().applyMatrix4(matrix4), solid.point(v)],
  "three.js's `Matrix3`, for normals": [
    ({ matrix3 }) => probe().applyNormalMatrix(matrix3),
    solid.normals(Float64Array.from(v)),
  ],
  "a vector of gl-matrix": [({ result }) => vec3.scale([], result, 1), v],
  "a quaternion of gl-matrix": [({ result }) => vec3.transformQuat([], v.array(), result), q.rotate(v)],
  "a matrix of gl-matrix": [({ result }) => vec3.transformMat4([], v.array(), mat4.clone(result)), solid.point(v)],
  "a vector in a typed array": [({ floats }) => floats.slice(20, 23), v],
  "a matrix in a typed array": [({ floats }) => vec3.transformMat4([], v.array(), floats.slice(20)), solid.point(v)],
  "a `DOMPoint`": [({ result }) => parts(result), v],
  "a `DOMMatrix`": [({ result }) => parts(result.transformPoint(probe())), solid.point(v)],
  "a canvas": [({ context }) => parts(context.getTransform().transformPoint(probe())), flat.point(v), flat],
  CSS: [
    ({ element }) => parts(element.computedStyleMap().get("transform").toMatrix().transformPoint(probe())),
    solid.point(v),
  ],
  "the core's `Matrix`, for row vectors": [
    ({ result }) =>
      result
        .transpose()
        .multiply([...v, 1])
        .slice(0, 3),
    solid.point(v),
  ],
};

/** What the receiver has, and what it should have. */
export function wayBack(row, write) {
  const [read, wanted, t = solid] = READERS[row];
  const names = scope(t);
  return [[...read({ ...names, result: write(names) })], [...wanted]];
}

/** The same for the DOM's values on their way in. */
export function waysIn() {
  const { context } = scope();
  context.translate(30, 40);
  context.rotate(0.5);
  context.scale(2, -3);
  const css = new DOMMatrix("translate3d(1px, 2px, 3px) perspective(50px) rotate3d(1, 2, 3, 40deg)");
  const svg = document
    .createElementNS("http://www.w3.org/2000/svg", "svg")
    .createSVGMatrix()
    .translate(5, 6)
    .rotate(30);
  const agreement = (t, matrix, point) => {
    const image = point.matrixTransform(matrix);
    return [
      [...t.clip(point), ...t.point(point)],
      [...parts(image), image.w, ...parts(image).map((part) => part / image.w)],
    ];
  };
  return [
    agreement(Transform.from(css), css, new DOMPoint(1, -2, 3)),
    agreement(Transform.from(css.toJSON()), css, new DOMPoint(1, -2, 3, 2)),
    agreement(Transform.from(context.getTransform()), context.getTransform(), new DOMPoint(7, 8)),
    agreement(Transform.from_2d(context.getTransform()), context.getTransform(), new DOMPoint(7, 8)),
    agreement(Transform.from_2d(svg), DOMMatrix.fromMatrix(svg), new DOMPoint(7, 8)),
  ];
}
