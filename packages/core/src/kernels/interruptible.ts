// A machine whose large products stop for the running call's signal.
import { checkCancelled, isCancellable } from "../cancellation";
import type { Kernels } from "./kernels";
import { Machine } from "./machine";

/** The multiplications between two readings of the signal, which take some tens of milliseconds. */
const WORK_BETWEEN_CHECKS = 268_435_456;
/** With fewer terms, a product waits on memory, and a shorter step would take no less time. */
const MIN_TERMS = 16;

/** Takes the inner dimension in steps. Each cell still adds its terms in index order, so the bits are the same. */
function inSteps(kernels: Kernels, name: "gemm" | "gemmUpper"): Kernels["gemm"] {
  return (m, n, k, sign, a, aRow, aColumn, b, bRow, bColumn, c, cRow) => {
    const step = Math.max(Math.floor(WORK_BETWEEN_CHECKS / (m * n + 1)), MIN_TERMS);
    for (let p = 0; p < k; p += step) {
      checkCancelled();
      const terms = Math.min(step, k - p);
      kernels[name](m, n, terms, sign, a + p * aColumn, aRow, aColumn, b + p * bRow, bRow, bColumn, c, cRow);
    }
  };
}

export function interruptible(machine: Machine): Machine {
  if (!isCancellable()) return machine;
  const { heap, kernels, team } = machine;
  const products = { gemm: inSteps(kernels, "gemm"), gemmUpper: inSteps(kernels, "gemmUpper") };
  return new Machine(heap, Object.assign(Object.create(kernels) as Kernels, products), team);
}
