// Checks on the flat arrays that a renderer keeps. They run before anything is written.
import { ArgumentError, ShapeError } from "@camelin/core/errors";

/** The numbers of many vertices, as WebGL takes them. */
export type Vertices = Float32Array | Float64Array;

/** The name of a typed array's class, also if it comes from another realm. */
function kindOf(value: unknown): string | undefined {
  return ArrayBuffer.isView(value) ? (value as Partial<Vertices>)[Symbol.toStringTag] : undefined;
}

export function isFloat32(value: unknown): boolean {
  return kindOf(value) === "Float32Array";
}

function isFloats(value: unknown): value is Vertices {
  return isFloat32(value) || kindOf(value) === "Float64Array";
}

export function checkFloats(value: unknown, name: string): void {
  if (!isFloats(value)) throw new ArgumentError(`expected a Float32Array or Float64Array as ${name}`);
}

/** Any other list is copied. A loop that had seen many kinds of array would box each number from then on, for all callers. */
export function asFloats(list: ArrayLike<unknown>, name: string): Vertices {
  if (isFloats(list)) return list;
  const copy = new Float64Array(list.length);
  for (let k = 0; k < copy.length; k++) {
    const item = list[k];
    if (typeof item !== "number")
      throw new ArgumentError(`expected a flat array of numbers as ${name}, got ${typeof item} at index ${k}`);
    copy[k] = item;
  }
  return copy;
}

/** The number of items, of `size` numbers each, in a typed array or a plain one. */
export function countOf(list: ArrayLike<unknown>, size: number, name: string): number {
  if (!Array.isArray(list) && (kindOf(list) ?? "Big").startsWith("Big"))
    throw new ArgumentError(`expected a flat array of numbers as ${name}`);
  if (list.length % size !== 0)
    throw new ShapeError(`expected a multiple of ${size} numbers as ${name}, got ${list.length}`);
  return list.length / size;
}

export function checkRoom(target: ArrayLike<unknown>, length: number): void {
  if (target.length < length) throw new ShapeError(`expected a target of length ${length}, got ${target.length}`);
}

/** Refuses a target that shares memory with a source, which would change while it is read. */
export function checkApart(target: unknown, source: unknown, name: string): void {
  const overlaps =
    ArrayBuffer.isView(target) && ArrayBuffer.isView(source)
      ? target.byteOffset < source.byteOffset + source.byteLength &&
        source.byteOffset < target.byteOffset + target.byteLength &&
        target.buffer === source.buffer
      : target === source;
  if (overlaps) throw new ArgumentError(`the target overlaps ${name}`);
}

/** Copies the cells into the target, from index `offset` on. */
export function writeAt(target: Vertices, offset: number, cells: readonly number[]): void {
  checkFloats(target, "the target");
  if (!(Number.isInteger(offset) && offset >= 0)) throw new ArgumentError("expected a whole offset of 0 or more");
  checkRoom(target, offset + cells.length);
  target.set(cells, offset);
}
