// Transforms whole vertex buffers, which may be interleaved, without making a vector for each vertex.
import { ArgumentError, ShapeError } from "@camelin/core/errors";
import { NO_OPTIONS, checkOptions } from "../calls";
import { type Cells, POINT_AT_INFINITY } from "../graphics/matrix4";
import { type Vertices, checkApart, checkFloats, checkRoom } from "./arrays";

/** Where the vectors are in an array, and where they go. Distances count numbers, not bytes. */
export interface BatchOptions<Target extends Vertices = Vertices> {
  /**
   * Where the results go. It has the layout of the source, and may be the source. Only the vectors are written.
   * @defaultValue A copy of the source.
   */
  readonly target?: Target;
  /**
   * From the start of one vector to that of the next.
   * @defaultValue `3`
   */
  readonly stride?: number;
  /**
   * Where the first vector starts.
   * @defaultValue `0`
   */
  readonly offset?: number;
}

const RESPELLINGS = {
  out: "target",
  array: "{ target: attribute.array }",
  byteStride: "stride, in numbers",
  byteOffset: "offset, in numbers",
};

/** `list` is the third argument of the call. If there is one, `map` made the call, and the second is an index. */
export function batchOptions(options: BatchOptions | undefined, list: unknown): BatchOptions {
  return Array.isArray(list) ? NO_OPTIONS : checkOptions(options, "{ target, stride, offset }", RESPELLINGS);
}

/** Checks everything before anything is written, and gives the array to write to. */
export function checkedTarget(
  source: Vertices,
  target: Vertices | undefined,
  stride: number,
  offset: number,
): Vertices {
  checkFloats(source, "the source");
  if (target !== undefined) checkFloats(target, "the target");
  const { length } = source;
  const rest = (length - offset) % stride;
  if (!(Number.isInteger(stride) && stride >= 3 && Number.isInteger(offset) && offset >= 0))
    throw new ArgumentError(`expected stride >= 3 and offset >= 0, got ${stride} and ${offset}`);
  if (length && !(length >= offset && (rest === 0 || rest === 3 || (rest > 3 && length % stride === 0))))
    throw new ShapeError(`expected whole vertices, got a length of ${length}`);
  if (!target) return source.slice();
  checkRoom(target, length);
  // Each vertex is read before it is written, so the source itself will do.
  if (target.byteOffset !== source.byteOffset || target.constructor !== source.constructor)
    checkApart(target, source, "the source");
  return target;
}

// prettier-ignore
export function transformPoints(m: Cells, source: Vertices, target: Vertices, stride: number, offset: number): void {
  const a = m[0], b = m[1], c = m[2], d = m[3], e = m[4], f = m[5], g = m[6], h = m[7];
  const i = m[8], j = m[9], k = m[10], l = m[11], n = m[12], o = m[13], p = m[14], q = m[15];
  const end = source.length, projects = d !== 0 || h !== 0 || l !== 0 || q !== 1;
  for (let at = offset; projects && at < end; at += stride) {
    if (source[at] * d + source[at + 1] * h + source[at + 2] * l + q === 0) throw new ArgumentError(POINT_AT_INFINITY);
  }
  for (let at = offset; at < end; at += stride) {
    const x = source[at], y = source[at + 1], z = source[at + 2], s = projects ? 1 / (x * d + y * h + z * l + q) : 1;
    target[at] = (x * a + y * e + z * i + n) * s;
    target[at + 1] = (x * b + y * f + z * j + o) * s;
    target[at + 2] = (x * c + y * g + z * k + p) * s;
  }
}

/** `m` is a normal matrix, as nine cells. A zero normal stays zero. */
// prettier-ignore
export function transformNormals(m: Cells, source: Vertices, target: Vertices, stride: number, offset: number): void {
  const a = m[0], b = m[1], c = m[2], e = m[3], f = m[4], g = m[5], i = m[6], j = m[7], k = m[8];
  for (let at = offset, end = source.length; at < end; at += stride) {
    const x = source[at], y = source[at + 1], z = source[at + 2];
    const u = x * a + y * e + z * i, v = x * b + y * f + z * j, w = x * c + y * g + z * k;
    const squares = u * u + v * v + w * w;
    const s = 1 / (squares > 1e-290 && squares < Infinity ? Math.sqrt(squares) : Math.hypot(u, v, w) || 1);
    target[at] = u * s + 0;
    target[at + 1] = v * s + 0;
    target[at + 2] = w * s + 0;
  }
}
