import { gzipSync } from "node:zlib";
import { ArgumentError, CamelinError, LimitError, RationalMatrix, SparseMatrix } from "camelin";
import { parseMatrix } from "camelin/parsers";
import { openHdf5, readHdf5 } from "camelin/parsers/hdf5";
import { expect, test, vi } from "vitest";
import { sampled } from "../../../../test/sampling.js";
import { byColumns, cellsByName, countRead, hdf5File, version73 } from "../mat-files.js";

const A = [
  [1, 2, 3],
  [4, 5, 6],
];

const PLAIN = await hdf5File((file, add) => {
  file.create_group("model").create_soft_link("/model", "loop");
  file.create_dataset({ name: "model/K", data: A.flat(), shape: [2, 3], dtype: "<f", chunks: [1, 2], compression: 4 });
  add("list", "", Int16Array.of(-1, 2));
  add("cube", "", new Float64Array(8), [2, 2, 2]);
  add("note", "", "hello");
});

const MATLAB = version73(
  await hdf5File((file, add) => {
    const group = (name, kind) => {
      file.create_group(name).create_attribute("MATLAB_class", kind);
      return file.get(name);
    };
    file.create_group("#refs#");
    const matrix = add("#refs#/a", "double", Float64Array.from(byColumns(A)), [3, 2]).create_reference();
    const flags = add("#refs#/b", "logical", Uint8Array.of(1, 0), [2, 1]).create_reference();
    add("C", "cell", [flags, matrix], [2, 1]);
    group("S", "struct");
    add("S/A", "", [matrix, flags], [2, 1]);
    group("P", "struct");
    add("P/title", "char", Uint16Array.of(104, 105), [2, 1]);
    add("P/none", "double", BigUint64Array.of(0n, 3n)).create_attribute("MATLAB_empty", 1);
    add(
      "P/z",
      "double",
      new Map([
        ["real", Float64Array.of(1)],
        ["imag", Float64Array.of(-2)],
      ]),
      [1, 1],
    );
    group("P/K", "double").create_attribute("MATLAB_sparse", 2);
    add("P/K/jc", "", BigUint64Array.of(0n, 1n, 1n));
    add("P/K/ir", "", BigUint64Array.of(1n));
    add("P/K/data", "", Float64Array.of(7));
  }),
);

test("datasets are named by their paths, with or without gzip around the file", async () => {
  for (const bytes of [PLAIN, gzipSync(PLAIN)]) {
    const warnings = [];
    expect(cellsByName(await readHdf5(bytes, { onWarning: (message) => warnings.push(message) }))).toEqual({
      list: [[-1, 2]],
      "model/K": A,
    });
    expect(warnings.join()).toMatch(/cube.*two dimensions.*loop.*link.*note.*text/);
  }
  expect(await readHdf5(PLAIN, { variable: "/model/K", type: "sparse" })).toEqual(
    new Map([["model/K", SparseMatrix.from(A)]]),
  );
  expect(await openHdf5(PLAIN)).toMatchObject({ format: "hdf5", names: ["list", "model/K"] });
});

test("version 7.3 has Matlab's names and layout", async () => {
  const all = await readHdf5(MATLAB);
  expect(cellsByName(all)).toEqual({
    "C{1}": [[1, 0]],
    "C{2}": A,
    "S(1).A": A,
    "S(2).A": [[1, 0]],
    "P.K": [
      [0, 0],
      [7, 0],
    ],
    "P.none": [],
    "P.z": [[expect.objectContaining({ re: 1, im: -2 })]],
  });
  expect([all.get("P.K") instanceof SparseMatrix, all.get("P.none").columns]).toEqual([true, 3]);
});

test("long integers stay exact", async () => {
  const bytes = await hdf5File((_, add) => add("n", "", BigInt64Array.of(2n ** 53n + 1n)));
  expect((await readHdf5(bytes)).get("n")).toEqual(RationalMatrix.from([["9007199254740993"]]));
});

test.each([10_000, 1_000_000])("a dataset that only declares a side of %i is refused", async (side) => {
  const bytes = await hdf5File((file) =>
    file
      .create_dataset({ name: "A", data: [1], shape: [1, 1], dtype: "<d", maxshape: [null, null], chunks: [1, 1] })
      .resize([side, side]),
  );
  await expect(readHdf5(bytes)).rejects.toThrow(LimitError);
});

test("a struct that holds itself is refused", async () => {
  const bytes = await hdf5File((file) => {
    file.create_group("S").create_attribute("MATLAB_class", "struct");
    file.create_hard_link("/S", "/S/again");
  });
  await expect(readHdf5(bytes)).rejects.toThrow(LimitError);
});

test("each reader names the other", async () => {
  for (const bytes of [PLAIN, MATLAB]) expect(() => parseMatrix(bytes)).toThrow(/readHdf5/);
  await expect(readHdf5(Buffer.from("1 2"))).rejects.toThrow(/parseMatrices/);
  await expect(readHdf5("1 2")).rejects.toThrow(ArgumentError);
});

test("damaged files give matrices or one of our errors, print nothing, and leave the reader sound", async () => {
  const printed = vi.spyOn(console, "error");
  expect(await countRead([PLAIN, MATLAB], sampled(600, 60), readHdf5)).toBeGreaterThan(sampled(100, 10));
  expect((await readHdf5(PLAIN)).get("model/K").toArray()).toEqual(A);
  expect(printed).not.toHaveBeenCalled();
});

test("thousands of faults use up nothing that a sound file needs", async () => {
  for (let round = 0; round < sampled(5000, 100); round++)
    await expect(readHdf5(PLAIN.subarray(0, 999))).rejects.toThrow(/damaged/);
  expect((await readHdf5(PLAIN)).get("model/K").toArray()).toEqual(A);
});

test("without h5wasm, the error names it", async () => {
  vi.doMock("h5wasm", () => Promise.reject(new Error("not installed")));
  const error = await readHdf5(PLAIN).catch((fault) => fault);
  vi.doUnmock("h5wasm");
  expect([error instanceof CamelinError, error.message]).toEqual([true, expect.stringContaining("npm install h5wasm")]);
});
