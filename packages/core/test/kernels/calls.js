// Calls of each kernel that has a native form, on shapes at both sides of every tile, strip and block of every backend.
import { randomSource } from "@camelin/core/internal";
import { plainKernels } from "../../src/kernels/eigen/plain";
import { PlainKernels } from "../../src/kernels/plain";

/** A heap starts with the packing buffers, as BUFFER_CELLS in native/backend.h counts them. The operands follow. */
export const BUFFER_CELLS = 98_304;

const upTo = (last) => Array.from({ length: last + 1 }, (_, k) => k);
const cross = (...lists) => lists.reduce((all, list) => all.flatMap((head) => list.map((x) => [...head, x])), [[]]);

/** `make` lays out the operands and gives the arguments. Those that it makes by `take` are offsets. */
function call(name, make) {
  let end = BUFFER_CELLS;
  const fixed = [];
  const take = (rows, columns = 1, row = columns, column = 1) => {
    const at = end;
    if (rows > 0 && columns > 0) end += (rows - 1) * row + (columns - 1) * column + 1;
    return { at };
  };
  const given = make(take, (at, value) => fixed.push([at, value]));
  const args = given.map((arg) => arg.at ?? arg);
  const offsets = upTo(args.length - 1).filter((k) => given[k].at !== undefined);
  const fill = (heap) => {
    const next = randomSource(end);
    for (let k = BUFFER_CELLS; k < end; k++) heap[k] = next() < 0.02 ? -0 : 2 * next() - 1;
    for (const [at, value] of fixed) heap[at] = value;
    return heap;
  };
  return { name, args, offsets, cells: end, fill, title: `${name}(${args.join(", ")})` };
}

/** Row-major, column-major, with neither stride 1, and with rows that compete for the cache. */
const LAYOUTS = [
  (m, n) => [n + 1, 1],
  (m) => [1, m + 2],
  (m, n) => [2 * n + 1, 2],
  (m, n) => [256 * Math.ceil(n / 256), 1],
];

const PRODUCTS = [
  ...cross([...upTo(17), 23, 24, 25, 49], [...upTo(13), 16, 23, 24, 25, 31, 33, 47, 48, 49]).map(([m, n]) => [m, n, 5]),
  ...cross([7, 9], [9, 26], [...upTo(9), 255, 256, 257, 513]),
  ...cross([9], [335, 336, 337, 679], [256, 260]),
  ...cross([5], [1343, 1344, 1345], [64]),
  [345, 350, 257],
];

function product(name, [m, n, k], turn) {
  const [aStrides, bStrides] = [LAYOUTS[turn % 4](m, k), LAYOUTS[(turn >> 2) % 3](k, n)];
  return call(name, (take) => [
    ...[m, n, k, turn % 5 < 2 ? -1 : 1],
    ...[take(m, k, ...aStrides), ...aStrides, take(k, n, ...bStrides), ...bStrides, take(m, n, n + 3), n + 3],
  ]);
}

/** A list of records for the m rows of a matrix. Some follow each other down the rows, and some reflectors are 2×2. */
function records(take, fix, count, m, reach) {
  const list = take(count, 4);
  for (let k = 0; k < count; k++) {
    const isShort = reach === 2 && k % 5 === 4;
    fix(list.at + 4 * k, isShort ? m - 2 : k % (m - reach));
    if (isShort) fix(list.at + 4 * k + 2, 0);
  }
  return list;
}

const SHAPES = cross([...upTo(13), 31, 32, 33, 70], [...upTo(18), 31, 32, 33, 70]);
const LISTS = cross([0, 1, 2, 12], [...upTo(17), 31, 32, 33, 47, 48, 49, 105]);

export const CALLS = [
  ...PRODUCTS.flatMap((shape, k) => [0, 1, 6, 11].map((turn) => product("gemm", shape, k + turn))),
  ...PRODUCTS.filter(([m, n]) => m <= n).map((shape, k) => product("gemmUpper", shape, k)),
  ...SHAPES.flatMap(([m, n]) => [
    call("transpose", (take) => [m, n, take(m, n, n + 1), n + 1, take(n, m, m + 2), m + 2]),
    call("gemvTransposed", (take) => [
      n,
      m,
      m % 2 ? 1 : -1,
      take(m, 1, n % 3),
      n % 3,
      take(m, n, n + 1),
      n + 1,
      take(n),
    ]),
    call("reflectRows", (take) => [m, n, take(n), 1.3, take(m, n, n + 1), n + 1]),
    call("addGemv", (take) => [m, n, take(m, n, n + 1), n + 1, take(n), take(m)]),
    call("fusedGemv", (take) => [m, n, take(m, n, n + 1), n + 1, take(n), take(m), take(m), take(n)]),
    call("fusedGemv", (take, _, y = take(m)) => [m, n, take(m, n, n + 1), n + 1, take(n), y, y, take(n)]),
    ...[0, 4].map((first, _, __, size = first + m + n) =>
      call("symvRows", (take) => [m, size, first, take(size, size, size + 1), size + 1, take(size), take(size)]),
    ),
  ]),
  ...LISTS.flatMap(([count, n]) => [
    call("applyReflectors", (take, fix) => [count, n, 7, records(take, fix, count, 7, 2), take(7, n, n + 1), n + 1]),
    call("applyRotations", (take, fix) => [
      count,
      n,
      7,
      records(take, fix, count, 7, 1),
      take(14, n, n + 1),
      n + 1,
      7 * n + 7,
    ]),
  ]),
];

/** The bytes of the operands after a call, without the cells that `gemmUpper` is free to change. */
export function outcome({ name, args, cells }, heap) {
  const [[m, n], [c, cRow]] = [args, args.slice(-2)];
  for (let i = 0; name === "gemmUpper" && i < m; i++) heap.fill(0, c + i * cRow, c + i * cRow + Math.min(i, n));
  return Buffer.from(heap.slice(BUFFER_CELLS, cells).buffer);
}

export const MAX_CELLS = Math.max(...CALLS.map(({ cells }) => cells));

const heap = new Float64Array(MAX_CELLS);
const main = new PlainKernels(heap);
const eigen = plainKernels({ heap, kernels: main });

/** The outcome on the plain kernels. */
export function plainOutcome(call) {
  call.fill(heap);
  (call.name in eigen ? eigen : main)[call.name](...call.args);
  return outcome(call, heap);
}
