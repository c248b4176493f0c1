// View frustum culling. The planes are read from the matrix as by Gribb and Hartmann (2001), and a box is tested by its
// corner that lies farthest along each plane's normal.
import { ArgumentError } from "@camelin/core/errors";
import { refuseExtra } from "../calls";
import { type DepthOptions, clipPlane, depthRange } from "../graphics/cameras";
import { readMatrix4 } from "../graphics/sources";
import type { TransformLike } from "../graphics/transform";
import { type Plane, type PlaneLike, normalOf } from "../planes";
import { VectorReal, Z } from "../vector-real";
import { type Vertices, asFloats, checkApart, checkRoom, countOf } from "./arrays";

/** The planes around what a camera sees. Their normals point inwards. */
export type Frustum = [left: Plane, right: Plane, bottom: Plane, top: Plane, near: Plane, far: Plane];

/**
 * The six planes around what a camera sees, so that `signed_distance` is positive inside. It needs the projection's `depth`
 * option. A far plane at infinity has the distance `-Infinity`.
 * @example
 * const camera = Transform.perspective(1, 1, 2, 10);
 * const [, , , , near] = frustum_planes(camera);
 * signed_distance(near, [0, 0, -5]).toFixed(3); // '3.000'
 */
export function frustum_planes(viewProjection: TransformLike, options?: DepthOptions): Frustum {
  if (arguments.length > 2) refuseExtra(arguments, 2, "frustum_planes(viewProjection, { depth })");
  const [m, [near, far]] = [readMatrix4(viewProjection), depthRange(options)];
  /** The plane where clip coordinate j is `value`, facing `inside`. `fallback` is its normal if it lies at infinity. */
  const bound = (j: number, value: number, inside: number, fallback = Z): Plane => {
    const [a, b, c, d] = clipPlane(m, j, value).map((cell) => (inside > value ? cell : -cell));
    const normal = new VectorReal(a, b, c);
    return normal.length() > 0 ? [normal.norm(), -d / normal.length() + 0] : [fallback, d < 0 ? Infinity : -Infinity];
  };
  const front = bound(2, near, far);
  return [
    bound(0, -1, 0),
    bound(0, 1, 0),
    bound(1, -1, 0),
    bound(1, 1, 0),
    front,
    bound(2, far, near, front[0].negated()),
  ];
}

/** The normal and the distance of each plane. It is kept for the next frame. */
let planeCells = /* @__PURE__ */ new Float64Array(0);

function loadPlanes(planes: readonly PlaneLike[]): Float64Array {
  const given: unknown = planes;
  if (!Array.isArray(given)) throw new ArgumentError("expected a list of planes, as from frustum_planes");
  if (planeCells.length < 4 * planes.length) planeCells = new Float64Array(4 * planes.length);
  for (let k = 0; k < planes.length; k++) {
    const normal = normalOf(planes[k]);
    if (!(normal.length() > 0 && normal.length() < Infinity))
      throw new ArgumentError(`expected a finite normal that is not zero for plane ${k}`);
    planeCells[4 * k] = normal.x();
    planeCells[4 * k + 1] = normal.y();
    planeCells[4 * k + 2] = normal.z();
    planeCells[4 * k + 3] = planes[k][1];
  }
  return planeCells;
}

/** The bounds of no points, as three.js has them, run from `Infinity` to `-Infinity`. */
function isEmptyBox(boxes: Vertices, at: number): boolean {
  return boxes[at] === Infinity && boxes[at + 3] === -Infinity;
}

function checkBoxes(boxes: Vertices): void {
  for (let at = 0; at < boxes.length; at += 6) {
    const isOrdered = boxes[at] <= boxes[at + 3] && boxes[at + 1] <= boxes[at + 4] && boxes[at + 2] <= boxes[at + 5];
    if (!isOrdered && !isEmptyBox(boxes, at))
      throw new ArgumentError(`expected the least corner and then the greatest as box ${at / 6}`);
  }
}

/** Boxes are culled in blocks of this many, plane by plane. */
const BLOCK = 1024;
/** Where those boxes of a block start that no plane has ruled out so far. */
const candidates = /* @__PURE__ */ new Int32Array(BLOCK);

/** Which boxes a plane rules out cannot be predicted, so the list of those that are left shrinks without a branch. */
// prettier-ignore
function cull(planes: Float64Array, end: number, boxes: Vertices, first: number, last: number, target: Record<number, number>): number {
  const list = candidates;
  let count = 0;
  for (let n = first; n < last; n++) {
    target[n] = 0;
    list[count] = 6 * n;
    count += +(boxes[6 * n] <= boxes[6 * n + 3]);
  }
  for (let k = 0; k < end; k += 4) {
    const a = planes[k], b = planes[k + 1], c = planes[k + 2], distance = planes[k + 3];
    const x = a > 0 ? 3 : 0, y = b > 0 ? 4 : 1, z = c > 0 ? 5 : 2;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const at = (list[kept] = list[i]);
      // A zero component adds nothing, even for a box without bounds.
      const farthest = (a && a * boxes[at + x]) + (b && b * boxes[at + y]) + (c && c * boxes[at + z]);
      kept += 1 - +(farthest < distance);
    }
    count = kept;
  }
  for (let i = 0; i < count; i++) target[list[i] / 6] = 1;
  return count;
}

/**
 * Writes 0 to `target` for each box that lies wholly outside one of the planes, and 1 for the others, and gives the number
 * of those. A box is six numbers: its least corner, and then its greatest. Nothing is written if it throws.
 * @throws ArgumentError for a box whose corners are NaN or in the wrong order.
 * @throws ShapeError if the boxes are not six numbers each, or the target is too short.
 * @example
 * const planes = frustum_planes(Transform.perspective(1, 1, 1, 10));
 * const inView = new Uint8Array(2);
 * boxes_in_view(planes, Float32Array.of(0, 0, -5, 1, 1, -4, 0, 0, 4, 1, 1, 5), inView); // 1
 * inView; // Uint8Array(2) [ 1, 0 ]
 */
export function boxes_in_view(
  planes: readonly PlaneLike[],
  boxes: ArrayLike<number>,
  target: { readonly length: number; [index: number]: number },
): number {
  if (arguments.length > 3) refuseExtra(arguments, 3, "boxes_in_view(planes, boxes, target)");
  const count = countOf(boxes, 6, "the boxes");
  countOf(target, 1, "the target");
  checkRoom(target, count);
  checkApart(target, boxes, "the boxes");
  const corners = asFloats(boxes, "the boxes");
  checkBoxes(corners);
  const cells = loadPlanes(planes);
  let inView = 0;
  for (let first = 0; first < count; first += BLOCK)
    inView += cull(cells, 4 * planes.length, corners, first, Math.min(first + BLOCK, count), target);
  return inView;
}
