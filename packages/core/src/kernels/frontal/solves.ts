// Runs the supernodal triangular solves: in WebAssembly, where the factors stay between solves, or else in plain.ts.
import { BINARY } from "../../generated/frontal-binary";
import { lazy } from "../../lazy";
import { type Workspace, keepResident } from "../workspace";
import { complexBack, complexForward } from "./complex";
import { type SupernodalTriangle, substituteBack, substituteForward } from "./plain";

/**
 * Substitution in place in `y`, through the fronts from `from` to `to`. `triangle` is 0 for L and 1 for U. `forward`
 * reads the stored lines as columns, and so solves with L or Uᵀ. `back` reads them as rows, and solves with U or Lᵀ.
 */
export interface TriangularSolves {
  /** Interleaved, if it is complex. */
  readonly y: Float64Array;
  readonly forward: (triangle: 0 | 1, from: number, to: number) => void;
  readonly back: (triangle: 0 | 1, from: number, to: number) => void;
}

type Exports = Record<"forward" | "back" | "complexForward" | "complexBack", (...args: number[]) => void>;

/** The arrays of a triangle in the order that the kernels take them, without the room that is left at their ends. */
function arraysOf({
  firsts,
  starts,
  offsets,
  indices,
  values,
  imaginary,
}: SupernodalTriangle): (Int32Array | Float64Array)[] {
  const planes = (imaginary ? [values, imaginary] : [values]).map((plane) => plane.subarray(0, offsets.at(-1)));
  return [firsts, starts, offsets, indices.subarray(0, starts.at(-1)), ...planes];
}

/** Copies an array into a workspace, and gives its byte address. */
function copyIn(space: Workspace, array: Int32Array | Float64Array): number {
  const at = 8 * space.take(Math.ceil(array.byteLength / 8));
  new Uint8Array(space.heap.buffer, at).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  return at;
}

/**
 * The solves for factors that are already in the workspace. They hold only addresses, so the workspace keeps no factors
 * alive.
 */
function wasmSolves(
  space: Workspace,
  wasm: Exports,
  length: number,
  isComplex: boolean,
  addresses: number[][],
): TriangularSolves {
  const [y, work] = [space.take(length), space.take(length)];
  const bind =
    (kernel: (...args: number[]) => void): TriangularSolves["forward"] =>
    (triangle, from, to) => {
      const [firsts, starts, offsets, indices, values, imaginary] = addresses[triangle];
      kernel(firsts, starts, offsets, indices, values, from, to, 8 * y, 8 * work, imaginary);
    };
  const [forward, back] = (isComplex ? [wasm.complexForward, wasm.complexBack] : [wasm.forward, wasm.back]).map(bind);
  return { y: space.heap.subarray(y, y + length), forward, back };
}

/**
 * Returns a function that runs a routine with the solves for these factors of order n. For Cholesky, both are the same
 * object.
 */
export function triangularSolver(
  n: number,
  lower: SupernodalTriangle,
  upper: SupernodalTriangle,
): (routine: (solves: TriangularSolves) => void) => void {
  const isComplex = upper.imaginary !== undefined;
  const length = isComplex ? 2 * n : n;
  const distinct = (lower === upper ? [lower] : [lower, upper]).map(arraysOf);
  const cells = distinct.flat().reduce((sum, array) => sum + Math.ceil(array.byteLength / 8), 2 * length);
  const load = (space: Workspace): TriangularSolves | undefined => {
    const wasm = space.link<Exports | undefined>(BINARY, () => undefined);
    if (!wasm) return undefined;
    const [first, second = first] = distinct.map((arrays) => arrays.map((array) => copyIn(space, array)));
    return wasmSolves(space, wasm, length, isComplex, [first, second]);
  };
  const plain = lazy((): TriangularSolves => {
    const [y, work] = [new Float64Array(length), new Float64Array(length)];
    const bind =
      (kernel: typeof substituteBack): TriangularSolves["forward"] =>
      (triangle, from, to) => {
        kernel(triangle ? upper : lower, from, to, y, work);
      };
    const [forward, back] = (isComplex ? [complexForward, complexBack] : [substituteForward, substituteBack]).map(bind);
    return { y, forward, back };
  });
  const resident = keepResident(cells, load);
  return (routine) => {
    if (!resident(routine)) routine(plain());
  };
}
