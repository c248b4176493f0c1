/**
 * Perl's Math::VectorReal, and 3D geometry. Vectors are rows (`v.times(M)`), angles are radians, and space is right-handed.
 * @module camelin/vectorreal
 */
export { MatrixReal, type PrintItem, perl, print, printf, say } from "@camelin/matrixreal-api";
export { vector_matrix } from "./bridge";
export * from "./pure";
export { axis_angle, rotation_between, rotation_matrix, rotation_x, rotation_y, rotation_z } from "./rotations";
export {
  look_at,
  orthographic,
  perspective,
  scaling,
  to_4x4,
  to_float32,
  transform_direction,
  transform_point,
  translation,
} from "./transforms";
