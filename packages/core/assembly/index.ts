// The SIMD kernels. src/kernels/kernels.ts states what each one computes, and in which order.
export { gemm, gemmUpper, placeBuffers } from "./gemm";
export { axpy, axpyMax, combine, divide, dot, dots, largest, reflect, reflectRows, relax, rotate, scaleAndSum, swap, transpose } from "./rows";
