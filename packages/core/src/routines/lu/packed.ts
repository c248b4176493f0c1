// Dense factors as two triangles in one array: L below the diagonal, and U from it up. LU, Cholesky, LDL and the
// triangle of QR all solve in this form.
import { checkFinite } from "../../checks";
import { blankCells, copyRun, transposeInto } from "../../kernels/cells";
import { scaleInto } from "../../kernels/elementwise";
import type { Arithmetic } from "../../kernels/machine";
import { maxAbs, timesPowerOfTwo } from "../../kernels/scaling";
import { type Band, type Equilibration, equilibrateInPlace } from "../scaling/equilibration";
import { type Scaling, inverted, rangeOf, scaledCells } from "../scaling/scaling";
import { oneNorm } from "../systems/condition";
import type { Factors, System } from "../systems/factors";
import { solveLower, solveUpper } from "../systems/triangular";
import { type Pivoting, type Pivots, eliminate } from "./lu";
import { FactorStore, type Substitution, placeRows } from "./store";

/** L⁻¹ is formed in strips of this width, each from its diagonal down, which skips the zeros above. */
const INVERSE_STRIP = 64;

/** The factors of a matrix as it is given, a plane for each part. */
export interface Packed {
  readonly planes: readonly Float64Array[];
  readonly pivots: Pivots;
}

export interface DenseFactors extends Factors {
  /** The factors of A itself, if partial pivoting would pick the same pivots there. */
  readonly unscaled?: () => Packed;
}

/** The solves with packed factors. Unless L has a `unit` diagonal, it shares that of U. */
function packedSolves(
  store: FactorStore,
  pivots: Pivots,
  unit: boolean,
): Pick<Factors, "solve" | "solveTransposed" | "inverse"> {
  const n = pivots.rows.length;
  const substitute: Substitution = (machine, at, y, width) => {
    if (width !== 1) {
      solveLower(machine, n, width, at, n, 1, unit, y, width);
      solveUpper(machine, n, width, at, n, y, width);
      return;
    }
    for (let i = 0; i < n; i++) {
      machine.subtractDot(i, at + i * n, y, y + i);
      if (!unit) machine.divideCell(at + i * n + i, y + i);
    }
    substituteUpper(machine, { n, at, stride: n, lower: 0, upper: n }, y);
  };
  const substituteTransposed: Substitution = (machine, at, y) => {
    substituteUpperTransposed(machine, { n, at, stride: n, lower: 0, upper: n }, y);
    for (let i = n - 1; i >= 0; i--) {
      if (!unit) machine.divideCell(at + i * n + i, y + i);
      machine.kernels.combine(i, 1, -1, y + i, 0, at + i * n, 0, y);
    }
  };
  const { solve, solveTransposed } = store.solves(pivots, substitute, substituteTransposed);
  return { solve, solveTransposed, inverse: () => packedInverse(store, pivots, unit) };
}

/** y ← U⁻¹·y for one vector, where U is the part of a band from its diagonal up. */
export function substituteUpper(machine: Arithmetic, { n, at, stride, upper }: Band, y: number): void {
  for (let i = n - 1, diagonal = at + i * (stride + 1); i >= 0; i--, diagonal -= stride + 1) {
    machine.subtractDot(Math.min(upper, n - 1 - i), diagonal + 1, y + i + 1, y + i);
    machine.divideCell(diagonal, y + i);
  }
}

/** y ← U⁻ᵀ·y. */
export function substituteUpperTransposed(machine: Arithmetic, { n, at, stride, upper }: Band, y: number): void {
  for (let i = 0, diagonal = at; i < n; i++, diagonal += stride + 1) {
    machine.divideCell(diagonal, y + i);
    machine.kernels.combine(Math.min(upper, n - 1 - i), 1, -1, y + i, 0, diagonal + 1, 0, y + i + 1);
  }
}

function packedInverse(store: FactorStore, { rows, columns }: Pivots, unit: boolean): Float64Array {
  const n = rows.length;
  const inverse = blankCells(store.machine.planes.length * n * n);
  store.use(n * n, n * n * n, ({ machine, at }) => {
    const { heap, planes } = machine;
    const y = at + n * n;
    for (const plane of planes) heap.fill(0, y + plane, y + plane + n * n);
    for (let i = 0; i < n; i++) heap[y + i * n + i] = 1;
    for (let j = 0; j < n; j += INVERSE_STRIP)
      solveLower(machine, n - j, Math.min(INVERSE_STRIP, n - j), at + j * n + j, n, 1, unit, y + j * n + j, n);
    solveUpper(machine, n, n, at, n, y, n);
    for (let part = 0; part < planes.length; part++) {
      for (let i = 0; i < n; i++)
        placeRows(rows, 1, heap, y + planes[part] + i * n, inverse, (part * n + columns[i]) * n);
    }
  });
  return inverse;
}

/** Writes the factors of R·A·C, given those of A. A unit diagonal stays one, and any other needs R = C. */
function rescaleFactors({ planes, pivots }: Packed, scaling: Scaling, unit: boolean, targets: Float64Array[]): void {
  const n = pivots.rows.length;
  const rows = pivots.rows.map((i) => scaling.rows[i]);
  const columns = pivots.columns.map((j) => scaling.columns[j]);
  planes.forEach((cells, part) => {
    const target = targets[part];
    for (let i = 0, k = 0; i < n; i++) {
      for (let j = 0; j < i; j++, k++) target[k] = timesPowerOfTwo(cells[k], unit ? rows[i] - rows[j] : rows[i]);
      for (let j = i; j < n; j++, k++) target[k] = timesPowerOfTwo(cells[k], unit ? rows[i] + columns[j] : columns[j]);
    }
  });
}

/** Writes a lower triangle, with its adjoint above it. */
function mirror(n: number, lower: readonly Float64Array[], targets: Float64Array[]): void {
  targets.forEach((both, part) => {
    transposeInto(n, n, lower[part], 0, both, 0);
    if (part > 0) scaleInto(both, both, -1);
    for (let i = 0; i < n; i++) copyRun(i + 1, lower[part], i * n, both, i * n);
  });
}

/** For each step of an elimination, the largest cell in its column of L times the largest in its row of U. */
export function largestTerms({ machine, at }: FactorStore, m: number, n: number): Float64Array {
  const terms = new Float64Array(Math.min(m, n)).fill(1);
  for (let i = 1; i < m; i++) {
    for (let k = 0, end = Math.min(i, n); k < end; k++) {
      const size = machine.magnitude(at + i * n + k);
      if (size > terms[k] || size !== size) terms[k] = size;
    }
  }
  return terms.map((size, k) => size * machine.kernels.largest(n - k, at + k * n + k));
}

function scaledNorm({ n, planes }: System, scaling: Scaling): number {
  return oneNorm(
    n,
    planes.map((plane) => scaledCells(plane, scaling)),
  );
}

/** What equilibrated factors have in common, however they are stored. `largest` is their largest term. */
export function describeFactors(
  system: System,
  scaling: Equilibration,
  largest: number,
): Pick<Factors, "scaling" | "norm" | "growth"> {
  const norm = (): number => (system.parts === 1 ? scaling.norm : scaledNorm(system, scaling));
  // Scaled cells are near 1, but for those of a small column that was raised towards the norm.
  return { scaling, norm, growth: largest && largest / Math.max(1, scaling.norm / system.n) };
}

/** Loads a square matrix, under a `matching` scaling if there is one, and equilibrates it. */
export function loadEquilibrated(
  { n, planes }: System,
  store: FactorStore,
  operation: string,
  matching?: Scaling,
): Equilibration {
  const { machine, at, size } = store;
  store.load(matching ? planes.map((plane) => scaledCells(plane, matching)) : planes);
  const scaling = equilibrateInPlace(machine, { n, at, stride: n, lower: n, upper: n }, at + size);
  if (Number.isNaN(scaling.norm)) for (const plane of planes) checkFinite(plane, operation);
  for (let i = 0; matching && i < n; i++) {
    scaling.rows[i] += matching.rows[i];
    scaling.columns[i] += matching.columns[i];
  }
  return scaling;
}

/** Scales and factors a matrix in a store that has room for a panel. */
export function factorDense(
  system: System,
  store: FactorStore,
  operation: string,
  pivoting: Exclude<Pivoting, "none">,
  matching?: Scaling,
): DenseFactors {
  const { n } = system;
  const scaling = loadEquilibrated(system, store, operation, matching);
  const pivots = eliminate(store.machine, n, n, store.at, pivoting);
  const { norm, growth } = describeFactors(system, scaling, store.machine.kernels.largest(n * n, store.at));
  const { solve, solveTransposed, inverse } = packedSolves(store, pivots, true);
  const unscaled = (): Packed => {
    const planes = store.planes.map(() => blankCells(n * n));
    rescaleFactors({ planes: store.planes, pivots }, inverted(scaling), true, planes);
    return { planes, pivots };
  };
  return {
    method: "lu",
    scaling,
    conclusive: matching !== undefined,
    norm,
    growth,
    pivots: store.diagonal(n, n),
    sign: pivots.sign,
    solve,
    solveTransposed,
    inverse,
    unscaled: pivoting === "partial" && rangeOf(scaling.rows) === 0 ? unscaled : undefined,
  };
}

/** Factors that were computed for A as it is given, brought under a scaling. Unless L is `unit`, it is Cholesky's, and comes alone. */
export function adoptFactors(system: System, packed: Packed, scaling: Scaling, unit = true): Factors {
  const { n, parts } = system;
  const store = FactorStore.kept(parts, n * n, n);
  if (!unit) mirror(n, packed.planes, store.planes);
  rescaleFactors(unit ? packed : { ...packed, planes: store.planes }, scaling, unit, store.planes);
  const diagonal = store.diagonal(n, n);
  const largest = unit ? maxAbs(largestTerms(store, n, n)) : 1;
  return {
    method: unit ? "lu" : "cholesky",
    // A definite matrix is at its best with a unit diagonal, and Cholesky's method is the same under any scaling.
    conclusive: !unit,
    ...describeFactors(system, { ...scaling, norm: scaledNorm(system, scaling) }, largest),
    pivots: unit ? diagonal : diagonal.map((root) => root * root),
    sign: packed.pivots.sign,
    ...packedSolves(store, packed.pivots, unit),
  };
}
