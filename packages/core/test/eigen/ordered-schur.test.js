import { ArgumentError, ComplexMatrix, Matrix, eig, isZero, schur, solve } from "@camelin/core";
import { describe, expect, test } from "vitest";
import { SCALES, onBothKernels, random, randomComplex } from "../generators.js";
import { checkSchur } from "../sweep/checks.js";

const isStable = ({ re }) => re < 0;
const valuesOf = (a) => eig(a, { vectors: false }).values;

function expectOrdered(a, first, count = valuesOf(a).filter(first).length) {
  const found = schur(a, { first });
  checkSchur(a, found);
  expect([found.count, isZero(found.T.slice([count], [0, count]))]).toEqual([count, true]);
  expect(valuesOf(found.T.slice([0, count], [0, count])).every(first)).toBe(true);
  expect(valuesOf(found.T.slice([count], [count])).some(first)).toBe(false);
  return found;
}

describe.each([random, randomComplex])("%o", (make) => {
  onBothKernels(() => {
    test.each([0, 1, 2, 7, 40, 170])("of order %i", (n) => {
      expectOrdered(make(n), isStable);
    });
  });

  test.each(SCALES)("the selection sees eigenvalues at the scale %d", (scale) => {
    expectOrdered(make(12).scale(scale), (value) => value.abs() < 1.5 * scale);
  });

  test("selecting all or none moves nothing, and only a selection has a count", () => {
    const a = make(9);
    expect(Object.keys([a].map(schur)[0])).toEqual(["Q", "T"]);
    expect(schur(a, { first: () => "yes" })).toEqual({ ...schur(a), count: 9 });
    expect(schur(a, { first: () => undefined })).toEqual({ ...schur(a), count: 0 });
  });

  test.each([6, 30, 100])("units 2^±%i apart change no eigenvalue, and no invariant subspace", (bits) => {
    for (let seed = 1; seed <= 30; seed++) {
      const plain = make(6, 6, seed);
      const units = random(6, 1, seed)
        .toFlat()
        .map((cell) => 2 ** Math.round(bits * cell));
      const a = plain.scaleRows(units).scaleColumns(units.map((unit) => 1 / unit));
      const wanted = schur(plain, { first: isStable });
      const { Q, T, count } = expectOrdered(a, isStable, wanted.count);
      expect(valuesOf(T).map((value) => value.abs())).toEqual(
        valuesOf(plain).map((value) => expect.closeTo(value.abs(), 12)),
      );
      if (count === 0) continue;
      // The first vector, back in plain units, lies in the plain subspace.
      const first = Q.slice([], [0, 1]).scaleRows(units.map((unit) => 1 / unit));
      const coordinates = ComplexMatrix.from(solve(wanted.Q, first))
        .toFlat()
        .map((cell) => cell.abs());
      expect(Math.max(0, ...coordinates.slice(count))).toBeLessThan(1e-10 * Math.max(...coordinates));
    }
  });
});

test("a conjugate pair stays together, whichever of the two is selected", () => {
  const a = random(11);
  const pairs = valuesOf(a).filter(({ im }) => im !== 0).length;
  for (const sign of [1, -1]) {
    const { T, count } = schur(a, { first: ({ im }) => sign * im > 0 });
    expect([count, isZero(T.slice([count], [0, count]))]).toEqual([pairs, true]);
    expect(schur(ComplexMatrix.from(a), { first: ({ im }) => sign * im > 1e-9 }).count).toBe(pairs / 2);
  }
});

test("an exact eigenvalue on the boundary keeps its bits", () => {
  const a = random(8).map((cell, i, j) => (i === j ? [0, 0.3, 1, 0, -0.7, -1, 0, -0.1][i] : i < j ? cell : 0));
  const { T } = expectOrdered(a, isStable);
  expect(T.diagonal().sort()).toEqual(a.diagonal().sort());
});

test.each([{ first: "lhp" }, { sort: "lhp" }, isStable, Matrix.identity(2)])(
  "%o is refused as the options",
  (options) => {
    expect(() => schur(random(2), options)).toThrow(ArgumentError);
  },
);
