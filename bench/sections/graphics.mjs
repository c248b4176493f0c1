import { vec3 } from "gl-matrix";
import * as three from "three";
import * as wgpu from "wgpu-matrix";
import { Quaternion, Transform, vector } from "../../dist/vectorreal-pure.js";
import { race, versus } from "../measure.mjs";

const CALLS = 20_000;
const poses = Array.from({ length: 17 }, (_, k) => ({
  translation: vector(k + 0.5, -k, 2.5),
  rotation: Quaternion.from_euler([k, 2 * k + 1, 0.3]),
  scale: vector(1.5, 2 + k / 8, 0.75),
}));
const models = poses.map((pose) => Transform.compose(pose));
const theirPoses = poses.map(({ translation, rotation, scale }) => ({
  translation: new three.Vector3(...translation),
  rotation: new three.Quaternion(...rotation),
  scale: new three.Vector3(...scale),
}));
const theirModels = models.map((t) => new three.Matrix4().fromArray(t.array()));

function assertSame(got, wanted, tolerance) {
  if (!wanted.every((cell, k) => Math.abs(got[k] - cell) <= tolerance * (1 + Math.abs(cell))))
    throw new Error("the results differ");
}

function* batches(name, t) {
  const source = Float32Array.from({ length: 300_000 }, (_, k) => Math.sin(k));
  const [wanted, data] = [t.points(Float64Array.from(source)), source.slice()];
  const [cells, matrix, point] = [t.to_float32(), new three.Matrix4().fromArray(t.array()), new Float32Array(3)];
  const attribute = new three.BufferAttribute(data, 3);
  const calls = {
    Camelin: () => t.points(data, { target: data }),
    "three.js": () => attribute.applyMatrix4(matrix),
    "gl-matrix": () => vec3.forEach(data, 3, 0, 0, vec3.transformMat4, cells),
    "wgpu-matrix": () => {
      for (let at = 0; at < data.length; at += 3) {
        wgpu.vec3.transformMat4(wgpu.vec3.set(data[at], data[at + 1], data[at + 2], point), cells, point);
        data[at] = point[0];
        data[at + 1] = point[1];
        data[at + 2] = point[2];
      }
    },
  };
  const [ours, ...theirs] = race(
    ...Object.values(calls).map((run) => ({
      run,
      check: () => assertSame(data, wanted, 1e-5),
      free: () => data.set(source),
    })),
  );
  yield* theirs.map((time, k) => versus(name, Object.keys(calls)[k + 1], [ours, time], 1));
}

/** Each contender gets a loop of its own, so that its call site sees one function. Results are kept, so that none is optimized away. */
const CHAINS = {
  followed_by: [
    (out) => {
      for (let k = 0; k < CALLS; k++) out[k & 15] = models[k & 15].followed_by(models[(k & 15) + 1]);
    },
    (out) => {
      for (let k = 0; k < CALLS; k++) out[k & 15] = theirModels[k & 15].clone().premultiply(theirModels[(k & 15) + 1]);
    },
  ],
  inverse: [
    (out) => {
      for (let k = 0; k < CALLS; k++) out[k & 15] = models[k & 15].inverse();
    },
    (out) => {
      for (let k = 0; k < CALLS; k++) out[k & 15] = theirModels[k & 15].clone().invert();
    },
  ],
  compose: [
    (out) => {
      for (let k = 0; k < CALLS; k++) out[k & 15] = Transform.compose(poses[k & 15]);
    },
    (out) => {
      for (let k = 0; k < CALLS; k++) {
        const { translation, rotation, scale } = theirPoses[k & 15];
        out[k & 15] = theirModels[0].clone().compose(translation, rotation, scale);
      }
    },
  ],
  slerp: [
    (out) => {
      for (let k = 0; k < CALLS; k++) out[k & 15] = poses[k & 15].rotation.slerp(poses[(k & 15) + 1].rotation, 0.3);
    },
    (out) => {
      for (let k = 0; k < CALLS; k++)
        out[k & 15] = theirPoses[k & 15].rotation.clone().slerp(theirPoses[(k & 15) + 1].rotation, 0.3);
    },
  ],
};

export const title = "Graphics";

export function* rows() {
  yield* batches("100,000 points, by a model", models[3]);
  yield* batches(
    "100,000 points, by a camera",
    Transform.look_at([1, 2, 9], [0, 0, 0]).followed_by(Transform.perspective(1, 1, 1, 99)),
  );
  for (const [name, [ours, theirs]] of Object.entries(CHAINS)) {
    const [mine, other] = [[], []];
    const check = () => mine.forEach((result, k) => assertSame(result.array(), other[k].toArray(), 1e-12));
    const times = race({ run: () => ours(mine) }, { run: () => theirs(other), check });
    yield versus(
      `\`${name}\``,
      "three.js, with `clone()`",
      times.map((ms) => ms / CALLS),
      1,
    );
  }
}
