import { deflateSync, gzipSync } from "node:zlib";
import {
  ArgumentError,
  CamelinError,
  ComplexMatrix,
  LimitError,
  Matrix,
  ParseError,
  RationalMatrix,
  SparseMatrix,
} from "camelin";
import { encodeMatrix, openMatrixFile, parseMatrices, parseMatrix } from "camelin/parsers";
import { randomSource } from "@camelin/core/internal";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { IS_FULL, sampled } from "../../../../test/sampling.js";
import recorded from "../cases/inputs.json";
import { PRINTS } from "../prints.js";
import { workbook } from "../workbook.js";

const a = Matrix.from([
  [1.5, -0, NaN],
  [3, Infinity, 5e-324],
]);
const sparse = SparseMatrix.from([
  [0, 2.5, 0],
  [-1, 0, 7],
]);
const KINDS = [
  a,
  Matrix.zeros(0, 3),
  ComplexMatrix.fromParts(a, a.scale(2)),
  RationalMatrix.from([["9007199254740993", -1]]),
  sparse,
];

function compressedMat(matrix) {
  const file = encodeMatrix(matrix, "mat");
  const packed = deflateSync(file.subarray(128));
  return Buffer.concat([file.subarray(0, 128), Buffer.from(Uint32Array.of(15, packed.length).buffer), packed]);
}

const withHeader = (from, to) =>
  Buffer.from(Buffer.from(encodeMatrix(a, "npy")).toString("latin1").replace(from, to), "latin1");

test.each(["npy", "npz", "mat"])("every kind comes back from %s, with or without gzip", (format) => {
  for (const matrix of KINDS) {
    const file = encodeMatrix(matrix, format);
    for (const bytes of [
      file,
      gzipSync(file),
      Buffer.concat([gzipSync(file.subarray(0, 50)), gzipSync(file.subarray(50))]),
    ])
      expect(parseMatrix(bytes, { type: "auto" })).toEqual(
        matrix === sparse && format === "npy" ? sparse.toDense() : matrix,
      );
  }
});

test.each(["npz", "mat"])("%s holds several matrices", (format) => {
  const both = new Map([
    ["K", a],
    ["f", a.transpose()],
  ]);
  const file = encodeMatrix(both, format);
  expect([parseMatrices(file), parseMatrix(file, { variable: "f" }), openMatrixFile(file)]).toMatchObject([
    both,
    both.get("f"),
    { format, names: ["K", "f"] },
  ]);
  expect(() => parseMatrix(file)).toThrow(/more than one.*"K", "f"/);
});

test("what a binary format cannot hold is refused", () => {
  const calls = [
    () => encodeMatrix(RationalMatrix.from([["1/3"]]), "npy"),
    () => encodeMatrix(a, "mat", { name: "a b" }),
    () => encodeMatrix(a, "npz", { name: "../a" }),
    () => encodeMatrix([[1]], "npy"),
    () => encodeMatrix(a, "csv"),
  ];
  for (const call of calls) expect(call).toThrow(ArgumentError);
});

test.each([
  [withHeader("'<f8'", "'|O' "), /pickle/],
  [Buffer.from("\x80\x04\x95", "latin1"), /pickle/],
  [withHeader("(2, 3), }  ", "(2, 3, 1), }".slice(0, 11)), /two dimensions/],
  [withHeader("(2, 3), }" + " ".repeat(20), "(99999999999, 99999999999), }"), /cut short/],
  [Buffer.from("MATLAB 7.3 MAT-file".padEnd(600)), /7\.3.*-v7/],
  [workbook({ one: [[1]] }), /readWorkbook/],
  [encodeMatrix(KINDS[2], "mat"), /complex/],
])("a file that is no real matrix is refused by name (%#)", (bytes, message) =>
  expect(() => parseMatrix(bytes)).toThrow(message),
);

test.runIf(IS_FULL)("a file that unpacks past the limit is refused", () => {
  const member = gzipSync(Buffer.alloc(2 ** 24, 32));
  expect(() => parseMatrix(Buffer.concat(Array(17).fill(member)))).toThrow(LimitError);
});

const CHECKED = [
  gzipSync("1 2\n3 4\n"),
  zipSync(unzipSync(encodeMatrix(a, "npz"))),
  encodeMatrix(sparse, "npz"),
  compressedMat(sparse),
];
const FILES = [...CHECKED, ...KINDS.flatMap((matrix) => ["npy", "mat"].map((format) => encodeMatrix(matrix, format)))];

test("a binary file that is cut anywhere is a ParseError", () => {
  for (const file of FILES)
    for (let end = 0; end < file.length; end++)
      expect(() => parseMatrix(file.subarray(0, end), { type: "auto" })).toThrow(ParseError);
});

/** The result as text, or `undefined` for one of our errors. */
function outcome(input, options) {
  try {
    return JSON.stringify(
      [...parseMatrices(input, options).values()].map((matrix) => (matrix.rows * matrix.columns < 1e4 ? matrix : 0)),
    );
  } catch (error) {
    if (error instanceof CamelinError) return undefined;
    throw new Error(`${error} for ${JSON.stringify(Buffer.from(input).toString("latin1"))}`, { cause: error });
  }
}

test("under a checksum, no changed byte changes the matrix", () => {
  for (const file of CHECKED)
    for (let at = 0; at < file.length; at += sampled(1, 3))
      expect([undefined, outcome(file)]).toContain(outcome(Uint8Array.from(file).with(at, file[at] ^ (1 << (at % 8)))));
});

test("damaged files and texts give a matrix or one of our errors", () => {
  const next = randomSource(1);
  const pick = (list) => list[Math.floor(next() * list.length)];
  const texts = [...PRINTS.map(([text]) => text), ...recorded.map(({ text }) => text)];
  const pieces = [..."[](){},;|\"'\n\t =-+*/\\%#.e0i⋅─", "999999999999", "\n\n", "1e999", ""];
  let read = 0;
  for (let round = 0; round < sampled(20_000, 1500); round++) {
    const isText = round % 3 > 0;
    const parts = [...pick(isText ? texts : FILES)];
    for (let edits = pick([1, 1, 2, 4]); edits > 0; edits--) {
      const at = Math.floor(next() * parts.length);
      if (isText) parts.splice(at, pick([0, 1, 1, 5]), next() < 0.8 ? pick(pieces) : pick(texts).slice(0, 20));
      else parts[at] = pick([0, 1, 5, 127, 255, Math.floor(256 * next())]);
    }
    if (
      outcome(isText ? parts.join("") : Uint8Array.from(parts), {
        type: pick(["auto", "float", "rational", "sparse"]),
        onWarning() {},
      })
    )
      read++;
  }
  expect(read).toBeGreaterThan(sampled(2000, 150));
});
