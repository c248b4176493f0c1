// Puts seeded random input to the real Perl modules and to the facades. It needs perl and both modules.
import { execFileSync } from "node:child_process";
import { Matrix } from "camelin";
import { sprintf } from "camelin/parsers";
import { beforeAll, expect, test, vi } from "vitest";
import { PERL } from "../facades.js";
import { alignVectors, expectSame, perform } from "../replay.js";

const facade = { ...PERL, api: { ...PERL.api, sprintf } };
const pool = Matrix.random(1, 3_000_000, { seed: 1 }).toFloat64Array();
let used = 0;
const random = () => pool[used++];
const pick = (choices) => choices[Math.floor(random() * choices.length)];
const times = (count, f) => Array.from({ length: count }, (_, k) => f(k));
const real = () => (random() - 0.5) * 20;
const small = () => Math.floor(random() * 5) - 2;
const rowsOf = (rows, columns, cell = real) => times(rows, (i) => times(columns, (j) => cell(i, j)));
const matrix = (rows, columns, cell) => ({ matrix: rowsOf(rows, columns, cell) });
const vector = () => ({ vector: times(3, real) });
const SIZES = [1, 2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 9, 13, 16, 17, 24, 33, 40];

/** Counts and indices go as they are; every other number goes as its bits. */
function toPerl(_, value) {
  if (typeof value !== "number" || (Number.isInteger(value) && Math.abs(value) < 100 && !Object.is(value, -0)))
    return value;
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(value);
  return { bits: bytes.toString("hex") };
}

/**
 * Perl keeps whole numbers in 64 bits, where a float has 53. That shows in the rounding noise that it gives as the
 * "solution" of a singular system, so such results are not compared.
 */
function isPastExactIntegers({ call }, want) {
  const cells = [want].flat().flatMap((part) => part?.matrix?.flat() ?? []);
  return /^(inver|solve_LR)/.test(call) && cells.some((cell) => Math.abs(cell) > 2 ** 48);
}

function agree(cases, tolerance = 0) {
  const input = cases.map((entry) => `${JSON.stringify(entry, toPerl)}\n`).join("");
  const lines = execFileSync("perl", ["test/perl/oracle.pl"], { input, maxBuffer: 2 ** 28, encoding: "utf8" })
    .trimEnd()
    .split("\n");
  expect(lines).toHaveLength(cases.length);
  cases.forEach((entry, k) => {
    const want = JSON.parse(lines[k], (_, value) =>
      value?.bits ? Buffer.from(value.bits, "hex").readDoubleBE() : value,
    );
    const { result } = perform(entry, facade);
    if (isPastExactIntegers(entry, want)) return;
    try {
      expectSame(entry.call?.endsWith("_diagonalize") ? alignVectors(result, want) : result, want, tolerance);
    } catch (error) {
      error.message = `${JSON.stringify(entry).slice(0, 300)}: ${error.message}`;
      throw error;
    }
  });
}

beforeAll(() => void vi.spyOn(console, "warn").mockReturnValue());

test("products, sums and norms", () => {
  agree(
    SIZES.flatMap((n) => {
      const [k, m] = [pick(SIZES), pick(SIZES)];
      return [
        { op: "$0 * $1", args: [matrix(n, k), matrix(k, m)] },
        { op: "$0 - $1", args: [matrix(n, k), matrix(n, k)] },
        { op: "$0 / $1", args: [matrix(n, k), real()] },
        { op: "$0 / $1", args: [matrix(n, n), matrix(n, n)] },
        { op: "$0 ** $1", args: [matrix(n, n), pick([-4, -3, -2, -1, 2, 3, 4, 7])] },
        ...["norm_one", "norm_max", "norm_sum", "norm_frobenius", "trace"].map((call) => ({ on: matrix(n, n), call })),
        { on: matrix(n, 1), call: "scalar_product", args: [matrix(n, 1)] },
        { on: matrix(n, 1), call: "length" },
        { on: matrix(n, n, () => 10 * random()), call: "kleene" },
        { on: matrix(Math.min(n, 6), Math.min(n, 6)), call: "kleene" },
      ];
    }),
  );
});

test.each([
  ["real", real],
  ["small whole", small],
  ["mostly zero", () => (random() < 0.75 ? 0 : small())],
])("LR factors, solutions and inverses with %s cells", (_, cell) => {
  agree(
    [...SIZES, ...SIZES.slice(0, 10)].flatMap((n) => [
      ...["decompose_LR", "inverse", "det"].map((call) => ({ on: matrix(n, n, cell), call })),
      ...["invert_LR", "det_LR", "order_LR"].map((call) => ({ on: { lr: rowsOf(n, n, cell) }, call })),
      { on: { lr: rowsOf(n, n, cell) }, call: "solve_LR", args: [matrix(n, 1, cell)] },
      { on: { lr: rowsOf(n, n, cell) }, call: "solve_LR", args: [matrix(n, 1, () => 0)] },
      { on: matrix(n, n, cell), call: "normalize", args: [matrix(n, 1, cell)] },
    ]),
  );
});

test("iterations, on matrices that are dominant by columns, by rows, or not at all", () => {
  const systems = SIZES.flatMap((n) =>
    ["rows", "columns", "neither"].map((by) => {
      const rows = rowsOf(n, n);
      const rest = (k) => rows.reduce((sum, row, i) => sum + Math.abs(by === "rows" ? rows[k][i] : row[k]), 0);
      return {
        matrix: rows.map((row, i) =>
          row.map((cell, j) => (i === j && by !== "neither" ? pick([-1, 1]) * rest(i) : cell)),
        ),
      };
    }),
  );
  agree(
    systems.flatMap((on) => {
      const sides = () => times(2, () => matrix(on.matrix.length, 1));
      return [
        { on, call: "solve_GSM", args: [...sides(), pick([1e-3, 1e-8, 1e-12])] },
        { on, call: "solve_SSM", args: [...sides(), pick([1e-3, 1e-8, 1e-12])] },
        { on, call: "solve_RM", args: [...sides(), pick([0.5, 0.9, 1, 1.05]), pick([1e-3, 1e-8, 1e-12])] },
      ];
    }),
  );
});

test("eigenvalues come in Perl's order", () => {
  const symmetric = (n, rows = rowsOf(n, n)) => matrix(n, n, (i, j) => rows[i][j] + rows[j][i]);
  agree(
    SIZES.slice(1).flatMap((n) =>
      ["sym_eigenvalues", "sym_diagonalize", "householder"].map((call) => ({ on: symmetric(n), call })),
    ),
    1e-9,
  );
});

test("tests of normality", () => {
  agree(times(60, () => ({ on: matrix(3, 3, () => random()), call: "is_normal", args: [random()] })));
});

const awkward = () =>
  pick([
    real,
    () => real() * 10 ** Math.floor(real() * 3),
    () => Math.floor(real() * 64) / 128,
    () => Math.round(real() * 1e3) / 1e3,
    () => pick([0, 1e-5, 1e15, 0.5, 999999.5, 5e-324, 1e300]),
  ])() + 0;

test("printed text", () => {
  agree(
    SIZES.flatMap((n) => {
      const on = matrix(n, pick(SIZES), awkward);
      const named = { name: "A", format: pick(["%s", "%.3f", "%12.4e", "%g"]) };
      return [
        { on, call: "toString" },
        { on: matrix(n, 3), call: "display_precision", args: [pick([0, 1, 2, 5, 17])], then: "toString", thenOn: true },
        ...["as_matlab", "as_yacas", "as_latex"].map((call) => ({ on, call, args: [{ named }] })),
      ];
    }),
  );
});

test("printf", () => {
  agree(
    times(20_000, () => {
      const flags = [..."-+ #0"].filter(() => random() < 0.25).join("");
      const precision = pick(["", "", ".", ".0", ".1", ".2", ".3", ".6", ".12", ".17", ".40", ".120"]);
      const conversion = pick([..."eEfgGdis"]);
      const value = random() < 0.03 ? pick([Infinity, -Infinity, NaN]) : awkward();
      // Past 2⁶³ Perl's %d wraps around, where we print the digits.
      const wraps = "di".includes(conversion) && Number.isFinite(value) && Math.abs(value) >= 2 ** 63;
      return {
        call: "sprintf",
        args: [`%${flags}${pick(["", "", 1, 8, 25])}${precision}${conversion}`, wraps ? real() : value],
      };
    }),
  );
});

test("vectors", () => {
  agree(
    times(100, () => [
      ...["+", "-", ".", "x"].map((operator) => ({ op: `$0 ${operator} $1`, args: [vector(), vector()] })),
      ...["*", "/"].map((operator) => ({ op: `$0 ${operator} $1`, args: [vector(), real()] })),
      { op: "$0 * $1", args: [vector(), matrix(3, 3)] },
      ...["length", "norm", "toString"].map((call) => ({ on: vector(), call })),
      { on: vector(), call: "stringify", args: ["{ %g, %.2f, %s }"] },
      { call: "plane", args: times(3, vector) },
    ]).flat(),
  );
});

test("the example and its port print the same", () => {
  const original = execFileSync("perl", ["examples/fit-curve.pl"], { encoding: "utf8" });
  expect(original).toMatch(/E\+00/);
  expect(execFileSync(process.execPath, ["examples/fit-curve.mjs"], { encoding: "utf8" })).toBe(original);
});
