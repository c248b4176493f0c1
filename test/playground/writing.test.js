// What the playground shows and saves.
import { ComplexMatrix, RationalMatrix, SparseMatrix } from "camelin";
import { formatMatrix, parseMatrix } from "camelin/parsers";
import { TARGETS } from "@camelin/parsers/internal";
import { expect, test } from "vitest";
import { compute, perform } from "../../apps/docs/playground/worker/jobs.ts";
import { typeset } from "../../apps/docs/playground/worker/latex.ts";
import { written } from "../../apps/docs/playground/worker/writing.ts";

const readBack = async ({ blob }, options) => parseMatrix(await blob.arrayBuffer(), options);

test.each(TARGETS)("fractions are saved as %s, and any rounding has a note", async (target) => {
  const a = RationalMatrix.from([["2/3", "-1/3"]]);
  for (const asDecimals of [false, true]) {
    const saved = written(a, "x", { target, asDecimals });
    const back = await readBack(saved, { type: "rational" });
    expect(back.toFloat().isClose(a.toFloat(), { relative: 1e-12 })).toBe(true);
    expect(saved.note === undefined).toBe(back.equals(a));
  }
});

test.each(TARGETS)("%s reads back with a decimal comma chosen, or no longer chosen", async (target) => {
  for (const rows of [[["1.125", 2]], [["1.125"], ["2.5"]]]) {
    const saved = written(RationalMatrix.from(rows), "x", { target, asDecimals: true, decimal: "," });
    for (const decimal of [",", undefined])
      expect((await readBack(saved, { decimal })).toFlat()).toEqual(rows.flat().map(Number));
  }
});

test("a bar is written in LaTeX, and its loss is told elsewhere", () => {
  const write = (target) => written(RationalMatrix.from([[1, 2, 3]]), "A", { target }, 2);
  expect([write("latex").text, write("csv").note]).toEqual([
    expect.stringContaining("{rr|r}"),
    expect.stringContaining("bar"),
  ]);
});

test("a singular value that rounding may have spoilt has a note", async () => {
  const notesOf = async (text) => (await compute({ text, operation: "svd" })).notes.join();
  expect(await notesOf("100000001 100000000\n100000000 99999999")).toContain("by about 4e-8");
  expect(await notesOf("1 2\n2 4")).not.toContain("Rounding");
});

test("a number that no float holds is not saved as infinity", () => {
  expect(() => written(RationalMatrix.from([["1e400"]]), "x", { target: "npy" })).toThrow("past the range of floats");
});

test("no zero has a sign, and no complex number a part that is zero", () => {
  const cells = [
    [0.82, 0],
    [-0, -0],
    [-0, 1],
    [0, -2.5],
    [1, -1],
  ].map(([re, im]) => ({ re, im }));
  expect(typeset(ComplexMatrix.from([cells])).latex.split("\n")[1]).toBe("0.82 & 0 & i & -2.5i & 1-i");
  expect(typeset(-0).latex).toBe("0");
});

test.each([0, 1e-3])(
  "the six largest eigenvalues are those of the largest magnitude, with an asymmetry of %d",
  async (cell) => {
    const diagonal = Array.from({ length: 1100 }, (_, k) => (k % 2 ? -1 : 1) * (1 + 100 / (k + 1)));
    const a = SparseMatrix.diagonal(diagonal).add(SparseMatrix.fromTriplets(1100, 1100, [[900, 901, cell]]));
    const { parts } = await perform({ text: formatMatrix(a, "mtx"), operation: "eig" });
    expect(parts[0].value.map(Number)).toEqual(diagonal.slice(0, 6).map((value) => expect.closeTo(value, 9)));
  },
);

test("Perl and Raku speak of what was typed, and never leave a blank", async () => {
  const run = (operation, expression) => compute({ text: "A = [1 2; 3 4]; long = [0 1; 1 0]", operation, expression });
  expect((await run("perl", "$A == $long")).printed).toBe("false");
  expect((await run("perl", "1 > 2")).printed).toBe("false");
  expect(await run("perl", "''")).toMatchObject({ printed: undefined, notes: ["The result is blank text."] });
  for (const sigil of "%@") await expect(run("perl", `${sigil}$A`)).rejects.toThrow(`${sigil} cannot stand before it`);
  await expect(run("perl", "$A->each(sub { $_[0] * 2 })")).rejects.toThrow("a sub cannot be run here");
  expect((await run("raku", " ")).notes).toEqual(["Type an expression. It can use $A, $long."]);
  await expect(run("perl", "$A $long")).rejects.toThrow('got "$long"');
  expect((await run("raku", "2 * ($long + A ⋅ $long)")).notes).toEqual([
    expect.stringContaining('"$long + A ⋅ $long"'),
  ]);
});
