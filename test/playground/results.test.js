// The playground's worker, run in Node. The TypeScript that it shows must type-check, and give the values that it shows.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { CamelinError, ComplexMatrix, Matrix, RationalMatrix, SparseMatrix } from "camelin";
import { encodeMatrix, formatMatrix } from "camelin/parsers";
import katex from "katex";
import { expect, test, vi } from "vitest";
import { EXAMPLES } from "../../apps/docs/playground/page/examples.ts";
import { fromFragment, toFragment } from "../../apps/docs/playground/page/link.ts";
import { OPERATIONS } from "../../apps/docs/playground/protocol.ts";
import { compute, inspect, perform } from "../../apps/docs/playground/worker/jobs.ts";
import { printed, typeFaults } from "../snippets.js";
import { IS_FULL, thinned } from "../sampling.js";

mkdirSync("test/generated", { recursive: true });
function saved(name, content) {
  writeFileSync(`test/generated/${name}`, content);
  return { text: "", files: [{ id: name, file: new File([content], `test/generated/${name}`) }] };
}

const band = (n, upper) =>
  SparseMatrix.fromDiagonals(n, { [-1]: -1, 0: Array.from({ length: n }, (_, k) => 3 + 9 / (k + 1)), 1: upper });
const INPUTS = [
  ...Object.values(EXAMPLES).filter(({ text }) => !text.startsWith("%%")),
  { text: "K = [4 1; 1 3]; f = [1 2]", arithmetic: "floats" },
  { text: "A = [1 2; 2 4]; b = [1; 3]" },
  { text: "A = [1 2; 2 4.0000]; b = [0.5; 1]" },
  { text: "A = [2 1i; -1i 3]; b = [1; -0.5]" },
  { text: "[0 0; 0 0]" },
  { text: "7" },
  { text: "1 1 | 2 1\n1 -1 | 0 1\n1 2 | 4 0" },
  { text: "A = [4 1; 1 3]; b = [1 0.5; 2 0]" },
  { ...saved("beside.mtx", formatMatrix(band(20, -1), "mtx")), text: "1 ".repeat(20) },
  saved("springs.h5", readFileSync("examples/springs.h5")),
  { text: "[1 NaN; 2 3]" },
  { text: "[123456789012345678901234567890 1; 1/3 2]" },
  saved(
    "named.mat",
    encodeMatrix(
      new Map([
        ["A", band(20, -1)],
        ["b", Matrix.random(20, 2, { seed: 1 })],
      ]),
      "mat",
    ),
  ),
  saved("tall.mtx", formatMatrix(band(30, 2).slice([], [0, 12]), "mtx")),
  saved(
    "exact.csv",
    formatMatrix(
      RationalMatrix.fromFunction(15, 15, (i, j) => `1/${i + j + 1}`),
      "csv",
    ),
  ),
];
const LARGE = [band(1100, -1), band(1100, 0.5), band(1200, 1).slice([], [0, 1101])].map((a, k) =>
  saved(`large-${k}.npz`, encodeMatrix(a, "npz")),
);
const COMPLEX_FIT = {
  ...saved(
    "complex-fit.mat",
    encodeMatrix(
      new Map([
        ["A", band(1200, 1).slice([], [0, 1101])],
        ["b", ComplexMatrix.fromFunction(1200, 1, (i) => ({ re: 1, im: i % 3 }))],
      ]),
      "mat",
    ),
  ),
  operation: "solve",
};
const TASKS = [
  ...INPUTS.flatMap((input, k) =>
    thinned(Object.keys(OPERATIONS), 5, k).map((operation) => ({ expression: "2 * $A", ...input, operation })),
  ),
  ...LARGE.flatMap((input, k) =>
    thinned(["solve", "det", "eig", "svd"], 4, 2 - k).map((operation) => ({ ...input, operation })),
  ),
  COMPLEX_FIT,
];

test("every result typesets, and its code type-checks and gives the same values", async () => {
  const [files, done] = [[], new Set()];
  for (const [k, task] of TASKS.entries()) {
    const script = await perform(task).catch((error) => expect(error).toBeInstanceOf(CamelinError) && undefined);
    if (!script) continue;
    const { parts, steps, code } = await compute(task);
    for (const latex of [...parts.map((part) => part.latex), ...steps]) katex.renderToString(latex);
    if (code === "") continue;
    const file = resolve(`test/generated/playground-${k}.ts`);
    writeFileSync(file, code);
    const values = (await printed(file)).map(([value]) => value);
    expect(values.slice(0, parts.length), code).toEqual(script.parts.map(({ value }) => value));
    if (steps.length > 0) expect(values.at(-1)).toHaveLength(steps.length - 1);
    files.push(file);
    done.add(task.operation);
  }
  expect([...done].sort()).toEqual(Object.keys(OPERATIONS).sort());
  if (IS_FULL) expect(typeFaults(files)).toEqual([]);
});

const shown = async (task) =>
  Object.fromEntries(
    (await perform(task)).parts.map(({ name, value }) => [name, value.toFlat?.().join(" ") ?? String(value)]),
  );

test.each([
  ["[2 1 5; 1 -1 1]", "solve", { x: "2 1" }],
  ["A = [2 1; 1 -1]; b = [5 1]", "solve", { x: "2 1" }],
  ["A = [1 2; 2 4]; b = [1; 2]", "solve", { x: "1 0", N: "-2 1" }],
  ["A = [1/3 0; 0 1]; b = [0.1; 1]", "solve", { x: "3/10 1" }],
  ["1 2 3\n4 5 6\n7 8 9", "det", { det: "0" }],
  ["[2 1; 0 2]", "eig", { E1: "1 0" }],
  ["[100000000000000000001 0; 1 1/3]", "eig", { E1: "0 1", E2: "300000000000000000002/3 1" }],
  ["[1/2 1/3; 1/2 2/3]", "eig", { E1: "-1 1", E2: "2/3 1" }],
])("%j under %s is exact", async (text, operation, wanted) => {
  expect(await shown({ text, operation })).toEqual(wanted);
});

test("no rounding noise stands beside an exact zero", async () => {
  const text = "1 2 3\n4 5 6\n7 8 9";
  expect(Object.fromEntries((await inspect({ text })).overview.facts)).toMatchObject({
    Determinant: "0",
    Condition: "infinite",
  });
  expect((await shown({ text, operation: "svd" })).values).toMatch(/,0$/);
  const { E1, values } = await shown({ text, operation: "eig" });
  expect([E1, values.split(",").length]).toEqual(["1 -2 1", 2]);
});

test("repeated irrational eigenvalues are shown as they are", async () => {
  const script = await perform({ text: "[0 1 0 0; 0 0 1 0; 0 0 0 1; -4 0 4 0]", operation: "eig" });
  expect(script.parts[0].value.map(Number)).toEqual([-1, -1, 1, 1].map((sign) => sign * Math.SQRT2));
  expect(script.notes.join()).toMatch(/fewer eigenvectors/);
});

test("a large sparse matrix stays sparse beside a complex right-hand side", async () => {
  const script = await perform(COMPLEX_FIT);
  expect([script.notes.join(), script.parts[0].value]).toEqual([
    expect.stringMatching(/least squares/),
    expect.any(ComplexMatrix),
  ]);
  expect(String(script)).not.toMatch(/toFloat\(A\)|toDense/);
});

test("the condition of fractions is right past the reach of floats", async () => {
  const { facts } = (await inspect({ text: "1 0\n0 1/1000000000000000000000" })).overview;
  expect(Object.fromEntries(facts).Condition).toBe("1e+21");
});

test("a scalar is not chosen over a matrix", async () => {
  expect((await inspect({ text: "n = 2;\nM = [1 2; 3 4];" })).overview.chosen).toBe("M");
});

test("a determinant is called noise only if the matrix is singular", async () => {
  const notesOf = async (text) => (await perform({ text, operation: "det", arithmetic: "floats" })).notes.join();
  expect(await notesOf("1 2 3\n4 5 6\n7 8 9")).toMatch(/singular/);
  expect(await notesOf("1e-30 0\n0 1")).toBe("");
  expect(await notesOf("1e200 0\n0 1e200")).toMatch(/logarithm/);
});

test.each([
  ["perl", "abs(x) x 2", "66"],
  ["perl", "abs($x) . 'A'", "6A"],
  [
    "perl",
    '"$A" . "A";',
    "[  1.000000000000E+00  2.000000000000E+00 ]\n[  3.000000000000E+00  4.000000000000E+00 ]\nA",
  ],
  ["raku", "｜A｜ + 1/2", "-1.5"],
  ["raku", "A dot A == $A ** 2", "True"],
  ["perl", "x->dim", "3\n1"],
  ["perl", "A->as_matlab(name => 'x') . $A->det", "x = [ 1 2;\n 3 4]-2"],
  ["perl", "($A * 0)->inverse", "undef"],
  ["raku", "A.map({ $_ / 4 }).reduce({ $^x + $^A })", "2.5"],
  ["raku", "(A.det / 2e5, A[1])", "(-1e-05 [3 4])"],
])("%s evaluates %s", async (operation, expression, wanted) => {
  const { printed } = await perform({ text: "A = [1 2; 3 4]; x = [1; 2; 3]", operation, expression });
  expect(printed).toBe(wanted);
});

test("a method may have the name of a matrix, and no other property can be named", async () => {
  const run = (operation, expression) => perform({ text: "T = [1 2; 3 4]; square = [1 2]", operation, expression });
  expect((await run("raku", "T.T[0][1] + T.is-square")).printed).toBe("4");
  await expect(run("raku", "T.constructor")).rejects.toThrow("No such method");
  await expect(run("perl", "T->constructor")).rejects.toThrow("Can't locate");
});

test("an expression's faults and warnings speak of what was typed", async () => {
  const run = (operation, expression) => perform({ text: "long = [1 2; 3 4]", operation, expression });
  await expect(run("perl", "$long + $long # 1")).rejects.toThrow(`$long + $long # 1\n  ${" ".repeat(14)}^`);
  await expect(run("perl", "$C")).rejects.toThrow("there is no matrix C, only long");
  for (const expression of ["'`; alert(1); `'", "'${alert(1)}'"])
    await expect(run("perl", expression)).rejects.toThrow("cannot hold");
  const warn = vi.spyOn(console, "warn");
  expect((await run("raku", "long + long dot long")).notes).toEqual([expect.stringContaining("brackets")]);
  expect(warn).not.toHaveBeenCalled();
});

test("a link holds the task, and a damaged one gives defaults", () => {
  for (const task of Object.values(EXAMPLES)) expect(fromFragment(toFragment(task))).toEqual(task);
  expect(fromFragment("#text=1%&operation=constructor&format=exe")).toEqual({ text: "1%", operation: "solve" });
  expect([fromFragment("#heading"), toFragment(LARGE[0]), toFragment({ text: "1 ".repeat(9000) })]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});
