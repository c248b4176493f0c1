// Every reader and writer. `load` gives the bytes of one of the files in `inputs.js`.
import { ComplexMatrix, Matrix, RationalMatrix, SparseMatrix } from "camelin";
import { FORMATS, encodeMatrix, formatMatrix, parseMatrices, parseMatrix, parseTable } from "camelin/parsers";
import { readWorkbook, sheetNames } from "camelin/parsers/xlsx";

const ENCODINGS = [
  "utf-8",
  "utf-8-marked",
  "utf-16le",
  "utf-16le-unmarked",
  "utf-16be",
  "utf-32le",
  "utf-32be",
  "windows-1252",
];

const ascii = (text) => Array.from(text, (character) => character.charCodeAt(0));

/** A `.npy` file of one long double, from its two words. */
function longDouble(low, high) {
  const header = ascii("{'descr': '<f16', 'fortran_order': False, 'shape': (1, 1), }\n");
  const cell = new Uint8Array(BigUint64Array.of(low, high).buffer);
  return Uint8Array.from([...ascii("\x93NUMPY"), 1, 0, header.length, 0, ...header, ...cell]);
}

export async function read(load) {
  const all = (names, parse) => Promise.all(names.map(async (name) => parse(await load(name))));
  const workbook = await load("loads.xlsx");
  return {
    tables: await all([...ENCODINGS.map((encoding) => `${encoding}.csv`), "utf-8.csv.gz"], parseTable),
    binaries: await all(["complex.npy", "sparse.npz", "level-4.mat", "struct.mat"], (bytes) => [
      ...parseMatrices(bytes),
    ]),
    longDoubles: [longDouble(0xc000000000000000n, 0x4000n), longDouble(0n, 0x4000800000000000n)].map((bytes) =>
      parseMatrix(bytes).get(0, 0),
    ),
    workbook: [await sheetNames(workbook), await readWorkbook(workbook)],
  };
}

export function write() {
  const floats = Matrix.random(2, 3, { seed: 1 });
  const fractions = RationalMatrix.from([["1/8", "-5/4", 7]]);
  const kinds = [floats, fractions, ComplexMatrix.fromParts(floats, floats), SparseMatrix.from(floats)];
  const files = [
    ...["npy", "npz", "mat"].flatMap((format) => kinds.map((matrix) => encodeMatrix(matrix, format))),
    encodeMatrix(new Map([["größe𝒜", floats]]), "npz"),
  ];
  const texts = FORMATS.flatMap((format) => [floats, fractions].map((matrix) => formatMatrix(matrix, format)));
  return {
    files: files.map((bytes) => [bytes instanceof Uint8Array, bytes.join(), [...parseMatrices(bytes)]]),
    texts: texts.map((text) => [text, parseMatrix(text, { type: "auto" })]),
  };
}
