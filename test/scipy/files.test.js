// Files go both ways between Camelin and real NumPy, SciPy and Octave.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ComplexMatrix, ComplexSparseMatrix, Matrix, RationalMatrix, SparseMatrix } from "camelin";
import { encodeMatrix, formatMatrix, parseMatrices, parseMatrix } from "camelin/parsers";
import { afterEach, beforeEach, expect, test } from "vitest";
import { python } from "./ask.js";

let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "camelin-files-"))));
afterEach(() => rmSync(folder, { recursive: true }));

const inPython = (action) => JSON.parse(execFileSync(python, ["-B", "test/scipy/files.py", action, folder]));
const inOctave = (code) =>
  execFileSync("octave-cli", ["--quiet", "--norc", "--no-history", "--eval", code], {
    cwd: folder,
    encoding: "utf8",
    stdio: "pipe",
  });
const expectSame = (got, wanted, name, relative = 0) =>
  expect(ComplexMatrix.from(got).isClose(ComplexMatrix.from(wanted), { relative }), name).toBe(true);

const real = Matrix.random(3, 4, { seed: 1, min: -1 });
const MATRICES = [
  real,
  ComplexMatrix.fromParts(real, real.scale(1e-7)),
  SparseMatrix.from(real.map((cell) => Math.max(cell, 0))),
  ComplexSparseMatrix.fromParts(
    SparseMatrix.from(real.map((cell) => Math.max(cell, 0))),
    SparseMatrix.from(real.map((cell) => Math.min(cell + 0.5, 0))),
  ),
  SparseMatrix.zeros(2, 3),
  RationalMatrix.from([[1, -2]]),
];
const LONG = RationalMatrix.from([["1".repeat(30), 2]]);
const FRACTIONS = RationalMatrix.from([[`${"7".repeat(400)}/${"3".repeat(400)}1`, "-1/3"]]);

test("we read what NumPy and SciPy write", () => {
  const files = Object.entries(inPython("write"));
  for (const [name, rows] of files)
    expectSame(
      parseMatrix(readFileSync(join(folder, name)), { type: "auto" }),
      rows,
      name,
      name.endsWith("rua") ? 1e-16 : 0,
    );
  expect(files.length).toBeGreaterThan(100);
});

test("NumPy and SciPy read what we write", () => {
  const wanted = {};
  const save = (matrix, extension, contents) => {
    const name = `${Object.keys(wanted).length}.${extension}`;
    writeFileSync(join(folder, name), contents);
    wanted[name] = matrix;
  };
  for (const matrix of MATRICES)
    for (const format of ["npy", "npz", "mat"]) save(matrix, format, encodeMatrix(matrix, format));
  for (const matrix of [...MATRICES, LONG]) save(matrix, "mtx", formatMatrix(matrix, "mtx"));
  for (const matrix of [...MATRICES, LONG, FRACTIONS])
    save(matrix, "py", formatMatrix(matrix, "numpy", { name: "A", imports: true }));
  const found = inPython("read");
  for (const [name, matrix] of Object.entries(wanted)) expectSame(found[name], matrix, name);
});

test.each(["-text", "-v6", "-v7", "-v7 -zip"])(
  "Octave runs our scripts, loads our .mat files, and saves them with %s for us",
  (flags) => {
    const scripted = [...MATRICES, LONG, FRACTIONS, ComplexMatrix.from([[{ re: 1, im: Infinity }, 3]])];
    writeFileSync(
      join(folder, "ours.m"),
      scripted.map((matrix, k) => formatMatrix(matrix, "matlab", { name: `s${k}` })).join(""),
    );
    writeFileSync(
      join(folder, "ours.mat"),
      encodeMatrix(new Map(MATRICES.map((matrix, k) => [`m${k}`, matrix])), "mat"),
    );
    inOctave(
      `ours; load ours.mat; note = "text"; box = {1}; cube = ones(2, 2, 2); save_precision(17); save ${flags} theirs`,
    );
    const found = parseMatrices(readFileSync(join(folder, "theirs")));
    scripted.forEach((matrix, k) => expectSame(found.get(`s${k}`), matrix, `s${k}`, matrix === FRACTIONS ? 4e-16 : 0));
    MATRICES.forEach((matrix, k) => expectSame(found.get(`m${k}`), matrix, `m${k}`));
    expect(found.get("box{1}").toFlat()).toEqual([1]);
    expect(found.size).toBe(scripted.length + MATRICES.length + 1);
  },
);

test("we read what Octave prints", () => {
  const a = Matrix.random(3, 14, { seed: 2, min: -1000, max: 1000 });
  for (const code of ["A", "disp(A)", "S = sparse(A)", "fixed_point_format(1); A"])
    expectSame(
      parseMatrix(inOctave(`format long; ${formatMatrix(a, "matlab", { name: "A" })} ${code}`)),
      a,
      code,
      1e-14,
    );
});
