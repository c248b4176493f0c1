// Reads the parts of a model transform, from a `Pose` or a node of a glTF scene.
import { ArgumentError } from "@camelin/core/errors";
import { checkFinite, finiteVector } from "../arguments";
import { checkOptions } from "../calls";
import { O, type VectorLike, type VectorReal, X, Y, Z } from "../vector-real";
import { affine, areClose } from "./matrix4";
import { Quaternion, type QuaternionLike } from "./quaternion";
import { ONES, composeMatrix } from "./rotation";
import { type MatrixSource, readMatrix4 } from "./sources";
import type { Transform } from "./transform";

/** What a model transform does: it scales, then rotates, and then translates. */
export interface Pose {
  /** Where the origin goes. */
  readonly translation: VectorReal;
  /** The rotation, which follows the scaling. */
  readonly rotation: Quaternion;
  /** For each axis. A mirror makes the first negative. */
  readonly scale: VectorReal;
}

/** The parts of a model transform, each of which may be left out. A glTF node has this form. */
export interface PoseLike {
  /**
   * Where the origin goes.
   * @defaultValue The origin.
   */
  readonly translation?: VectorLike;
  /**
   * The rotation, which follows the scaling.
   * @defaultValue The identity.
   */
  readonly rotation?: QuaternionLike;
  /**
   * One number, or one for each axis.
   * @defaultValue `1`
   */
  readonly scale?: VectorLike | number;
  /**
   * The whole transform, in place of the other parts. If both are given, one of the two must be the identity, which is then
   * ignored, or they must agree.
   * @defaultValue None.
   */
  readonly matrix?: Transform | MatrixSource;
  /**
   * It is ignored, like `children` and a node's other keys.
   * @defaultValue None.
   */
  readonly name?: unknown;
  /**
   * It is ignored.
   * @defaultValue None.
   */
  readonly children?: unknown;
}

export const POSE_USAGE = "Transform.compose({ translation, rotation, scale })";

const RESPELLINGS = {
  position: "translation",
  pos: "translation",
  translate: "translation",
  translations: "translation",
  quaternion: "rotation",
  quat: "rotation",
  orientation: "rotation",
  euler: "rotation",
  rotate: "rotation",
  rot: "rotation",
  rotations: "rotation",
  scaling: "scale",
  scales: "scale",
};

/** The parts of a node may have been stored as float32, or with few decimals. */
const AGREEMENT = 1e-4;

function composeParts({ translation = O, rotation = Quaternion.IDENTITY, scale = ONES }: PoseLike): number[] {
  const factors = finiteVector(typeof scale === "number" ? ONES.times(checkFinite(scale, "scale")) : scale, "scale");
  return composeMatrix(Quaternion.from(rotation), factors, finiteVector(translation, "translation"));
}

/** Some loaders fill in what a node leaves out, with the identity or with the same transform in the other form. */
function composeNode(given: PoseLike): number[] {
  const node = checkOptions(given, POSE_USAGE, RESPELLINGS);
  if (("x" in node || "y" in node || "z" in node) && !node.translation && !node.matrix)
    throw new ArgumentError("expected translation, got x, y or z");
  const cells = composeParts(node);
  if (!node.matrix) return cells;
  const [matrix, identity] = [readMatrix4(node.matrix), affine([X, Y, Z])];
  if (areClose(cells, identity, 0)) return matrix;
  if (areClose(matrix, identity, 0) || areClose(matrix, cells, AGREEMENT)) return cells;
  throw new ArgumentError("expected a matrix, or translation, rotation and scale, but got both and they differ");
}

/** A plain object with no other key needs no further check, which keeps the usual call quick. */
export function poseMatrix(parts: PoseLike): number[] {
  for (const key in parts)
    if (key !== "translation" && key !== "rotation" && key !== "scale") return composeNode(parts);
  return (parts as PoseLike | null)?.constructor === Object ? composeParts(parts) : composeNode(parts);
}
