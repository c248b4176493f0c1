import { BINARY } from "../../generated/sparse-binary";
import { extension } from "../extension";
import { type Workspace, activeKernels, withWorkspace } from "../workspace";
import type { SparseKernels } from "./kernels";
import { PLAIN_SPARSE } from "./plain";

/** Past this a run stays on ordinary arrays, which are allocated only as it needs them. */
const MOST_CELLS = 400_000_000;

type Exports = Record<Exclude<keyof SparseKernels, "vector" | "adopt">, (...args: number[]) => number>;

const exportsIn = /* @__PURE__ */ extension<Exports>(BINARY);

function kernelsIn(space: Workspace, memory: WebAssembly.Memory): SparseKernels {
  const wasm = exportsIn(memory);
  return {
    vector: (length) => new Float64Array(memory.buffer, 8 * space.zeros(length), length),
    adopt<T extends Float64Array | Int32Array>(array: T): T {
      const Kind = array instanceof Int32Array ? Int32Array : Float64Array;
      const copy = new Kind(memory.buffer, 8 * space.take(Math.ceil(array.byteLength / 8)), array.length);
      copy.set(array);
      return copy as T;
    },
    dot: (x, y) => wasm.dot(y.length, x.byteOffset, y.byteOffset),
    blend: (z, alpha, x, beta, y) => wasm.blend(z.length, z.byteOffset, alpha, x.byteOffset, beta, y.byteOffset),
    advance: (x, alpha, p, beta, z) => wasm.advance(x.length, x.byteOffset, alpha, p.byteOffset, beta, z.byteOffset),
    multiply: ({ rows, starts, indices, values }, x, y, w) =>
      wasm.multiply(
        rows,
        starts.byteOffset,
        indices.byteOffset,
        values.byteOffset,
        x.byteOffset,
        y.byteOffset,
        w.byteOffset,
      ),
    sweep: ({ rows, starts, indices, values }, factors, b, old, x, step, keep) =>
      wasm.sweep(
        rows,
        starts.byteOffset,
        indices.byteOffset,
        values.byteOffset,
        factors.byteOffset,
        b.byteOffset,
        old.byteOffset,
        x.byteOffset,
        step,
        keep,
      ),
  };
}

/** Runs a routine whose vectors and adopted arrays take up to `cells` cells. They mean nothing once it returns. */
export function withSparseKernels<T>(cells: number, routine: (kernels: SparseKernels) => T): T {
  if (cells > MOST_CELLS || activeKernels() === "plain") return routine(PLAIN_SPARSE);
  return withWorkspace(cells, (space) => routine(space.memory ? kernelsIn(space, space.memory) : PLAIN_SPARSE));
}
