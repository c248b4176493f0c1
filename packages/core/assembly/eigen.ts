// The kernels of eigenvalue and singular value problems. src/kernels/eigen/kernels.ts states what they compute.
export { addGemv, fusedGemv, symvRows } from "./matrix-vector";
export { applyReflectors, applyRotations, moveBlock } from "./reflections";
export { reflect3, rotate } from "./rotations";
export { loewnerProducts, secularSums, secularVectors } from "./secular";
