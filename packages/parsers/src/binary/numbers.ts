// What the binary readers share: decoding arrays of integers and floats, and assembling them into matrices.
import { ComplexMatrix, Rational, RationalMatrix } from "@camelin/core";
import {
  TripletListWithZeros,
  checkDenseSize,
  checkSparseSize,
  transposed,
  wrapMatrix,
  wrapParts,
} from "@camelin/core/internal";
import { type ParsedMatrix, checkDeclaredExactSize, convertMatrix } from "../read/numbers/build-matrix";
import type { MatrixType } from "../read/source/options";
import { corruptFileError } from "./bytes";

/** Decoded numbers, with their exact values too if they are integers that floats would round. */
export interface Numbers {
  readonly floats: Float64Array;
  readonly exact?: bigint[];
}

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

const LITTLE_ENDIAN = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();

/** ±fraction·2^exponent, in two steps so that neither overflows early. */
function composeFloat(negative: number, fraction: number, exponent: number): number {
  const clamped = Math.max(-2000, Math.min(exponent, 2000));
  return (negative ? -1 : 1) * fraction * 2 ** (clamped >> 1) * 2 ** (clamped - (clamped >> 1));
}

const getFloat16: Getter = (view, at, littleEndian) => {
  const bits = view.getUint16(at, littleEndian);
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction ? NaN : composeFloat(bits >> 15, Infinity, 0);
  return composeFloat(bits >> 15, exponent ? 1024 + fraction : fraction, Math.max(exponent, 1) - 25);
};

/**
 * Reads a 16-byte long double: either x87's extended precision, which uses only the first ten bytes, or IEEE's
 * quadruple precision.
 */
function longDoubleGetter(isExtended: boolean): Getter {
  return (view, at, littleEndian) => {
    const [low, high] = (littleEndian ? [0, 8] : [8, 0]).map((offset) => view.getBigUint64(at + offset, littleEndian));
    const head = Number(isExtended ? high & 0xffffn : high >> 48n);
    const fraction = isExtended ? BigInt.asUintN(63, low) : (BigInt.asUintN(48, high) << 64n) | low;
    const [exponent, one] = [head & 0x7fff, isExtended ? 1n << 63n : 1n << 112n];
    if (exponent === 0x7fff) return fraction ? NaN : composeFloat(head >> 15, Infinity, 0);
    return composeFloat(head >> 15, exponent ? Number(one + fraction) / Number(one) : 0, exponent - 16_383);
  };
}

/**
 * Guesses which kind of long double an array holds, since NumPy calls both `f16`. The x87 format stores its leading bit
 * explicitly, and a quadruple near 1 starts with zeros.
 */
function isX87Extended(view: DataView, littleEndian: boolean): boolean {
  let [hasSignificand, hasQuadExponent] = [false, false];
  for (let at = 0; at < view.byteLength; at += 16) {
    const [low, high] = (littleEndian ? [0, 8] : [8, 0]).map((offset) => view.getBigUint64(at + offset, littleEndian));
    if (((high & 0x7fffn) !== 0n) !== (low >> 63n === 1n)) return false;
    hasSignificand ||= low !== 0n;
    hasQuadExponent ||= (high >> 48n) % 0x8000n > 0x3000n && (high >> 48n) % 0x8000n < 0x5000n;
  }
  return hasSignificand || !hasQuadExponent;
}

/** The keys are NumPy's type codes, which end with the size in bytes. */
const GETTERS: Partial<Record<string, Getter>> = {
  b1: (view, at) => Number(view.getUint8(at) !== 0),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, littleEndian) => view.getInt16(at, littleEndian),
  u2: (view, at, littleEndian) => view.getUint16(at, littleEndian),
  i4: (view, at, littleEndian) => view.getInt32(at, littleEndian),
  u4: (view, at, littleEndian) => view.getUint32(at, littleEndian),
  i8: (view, at, littleEndian) => Number(view.getBigInt64(at, littleEndian)),
  u8: (view, at, littleEndian) => Number(view.getBigUint64(at, littleEndian)),
  f2: getFloat16,
  f4: (view, at, littleEndian) => view.getFloat32(at, littleEndian),
  f8: (view, at, littleEndian) => view.getFloat64(at, littleEndian),
};

export function isNumberType(type: string): boolean {
  return type === "f16" || Object.hasOwn(GETTERS, type);
}

export function readNumbers(bytes: Uint8Array, type: string, littleEndian: boolean): Numbers {
  const size = Number(type.slice(1));
  if (bytes.length % size !== 0) throw corruptFileError("an array does not hold a whole number of cells");
  checkDenseSize(1, Math.ceil(bytes.length / size / 2));
  const floats = new Float64Array(bytes.length / size);
  if (type === "f8" && littleEndian === LITTLE_ENDIAN) {
    new Uint8Array(floats.buffer).set(bytes);
    return { floats };
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const get = GETTERS[type] ?? longDoubleGetter(isX87Extended(view, littleEndian));
  for (let k = 0; k < floats.length; k++) floats[k] = get(view, k * size, littleEndian);
  if (!/[iu]8/.test(type) || floats.every((cell) => Number.isSafeInteger(cell))) return { floats };
  const exact = Array.from(floats, (_, k) =>
    type === "i8" ? view.getBigInt64(8 * k, littleEndian) : view.getBigUint64(8 * k, littleEndian),
  );
  return exact.every((cell, k) => cell === BigInt(floats[k])) ? { floats } : { floats, exact };
}

/**
 * Builds a dense matrix from its real parts and any imaginary ones. It is exact if they are integers that floats would
 * round.
 */
export function denseMatrix(
  rows: number,
  columns: number,
  parts: readonly Numbers[],
  columnMajor: boolean,
): ParsedMatrix {
  if (parts.some(({ floats }) => floats.length !== rows * columns))
    throw corruptFileError(`expected ${rows}×${columns} cells, got ${parts[0].floats.length}`);
  checkDenseSize(rows, columns);
  const [{ exact }] = parts;
  if (exact && parts.length === 1)
    return RationalMatrix.fromFunction(rows, columns, (i, j) => exact[columnMajor ? j * rows + i : i * columns + j]);
  const [re, im] = parts.map(({ floats }) =>
    wrapMatrix(rows, columns, columnMajor && floats.length > 0 ? transposed(columns, rows, floats) : floats),
  );
  return parts.length === 1 ? re : ComplexMatrix.fromParts(re, im);
}

/** Calls `visit` with the place of each entry, and its index among the values. */
export type Pattern = (visit: (i: number, j: number, k: number) => void) => void;

/** The pattern of a matrix in compressed sparse row (CSR) form. */
export function csrPattern(starts: Float64Array, indices: Float64Array, count: number): Pattern {
  const isMonotonic =
    starts.length === count + 1 &&
    starts[0] === 0 &&
    starts.every(
      (start, k) => Number.isInteger(start) && start >= starts[Math.max(k - 1, 0)] && start <= indices.length,
    );
  if (!isMonotonic) throw corruptFileError("the pointers of a sparse matrix do not fit its entries");
  return (visit) => {
    for (let i = 0, k = 0; i < count; i++) for (; k < starts[i + 1]; k++) visit(i, indices[k], k);
  };
}

/** The pattern of a matrix in compressed sparse column (CSC) form. */
export function cscPattern(starts: Float64Array, indices: Float64Array, count: number): Pattern {
  const pattern = csrPattern(starts, indices, count);
  return (visit) => {
    pattern((j, i, k) => {
      visit(i, j, k);
    });
  };
}

/**
 * Builds a matrix of the requested type from sparse entries. There are no exact sparse matrices, so one with
 * integers that floats would round, is made dense. `size` is the input's length, which limits
 * the size of an exact result.
 */
export function sparseMatrix(
  rows: number,
  columns: number,
  parts: readonly Numbers[],
  type: MatrixType,
  size: number,
  pattern: Pattern,
): ParsedMatrix {
  checkSparseSize(rows, columns, 0);
  const count = Math.min(...parts.map(({ floats }) => floats.length));
  const forEach: Pattern = (visit) => {
    pattern((i, j, k) => {
      if (!(Number.isInteger(i) && Number.isInteger(j) && i >= 0 && i < rows && j >= 0 && j < columns && k < count))
        throw corruptFileError(`an entry is outside the ${rows}×${columns} sparse matrix`);
      visit(i, j, k);
    });
  };
  const [{ exact }] = parts;
  if (exact && parts.length === 1 && (type === "auto" || type === "rational")) {
    checkDeclaredExactSize(size, rows, columns);
    const cells = new Array<Rational>(rows * columns).fill(new Rational(0));
    forEach((i, j, k) => (cells[i * columns + j] = cells[i * columns + j].add(new Rational(exact[k]))));
    return RationalMatrix.fromFlat(rows, columns, cells);
  }
  const stored = parts.map(({ floats }) => {
    const list = new TripletListWithZeros(rows, columns);
    forEach((i, j, k) => {
      list.push(i, j, floats[k]);
    });
    return list.compress();
  });
  return convertMatrix(wrapParts(stored), type, size);
}
