import * as core from "@camelin/core";
import { expect, test } from "vitest";

const { ArgumentError, CamelinError, ComplexMatrix, Matrix, RationalMatrix, SparseMatrix } = core;
const A = Matrix.fromFlat(2, 2, [4, 1, 1, 3]);
const FUNCTIONS = Object.entries(core).filter(([name]) => /^[a-z]/.test(name) && name !== "setThreads");

test.each(FUNCTIONS)("%s meets null as its options with nothing but a typed error", (_, call) => {
  const faults = [A, ComplexMatrix.from(A), RationalMatrix.from(A), SparseMatrix.from(A)].flatMap((a) =>
    [[a], [a, a], [a, [1, 2]], [[1, 2], [1, 2], 1]].flatMap((given) => {
      try {
        call(...given, null);
        return [];
      } catch (error) {
        return error instanceof CamelinError ? [] : [error.message];
      }
    }),
  );
  expect(faults).toEqual([]);
});

test("null is refused as options, and so is a word as a switch", () => {
  for (const call of [
    () => core.lu(A, null),
    () => core.lu(A).solve([1, 2], null),
    () => Matrix.random(2, 2, null),
    () => core.qr(A, { pivoting: "none" }),
    () => core.qr(A, { full: "false" }),
    () => core.solve(A, [1, 2], { refine: "never" }),
    () => core.isDiagonallyDominant(A, { strict: "no" }),
    ...["eig", "eigh", "svd"].map((name) => () => core[name](A, { vectors: "none" })),
  ])
    expect(call).toThrow(ArgumentError);
});

test.each(FUNCTIONS)("%s never advises making a large sparse matrix dense", (name, call) => {
  const a = SparseMatrix.identity(20_000);
  const message = (() => {
    try {
      return name === "toFloat" ? "" : String(typeof call(a, /solutions|lstsq/.test(name) ? a.column(0) : undefined));
    } catch (error) {
      return error.message;
    }
  })();
  expect(message).not.toMatch(/toDense|toFloat|Matrix\.from/);
});

test("the advice for a sparse matrix names what takes it", () => {
  expect(() => core.inverse(SparseMatrix.identity(20_000))).toThrow(/SparseMatrix: use solve/);
  expect(() => core.eigh(SparseMatrix.identity(2))).toThrow(/toDense\(\), or use eigsh/);
});
