// Puts seeded random input to the real Perl modules and to the facades. It needs perl and both modules.
import { execFileSync } from "node:child_process";
import { Matrix } from "camelin";
import { sprintf } from "camelin/parsers";
import { beforeAll, expect, test, vi } from "vitest";
import { PERL } from "../facades.js";
import { expectSame, perform } from "../replay.js";

const facade = { ...PERL, api: { ...PERL.api, sprintf } };
const pool = Matrix.random(1, 6_000_000, { seed: 1 }).toFloat64Array();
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

function ask(cases) {
  const input = cases.map((entry) => `${JSON.stringify(entry, toPerl)}\n`).join("");
  const lines = execFileSync("perl", ["test/perl/oracle.pl"], { input, maxBuffer: 2 ** 28, encoding: "utf8" })
    .trimEnd()
    .split("\n");
  expect(lines).toHaveLength(cases.length);
  return lines.map((line) =>
    JSON.parse(line, (_, value) => (value?.bits ? Buffer.from(value.bits, "hex").readDoubleBE() : value)),
  );
}

function agree(cases) {
  ask(cases).forEach((want, k) => {
    const entry = cases[k];
    const { result } = perform(entry, facade);
    if (isPastExactIntegers(entry, want)) return;
    try {
      expectSame(result, want);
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

test.each([
  ["real", real],
  ["small whole", small],
  ["mostly zero", () => (random() < 0.75 ? 0 : small())],
  ["graded", () => real() * 10 ** Math.floor(real())],
])("the eigen family with %s cells", (_, cell) => {
  const symmetric = (n, reach = n, rows = rowsOf(n, n, cell)) =>
    matrix(n, n, (i, j) => (Math.abs(i - j) > reach ? 0 : rows[Math.max(i, j)][Math.min(i, j)]));
  const whole = ["sym_diagonalize", "sym_eigenvalues", "eigenvalues", "householder", "householder_tridiagonal"];
  agree(
    [...SIZES.slice(1), ...times(300, () => pick([2, 3, 3, 4, 5, 6, 8]))].flatMap((n) => [
      ...whole.map((call) => ({ on: symmetric(n), call })),
      ...["tri_diagonalize", "tri_eigenvalues"].map((call) => ({ on: symmetric(n, 1), call })),
      { on: symmetric(n, 1), call: "tri_diagonalize", args: [matrix(n, n)] },
    ]),
  );
});

test("parts and copies keep every bit", () => {
  agree(
    times(30, () => [
      ...[["row", 2], ["column", 3], ["minor", 1, 2], ["submatrix", 1, 2, 3, 3], ["clone"]].map(([call, ...args]) => ({
        on: matrix(3, 3),
        call,
        args,
      })),
      { on: matrix(1, 1), call: "new_diag", args: [times(3, real)] },
      { on: matrix(1, 1), call: "new_tridiag", args: [2, 3, 2].map((count) => times(count, real)) },
      { on: matrix(3, 1), call: "vector_product", args: [matrix(3, 1)] },
      { op: "$0 . $1", args: [matrix(2, 2), matrix(2, 3)] },
    ]).flat(),
  );
});

test("powers of numbers, and so p-norms, have the C library's digits nearly always", () => {
  const cases = times(4000, () =>
    pick([
      { op: "$0 ** $1", args: [Math.abs(real()) * 10 ** small(), pick([real(), 1 / 3, 0.5, 3, -2])] },
      { on: matrix(3, 1), call: "norm_p", args: [pick([1, 1.5, 2, 3, 7])] },
    ]),
  );
  // That library is itself not always rounded correctly.
  const answers = ask(cases);
  const differing = cases.filter((entry, k) => perform(entry, facade).result !== answers[k]);
  expect(differing.length).toBeLessThan(cases.length / 400);
  expect(differing.map((entry) => perform(entry, facade).result / answers[cases.indexOf(entry)])).toEqual(
    differing.map(() => expect.closeTo(1, 15)),
  );
});

test("with SAME_DIGITS, the constructors, cofactors and high powers", ({ onTestFinished }) => {
  PERL.api.MatrixReal.SAME_DIGITS = true;
  onTestFinished(() => void (PERL.api.MatrixReal.SAME_DIGITS = false));
  const cell = () => pick([awkward, real, () => String(real())])();
  const on = matrix(1, 1);
  agree([
    ...times(200, (k, [m, n] = [pick([1, 2, 5]), pick([1, 3, 4])]) => [
      ...["new_from_rows", "new_from_cols"].map((call) => ({ on, call, args: [rowsOf(m, n, cell)] })),
      { on, call: "reshape", args: [m, n, times(m * n, cell)] },
      { on, call: "new_from_rows", args: [[matrix(1, n), times(n, cell)]] },
      { on, call: "new_diag", args: [times(n, real)] },
      ...["cofactor", "adjoint"].map((call) => ({ on: matrix(2 + (k % 5), 2 + (k % 5), pick([real, small])), call })),
      ...["vector2matrix_row", "vector2matrix_col"].map((call) => ({ on: vector(), call })),
    ]).flat(),
    {
      op: "$0 ** $1",
      args: [
        {
          matrix: [
            [0.6, -0.8],
            [0.8, 0.6],
          ],
        },
        70_000,
      ],
    },
  ]);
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
      const format = `%${flags}${pick(["", "", 1, 8, 25, "*"])}${random() < 0.1 ? ".*" : precision}${conversion}`;
      const counts = times(format.split("*").length - 1, () => pick([-9, -1, 0, 3, 12, 4.7]));
      return { call: "sprintf", args: [format, ...counts, wraps ? real() : value] };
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
