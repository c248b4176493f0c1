/**
 * Vectors, planes, quaternions, transforms, rays and fits: neither `MatrixReal` nor the core's matrices are loaded.
 * @module camelin/vectorreal/pure
 */
export type { Vertices } from "./buffers/arrays";
export { type Frustum, boxes_in_view, frustum_planes } from "./buffers/frustum";
export { type MeshHit, type TriangleHit, ray_mesh, ray_triangle } from "./buffers/mesh";
export { type SceneArrays, compose_all } from "./buffers/scene";
export type { BatchOptions } from "./buffers/vertices";
export { type AlignOptions, type Alignment, align_points, fit_plane } from "./fits/fits";
export type { Points } from "./fits/point-cloud";
export type { DepthOptions } from "./graphics/cameras";
export type { PointLike } from "./graphics/matrix4";
export type { Pose, PoseLike } from "./graphics/pose";
export { Quaternion, type QuaternionLike } from "./graphics/quaternion";
export { type Hit, type Ray, pick_ray, ray_box, ray_sphere } from "./graphics/rays";
export type { EulerOrder } from "./graphics/rotation";
export type { MatrixSource, MatrixSource2D } from "./graphics/sources";
export { Transform, type TransformLike } from "./graphics/transform";
export { type Plane, type PlaneLike, dihedral, plane, ray_intersection, signed_distance } from "./planes";
export { type MatrixLike, type Numeric, O, type VectorLike, VectorReal, X, Y, Z, vector } from "./vector-real";
