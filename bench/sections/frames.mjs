// The work of one frame, beside three.js's mutable code, which allocates nothing.
import assert from "node:assert/strict";
import * as three from "three";
import { Matrix } from "../../dist/index.js";
import { boxes_in_view, compose_all, frustum_planes, ray_mesh } from "../../dist/vectorreal-pure.js";
import { race, versus } from "../measure.mjs";

const [OBJECTS, BOXES] = [10_000, 10_000];

const uniform = (count, min, max, seed) => Float32Array.from(Matrix.random(1, count, { min, max, seed }).toFlat());

function compare(work, peer, ours, theirs, check) {
  return versus(work, peer, race({ run: ours }, { run: theirs, check }), 1);
}

function* scenes() {
  const rotations = uniform(4 * OBJECTS, -1, 1, 2);
  for (let at = 0; at < rotations.length; at += 4)
    new three.Quaternion().fromArray(rotations, at).normalize().toArray(rotations, at);
  const scene = {
    translations: uniform(3 * OBJECTS, -5, 5, 1),
    rotations,
    scales: uniform(3 * OBJECTS, 0.8, 1.2, 3),
    parents: Int32Array.from(uniform(OBJECTS, 0, 1, 4), (part, i) => (i % 100 ? Math.floor(part * i) : -1)),
  };
  const objects = Array.from(scene.parents, (parent, i) => ({
    position: new three.Vector3().fromArray(scene.translations, 3 * i),
    quaternion: new three.Quaternion().fromArray(rotations, 4 * i),
    scale: new three.Vector3().fromArray(scene.scales, 3 * i),
    world: new three.Matrix4(),
    parent,
  }));
  const [mine, other] = [new Float32Array(16 * OBJECTS), new Float32Array(16 * OBJECTS)];
  yield compare(
    "`compose_all`, 10,000 objects with parents",
    "`compose`, `premultiply`, `toArray`",
    () => compose_all(scene, mine),
    () => {
      for (let i = 0; i < OBJECTS; i++) {
        const { position, quaternion, scale, world, parent } = objects[i];
        world.compose(position, quaternion, scale);
        if (parent >= 0) world.premultiply(objects[parent].world);
        world.toArray(other, 16 * i);
      }
    },
    () => assert.ok(mine.every((cell, k) => Math.abs(cell - other[k]) < 1e-4)),
  );
}

function picking(work, positions, indices) {
  const ray = new three.Ray(new three.Vector3(0.3, 0.2, 5), new three.Vector3(0.1, -0.05, -1).normalize());
  const [a, b, c, point] = Array.from({ length: 4 }, () => new three.Vector3());
  const count = indices?.length ?? positions.length / 3;
  const theirs = () => {
    let [nearest, triangle] = [Infinity, -1];
    for (let k = 0; k < count; k += 3) {
      a.fromArray(positions, 3 * (indices ? indices[k] : k));
      b.fromArray(positions, 3 * (indices ? indices[k + 1] : k + 1));
      c.fromArray(positions, 3 * (indices ? indices[k + 2] : k + 2));
      if (!ray.intersectTriangle(a, b, c, false, point) || point.distanceToSquared(ray.origin) >= nearest) continue;
      nearest = point.distanceToSquared(ray.origin);
      triangle = k / 3;
    }
    return triangle;
  };
  const ours = () => ray_mesh(ray.origin, ray.direction, positions, indices).triangle;
  return compare(work, "`intersectTriangle`", ours, theirs, (triangle) => assert.equal(ours(), triangle));
}

function* meshes() {
  const knot = new three.TorusKnotGeometry(1, 0.4, 1000, 50);
  yield picking("`ray_mesh`, a knot of 100,000 triangles", knot.attributes.position.array, knot.index.array);
  yield picking("`ray_mesh`, 100,000 large triangles at random", uniform(900_000, -2, 2, 5));
}

function* culling() {
  const boxes = uniform(6 * BOXES, -50, 50, 6);
  boxes.forEach((cell, k) => k % 6 >= 3 && (boxes[k] = boxes[k - 3] + Math.abs(cell) / 25));
  const theirBoxes = Array.from({ length: BOXES }, (_, i) =>
    new three.Box3().setFromArray(boxes.slice(6 * i, 6 * i + 6)),
  );
  const [mine, other, frustum] = [new Uint8Array(BOXES), new Uint8Array(BOXES), new three.Frustum()];
  for (const [share, distance] of [
    ["few", 0],
    ["most", 120],
  ]) {
    const camera = new three.PerspectiveCamera(60, 1.5, 0.1, 300);
    camera.position.set(1, 2, distance);
    camera.updateMatrixWorld();
    const matrix = camera.projectionMatrix.clone().multiply(camera.matrixWorldInverse);
    yield compare(
      `\`boxes_in_view\`, 10,000 boxes, ${share} in view`,
      "`intersectsBox`",
      () => boxes_in_view(frustum_planes(matrix), boxes, mine),
      () => {
        frustum.setFromProjectionMatrix(matrix);
        for (let i = 0; i < BOXES; i++) other[i] = frustum.intersectsBox(theirBoxes[i]) ? 1 : 0;
      },
      () => assert.deepEqual(mine, other),
    );
  }
}

export const title = "A whole frame, beside three.js";

export function* rows() {
  yield* scenes();
  yield* meshes();
  yield* culling();
}
