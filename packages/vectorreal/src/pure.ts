/**
 * Vectors and planes alone: no matrix, algorithm or grammar is loaded.
 * @module camelin/vectorreal/pure
 */
export { type Plane, plane, ray_intersection, signed_distance } from "./planes";
export { type MatrixLike, type Numeric, O, type VectorLike, VectorReal, X, Y, Z, vector } from "./vector-real";
