import { BINARY } from "../../generated/frontal-binary";
import { lazy } from "../../lazy";
import { extension } from "../extension";
import { type Workspace, residence } from "../workspace";
import { type FrontalTriangle, substituteBack, substituteForward } from "./plain";

/** Substitution in `y` through the fronts from `from` to `to` of the lower triangle, 0, or of the upper one, 1. */
export interface Sweeps {
  readonly y: Float64Array;
  readonly forward: (triangle: 0 | 1, from: number, to: number) => void;
  readonly back: (triangle: 0 | 1, from: number, to: number) => void;
}

const exportsIn = /* @__PURE__ */ extension<Record<"forward" | "back", (...args: number[]) => void>>(BINARY);

/** The arrays of a triangle in the order that the kernels take them, without the room that is left at their ends. */
function arraysOf({ firsts, starts, offsets, indices, values }: FrontalTriangle): (Int32Array | Float64Array)[] {
  return [firsts, starts, offsets, indices.subarray(0, starts.at(-1)), values.subarray(0, offsets.at(-1))];
}

/** Copies an array into a workspace, and gives its byte address. */
function copyIn(space: Workspace, array: Int32Array | Float64Array): number {
  const at = 8 * space.take(Math.ceil(array.byteLength / 8));
  new Uint8Array(space.heap.buffer, at).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  return at;
}

/** It is given only addresses, so that the workspace keeps no factors alive. */
function sweepsIn(space: Workspace, n: number, addresses: number[][]): Sweeps {
  const [wasm, y, work] = [exportsIn(space.memory as WebAssembly.Memory), space.take(n), space.take(n)];
  const through =
    (kernel: (...args: number[]) => void): Sweeps["forward"] =>
    (triangle, from, to) => {
      const [firsts, starts, offsets, indices, values] = addresses[triangle];
      kernel(firsts, starts, offsets, indices, values, from, to, 8 * y, 8 * work);
    };
  return { y: space.heap.subarray(y, y + n), forward: through(wasm.forward), back: through(wasm.back) };
}

/** A way to run routines on a pair of triangles of order n, which may be one and the same. */
export function sweepsOver(
  n: number,
  lower: FrontalTriangle,
  upper: FrontalTriangle,
): (routine: (sweeps: Sweeps) => void) => void {
  const distinct = (lower === upper ? [lower] : [lower, upper]).map(arraysOf);
  const cells = distinct.flat().reduce((sum, array) => sum + Math.ceil(array.byteLength / 8), 2 * n);
  const load = (space: Workspace): Sweeps => {
    const [first, second = first] = distinct.map((arrays) => arrays.map((array) => copyIn(space, array)));
    return sweepsIn(space, n, [first, second]);
  };
  const plain = lazy((): Sweeps => {
    const [y, work] = [new Float64Array(n), new Float64Array(n)];
    const through =
      (kernel: typeof substituteBack): Sweeps["forward"] =>
      (triangle, from, to) => {
        kernel(triangle ? upper : lower, from, to, y, work);
      };
    return { y, forward: through(substituteForward), back: through(substituteBack) };
  });
  const resident = residence(cells, load);
  return (routine) => {
    if (!resident(routine)) routine(plain());
  };
}
