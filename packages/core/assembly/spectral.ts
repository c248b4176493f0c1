// The kernels of large eigenvalue and singular value problems. src/kernels/spectral/kernels.ts states what each one computes.
export { addDots, bothWays, symmetricRows } from "./passes";
export { moveBlock, reflectMany } from "./reflections";
export { secularProducts, secularSums, secularVectors } from "./secular";
