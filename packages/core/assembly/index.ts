// The SIMD kernels. src/kernels/kernels.ts states what each one computes, and in which order.
export { gemm, gemmUpper, placeBuffers } from "./gemm";
export { axpy, axpyMax, gemvTransposed, divide, dot, largest, reflectRows, scaleAndSum, swap, transpose } from "./rows";
