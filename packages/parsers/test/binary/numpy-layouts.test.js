// NumPy's rarer number types and SciPy's sparse layouts, built byte by byte.
import { ParseError } from "camelin";
import { parseMatrix } from "camelin/parsers";
import { zipSync } from "fflate";
import { expect, test } from "vitest";

function npy(type, shape, bytes) {
  const header = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.map((n) => `${n},`).join(" ")}), }`;
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\0\x76\0${header.padEnd(117)}\n`, "latin1"), Buffer.from(bytes)]);
}

const floats = (cells, shape = [cells.length]) => npy("<f8", shape, Float64Array.from(cells).buffer);
const wholes = (cells, shape = [cells.length]) => npy("<i4", shape, Int32Array.from(cells).buffer);
const cellsOf = (file, options) => parseMatrix(file, { type: "float", ...options }).toArray();

function npz(layout, members) {
  const all = { format: npy("|S3", [], layout), shape: wholes([2, 4]), ...members };
  return zipSync(Object.fromEntries(Object.entries(all).map(([name, bytes]) => [`${name}.npy`, bytes])));
}

test.each([
  ["csc", { data: floats([1, 2, 3, 4]), indices: wholes([0, 0, 1, 1]), indptr: wholes([0, 1, 3, 4, 4]) }],
  ["coo", { data: floats([4, 1, 2, 3]), row: wholes([1, 0, 0, 1]), col: wholes([2, 0, 1, 1]) }],
  ["coo", { data: floats([4, 1, 2, 3]), coords: wholes([1, 0, 0, 1, 2, 0, 1, 1], [2, 4]) }],
  ["dia", { data: floats([1, 3, 9, 9, 9, 2, 4, 9], [2, 4]), offsets: wholes([0, 1]) }],
  ["bsr", { data: floats([1, 2, 0, 3, 0, 0, 4, 0], [2, 2, 2]), indices: wholes([0, 1]), indptr: wholes([0, 2]) }],
])("the sparse layout %s", (layout, members) => {
  expect(cellsOf(npz(layout, members))).toEqual([
    [1, 2, 0, 0],
    [0, 3, 4, 0],
  ]);
});

test.each([
  [/save it as CSR/, "lil", { data: floats([1]) }],
  [/lacks its indptr/, "csc", { data: floats([1]), indices: wholes([0]) }],
  [/differ in length/, "coo", { data: floats([1]), row: wholes([0, 1]), col: wholes([0]) }],
  [/other diagonals than offsets/, "dia", { data: floats([1, 2], [1, 2]), offsets: wholes([0, 1]) }],
])("a sparse file is refused: %s", (message, layout, members) => {
  expect(() => cellsOf(npz(layout, members))).toThrow(message);
  expect(() => cellsOf(npz(layout, members))).toThrow(ParseError);
});

test("booleans and half floats", () => {
  expect(cellsOf(npy("|b1", [1, 2], [1, 0]))).toEqual([[1, 0]]);
  const halves = Uint16Array.of(0x3c00, 0xc100, 0x7bff, 1, 0x7c00, 0x7e00);
  expect(cellsOf(npy("<f2", [1, 6], halves.buffer))).toEqual([[1, -2.5, 65_504, 2 ** -24, Infinity, NaN]]);
});

test.each([
  ["x86", [1n << 63n, 0x3fffn, 5n << 61n, 0xc000n]],
  ["IEEE", [0n, 0x3fffn << 48n, 0n, 0xc0004n << 44n]],
])("the long doubles of %s are rounded, with a warning", (_, words) => {
  const [file, warnings] = [npy("<f16", [1, 2], BigUint64Array.from(words).buffer), []];
  expect(cellsOf(file, { onWarning: (message) => warnings.push(message) })).toEqual([[1, -2.5]]);
  expect(warnings).toEqual(["rounded long doubles to float64"]);
});
