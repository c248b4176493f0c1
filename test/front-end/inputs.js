// The files that `programs/files.js` reads. Node's encoders and other programs wrote them.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const TABLE = "größe,€ net\n1.5,-2\n3,4e3\n";

function utf32(text) {
  return Buffer.from(Uint32Array.from(`\ufeff${text}`, (character) => character.codePointAt(0)).buffer);
}

export function inputFiles() {
  return {
    "utf-8.csv": Buffer.from(TABLE),
    "utf-8-marked.csv": Buffer.from(`\ufeff${TABLE}`),
    "utf-16le.csv": Buffer.from(`\ufeff${TABLE}`, "utf16le"),
    "utf-16le-unmarked.csv": Buffer.from(TABLE, "utf16le"),
    "utf-16be.csv": Buffer.from(`\ufeff${TABLE}`, "utf16le").swap16(),
    "utf-32le.csv": utf32(TABLE),
    "utf-32be.csv": utf32(TABLE).swap32(),
    "windows-1252.csv": Buffer.from(TABLE.replace("€", "\x80"), "latin1"),
    "utf-8.csv.gz": gzipSync(TABLE),
    "complex.npy": readFileSync("test/cases/binary-version-1/complex.npy"),
    "sparse.npz": readFileSync("test/cases/binary-version-1/sparse.npz"),
    "level-4.mat": readFileSync("packages/parsers/test/cases/files/level-4.mat"),
    "struct.mat": readFileSync("packages/parsers/test/cases/files/struct.mat"),
    "loads.xlsx": readFileSync("examples/loads.xlsx"),
    "springs.h5": readFileSync("examples/springs.h5"),
  };
}
