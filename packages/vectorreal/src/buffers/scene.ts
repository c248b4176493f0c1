// The world matrices of a whole scene, from flat arrays of its objects' parts.
import { ArgumentError, IndexError, ShapeError } from "@camelin/core/errors";
import { checkOptions, refuseExtra } from "../calls";
import { type Vertices, asFloats, checkApart, checkFloats, checkRoom, countOf } from "./arrays";

/** The parts of each object of a scene, relative to its parent. Each key may be left out. */
export interface SceneArrays {
  /**
   * The x, y and z of each object.
   * @defaultValue No object is moved.
   */
  readonly translations?: ArrayLike<number>;
  /**
   * The x, y, z and w of each object's quaternion, which need not have length 1.
   * @defaultValue No object is rotated.
   */
  readonly rotations?: ArrayLike<number>;
  /**
   * The three factors of each object.
   * @defaultValue No object is scaled.
   */
  readonly scales?: ArrayLike<number>;
  /**
   * The index of each object's parent, which must come before it, or −1 if it has none.
   * @defaultValue No object has a parent.
   */
  readonly parents?: ArrayLike<number>;
}

const USAGE = "compose_all({ translations, rotations, scales, parents }, target)";
const RESPELLINGS = {
  translation: "translations",
  position: "translations",
  positions: "translations",
  translate: "translations",
  rotation: "rotations",
  quaternion: "rotations",
  quaternions: "rotations",
  rotate: "rotations",
  scale: "scales",
  scaling: "scales",
  parent: "parents",
  matrices: "translations, rotations and scales",
};

/**
 * The 12 cells of each world matrix, in float64, so that a float32 target's rounding does not pass from parents to
 * children. The array is kept for the next frame.
 */
let worldCells = /* @__PURE__ */ new Float64Array(0);

/** Checks one of the arrays. It gives the number of objects, which is −1 until some array has told it. */
function checkArray(
  list: ArrayLike<number> | undefined,
  size: number,
  name: string,
  count: number,
  target: Vertices,
): number {
  if (list === undefined) return count;
  if (countOf(list, size, name) !== count && count >= 0)
    throw new ShapeError(`expected ${count * size} numbers as ${name}, for ${count} objects, got ${list.length}`);
  checkApart(target, list, name);
  return list.length / size;
}

function checkTriples(list: Vertices, name: string): Vertices {
  for (let k = 0; k < list.length; k++)
    if (!Number.isFinite(list[k]))
      throw new ArgumentError(`expected finite ${name}, got ${list[k]} for object ${Math.floor(k / 3)}`);
  return list;
}

function checkRotations(list: Vertices): Vertices {
  for (let k = 0; k < list.length; k += 4) {
    const squares =
      list[k] * list[k] + list[k + 1] * list[k + 1] + list[k + 2] * list[k + 2] + list[k + 3] * list[k + 3];
    if (!(squares > 1e-100 && squares < 1e100))
      throw new ArgumentError(`expected rotations that are finite and not zero, but that of object ${k / 4} is not`);
  }
  return list;
}

function checkParents(parents: ArrayLike<number>): void {
  for (let i = 0; i < parents.length; i++)
    if (!(Number.isInteger(parents[i]) && parents[i] >= -1 && parents[i] < i))
      throw new IndexError(`expected -1 or an earlier object as parents[${i}], got ${parents[i]}`);
}

/** `composeMatrix` and `multiply` for affine transforms, fused so that no matrix is made. */
// prettier-ignore
function composeWorld({ translations, rotations, scales, parents }: SceneArrays, count: number, world: Float64Array, target: Vertices): void {
  for (let n = 0; n < count; n++) {
    let x = 0, y = 0, z = 0, w = 1, p = 2, q = 2, r = 2, tx = 0, ty = 0, tz = 0;
    if (rotations) { x = rotations[4 * n]; y = rotations[4 * n + 1]; z = rotations[4 * n + 2]; w = rotations[4 * n + 3]; }
    if (scales) { p *= scales[3 * n]; q *= scales[3 * n + 1]; r *= scales[3 * n + 2]; }
    if (translations) { tx = translations[3 * n]; ty = translations[3 * n + 1]; tz = translations[3 * n + 2]; }
    // Dividing each product by the squared length normalizes the quaternion without a square root.
    const s = 1 / (x * x + y * y + z * z + w * w), xs = x * s, ys = y * s, zs = z * s;
    const xx = x * xs, yy = y * ys, zz = z * zs, xy = x * ys, xz = x * zs, yz = y * zs, xw = w * xs, yw = w * ys, zw = w * zs;
    const a = (0.5 - yy - zz) * p, b = (xy + zw) * p, c = (xz - yw) * p;
    const d = (xy - zw) * q, e = (0.5 - xx - zz) * q, f = (yz + xw) * q;
    const g = (xz + yw) * r, h = (yz - xw) * r, i = (0.5 - xx - yy) * r;
    const parent = parents ? 12 * parents[n] : -1, own = parents ? 12 * n : 0, to = 16 * n;
    for (let j = 0; j < 3; j++) {
      // Column j of the parent's matrix, or of the identity.
      let u = +(j === 0), v = +(j === 1), t = +(j === 2), offset = 0;
      if (parent >= 0) { u = world[parent + j]; v = world[parent + 3 + j]; t = world[parent + 6 + j]; offset = world[parent + 9 + j]; }
      target[to + j] = world[own + j] = u * a + v * b + t * c + 0;
      target[to + 4 + j] = world[own + 3 + j] = u * d + v * e + t * f + 0;
      target[to + 8 + j] = world[own + 6 + j] = u * g + v * h + t * i + 0;
      target[to + 12 + j] = world[own + 9 + j] = u * tx + v * ty + t * tz + offset;
    }
    target[to + 3] = target[to + 7] = target[to + 11] = 0;
    target[to + 15] = 1;
  }
}

/**
 * Writes the world matrix of each object of a scene to `target`, as 16 numbers in WebGL's order, and gives the target. An
 * object's own parts apply first, as in `Transform.compose`, and then its parent's world matrix. Nothing is written if it throws.
 * `scene` is an object with the arrays that are listed as options.
 * @throws ShapeError if the arrays differ in their number of objects, or the target is too short.
 * @throws IndexError for a parent that does not come before its child.
 * @throws ArgumentError for a number that is not finite, or a zero quaternion.
 * @example
 * const scene = { translations: Float32Array.of(1, 0, 0, 0, 2, 0), parents: Int32Array.of(-1, 0) };
 * compose_all(scene, new Float32Array(32)).slice(28); // Float32Array(4) [ 1, 2, 0, 1 ]
 */
export function compose_all<Target extends Vertices>(scene: SceneArrays, target: Target): Target {
  if (arguments.length > 2) refuseExtra(arguments, 2, USAGE);
  if (!(scene as SceneArrays | undefined)) throw new ArgumentError(`expected ${USAGE}, got no scene`);
  const { translations, rotations, scales, parents } = checkOptions(scene, USAGE, RESPELLINGS);
  checkFloats(target, "the target");
  let count = checkArray(translations, 3, "translations", -1, target);
  count = checkArray(rotations, 4, "rotations", count, target);
  count = checkArray(scales, 3, "scales", count, target);
  count = checkArray(parents, 1, "parents", count, target);
  if (count < 0) count = countOf(target, 16, "the target");
  checkRoom(target, 16 * count);
  const arrays = {
    translations: translations && checkTriples(asFloats(translations, "translations"), "translations"),
    rotations: rotations && checkRotations(asFloats(rotations, "rotations")),
    scales: scales && checkTriples(asFloats(scales, "scales"), "scales"),
    parents,
  };
  if (parents) checkParents(parents);
  const needed = parents ? 12 * count : 12;
  if (worldCells.length < needed) worldCells = new Float64Array(Math.max(needed, 2 * worldCells.length));
  composeWorld(arrays, count, worldCells, target);
  return target;
}
