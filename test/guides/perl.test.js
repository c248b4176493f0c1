// The rows of prose in the guide to porting from Perl. Its tables of code run beside real Perl, in test/perl/guide.test.js.
import { CamelinError } from "camelin";
import { sprintf } from "camelin/parsers";
import { MatrixReal, O, X, Y, perl, plane, print, printf, say, vector } from "camelin/vectorreal";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { outputOf } from "../lines.js";
import { checkEachRow, headingsWithTables, trap } from "./tables.js";

const PAGE = "porting-from-perl";
const M = (...rows) => MatrixReal.new_from_rows(rows);
const square = () => M([1, 2], [3, 4]);
const refused = (...calls) => calls.forEach((call) => expect(call).toThrow(CamelinError));
const same = (got, wanted) => expect(got).toEqual(wanted);

let warn;
beforeEach(() => void (warn = vi.spyOn(console, "warn").mockClear().mockReturnValue()));

test("no table is left out", () => {
  const beside = ["The tag", "Operators", "Math::MatrixReal", "Math::VectorReal"];
  same(headingsWithTables(PAGE), ["Traps", "The language", ...beside, "Where we differ"]);
});

const scope = (more) => () => ({
  ...{ A: M([0, 0]), B: M([0, 0]), m: M([5, 6]), v: vector(3, 0, 4), rows: [[7, 8]], word: "1", x: 0 },
  ...{ copy: undefined, cell: undefined, perl, sprintf },
  print: (...items) => outputOf(() => print(...items)),
  ...more,
});
const cells = (value) => value.as_list?.() ?? value.array?.() ?? value;
const firstCell = (_, { m }) => m.element(1, 1);

checkEachRow(PAGE, "Traps", {
  "A == B": trap(scope(), [false], [true]),
  "A < B": trap(scope({ A: M([-1, 0]), B: M([0, -2]) }), ["ArgumentError"], [true]),
  "if (A)": trap(scope(), [true], [false]),
  "~A": trap(
    scope({ A: square() }),
    ["ArgumentError", "ArgumentError"],
    [
      [1, 3, 2, 4],
      [-1, -2, -3, -4],
    ],
    cells,
  ),
  "A + B": trap(scope({ A: M([1]), B: M([2]) }), [`${M([1])}${M([2])}`], [[3]], cells),
  "v * 2": trap(scope(), ["ArgumentError"], [[6, 0, 8]], cells),
  "v.length": trap(scope(), [expect.any(Function), expect.any(Function)], [5, 3]),
  "copy = m": trap(scope(), [true], [false], (copy, { m }) => copy === m),
  "m.to_array()": trap(scope(), [5], [1], firstCell),
  "m[0] = rows": trap(scope(), [7], [1], firstCell),
  '"1" + 2': trap(scope(), ["12"], [3]),
  "m.assign": trap(scope(), ["ArgumentError"], [0], firstCell),
  "1 / x": trap(scope(), [Infinity], ["ArgumentError"]),
  "-2 * x": trap(scope(), [-0], [0]),
  "print(x < 0)": trap(scope(), ["0"], [""]),
  "print(perl": trap(scope(), ["0"], [""]),
  "${x}": trap(scope({ x: 0.1 + 0.2 }), ["0.30000000000000004"], ["0.3", "0.3"]),
  // The values are Perl's.
  "Math.sin": trap(
    scope({ x: 2 }),
    [0.9092974268256817, 7.38905609893065, 1.2311444133449163].map((x) => expect.closeTo(x, 14)),
    [1.2311444133449163],
  ),
});

checkEachRow(PAGE, "The language", {
  "a list": () =>
    same(
      [
        square().dim(),
        M([0]).inverse(),
        M([0])
          .decompose_LR()
          .solve_LR(M([1])),
        M([1]).is_row(),
      ],
      [[2, 2], undefined, undefined, true],
    ),
  "name =>": () => {
    same(
      [M([1]).as_matlab({ name: "A", semi: true }), M([1]).as_matlab("name", "A", "semi", 1)],
      ["A = [ 1];", "A = [ 1];"],
    );
  },
  croak: () => expect(() => square().element(3, 1)).toThrow(/^Math::MatrixReal::element\(\): row index out of range/),
  warn: () => {
    const [usual, own] = [MatrixReal.warn, vi.fn()];
    onTestFinished(() => void (MatrixReal.warn = usual));
    M([0]).inverse();
    MatrixReal.warn = own;
    M([0]).inverse();
    for (const spy of [warn, own]) same(spy.mock.calls, [["Math::MatrixReal: matrix not invertible"]]);
  },
  '"3"': () => same(square().times("3").element("1", "2"), 6),
  print: () =>
    same(
      [print, say, (...items) => printf("%s%s%s|", ...items)].map((f) => outputOf(() => f([1, 2], undefined))),
      ["12", "12\n", "12|"],
    ),
  sprintf: () => same(sprintf("%5.2f", 0.125), " 0.12"),
  Storable: () => {
    const LR = square().decompose_LR();
    LR.display_precision(1);
    const thawed = MatrixReal.fromJSON(JSON.stringify(LR));
    same([thawed.det_LR(), String(thawed)], [-2, String(LR)]);
  },
  "a subclass": () => {
    class Mine extends MatrixReal {}
    for (const m of [Mine.new_diag([1]), Mine.new(1, 1).transposed(), perl`2 * ${Mine.new(1, 1)}`])
      expect(m).toBeInstanceOf(Mine);
  },
});

checkEachRow(PAGE, "Where we differ", {
  new_from_rows: () => {
    for (const m of [M([1 / 3]), MatrixReal.new_from_cols([[1 / 3]]), MatrixReal.reshape(1, 1, [1 / 3])])
      same(m.max(), 1 / 3);
  },
  new_diag: () => {
    const [side, middle] = [[1], [2, 3]];
    same(
      [MatrixReal.new_diag(middle).det(), MatrixReal.new_tridiag(side, middle, side).det(), side, middle],
      [6, 5, [1], [2, 3]],
    );
  },
  new_from_string: () => same(MatrixReal.new_from_string("[1 2]\n[3 4]"), square()),
  new_random: () =>
    same(MatrixReal.new_random(9, { symmetric: 1, integer: 1, seed: 1 }).as_list().every(Number.isInteger), true),
  "an index": () =>
    refused(
      () => square().submatrix(1, 1, 3, 3),
      () => square().swap_row(1, 3),
      () => square().row(1.5),
    ),
  "text that": () =>
    refused(
      () => M(["x"]),
      () => perl`2 * ${undefined}`,
    ),
  "length of": () => same(M([3, 4]).length(), 5),
  minor: () => same(M([1, 2, 3, 4], [5, 6, 7, 8]).minor(1, 1), M([6, 7, 8])),
  transpose: () => same(square().transpose(), M([1, 3], [2, 4])),
  spectral_radius: () =>
    same([M([-3, 0], [0, 1]).spectral_radius(), M([0, -2], [2, 0]).spectral_radius()], [3, expect.closeTo(2, 14)]),
  is_skew_symmetric: () =>
    same(
      [1, 0].map((d) => M([d, 2], [-2, d]).is_skew_symmetric()),
      [false, true],
    ),
  is_gramian: () => {
    const gram = perl`~${M([0.1, 0.7, 0.3])} * ${M([0.1, 0.7, 0.3])}`;
    same([gram.is_gramian(), gram.is_positive_semidefinite(), gram.is_positive_definite()], [true, true, false]);
  },
  is_normal: () => same([M([1, 2]).is_normal(), M([7]).cofactor()], [false, M([1])]),
  sym_diagonalize: () => same(M([7]).sym_diagonalize(), [M([7]), M([1])]),
  tri_diagonalize: () =>
    refused(
      () => square().tri_diagonalize(),
      () => square().tri_eigenvalues(),
    ),
  "2 / $A": () => {
    same(perl`2 / ${M([4])}`, M([0.5]));
    refused(() => perl`2 ** ${M([4])}`);
  },
  "==": () => same(perl`${M([1])} == ${M([1, 2])}`, false),
  '"text"': () => same([perl`"text" . ${M([1])}`, perl`"text ${M([1])}"`], [`text${M([1])}`, `text ${M([1])}`]),
  "an LR": () => {
    const [swapped, overwritten] = [square().decompose_LR(), square().decompose_LR()];
    same(String(swapped), String(M(...swapped.to_array())));
    swapped.swap_row(1, 2);
    overwritten.copy(square());
    same([swapped.is_LR(), overwritten.is_LR()], [false, false]);
  },
  display_precision: () => {
    const m = M([1]);
    m.display_precision(1);
    m.assign(1, 1, 2);
    expect(String(m)).toMatch(/ 2\.0 /);
  },
  as_scilab: () => {
    same([M([1]).as_scilab({ name: "A" }), M([1]).as_yacas({ semi: 1 })], ["A = [ 1]", "{{1}};"]);
    expect(M([1]).as_latex({ display_math: 1 })).toMatch(/^\\\[/);
  },
  "Inf and": () => same(M([Infinity, NaN]).as_yacas(), "{{Infinity,Undefined}}"),
  solve_GSM: () => {
    const [A, b] = [M([4, 1], [1, 3]), M([1], [2])];
    for (const x of [A.solve_GSM(b.shadow(), b, 0), A.solve_SSM(b.shadow(), b, 0)])
      expect(x.element(1, 1)).toBeCloseTo(1 / 11, 14);
    same([A.solve_RM(b.shadow(), b, 5, 1e-9), warn.mock.calls.length], [undefined, 1]);
  },
  kleene: () => {
    M([0, -1], [-1, 0]).kleene();
    expect(warn).toHaveBeenCalledWith(expect.stringContaining("negative cost"));
  },
  "NaN or": () =>
    refused(
      () => M([NaN]).decompose_LR(),
      () => M([Infinity]).inverse(),
      () => vector(NaN, 0, 0),
    ),
  lengths: () => {
    for (const unit of [2 ** 700, 2 ** -700])
      same([M([3 * unit], [4 * unit]).length(), vector(3 * unit, 4 * unit, 0).length()], [5 * unit, 5 * unit]);
  },
  "a zero vector": () => {
    expect(() => O.norm()).toThrow("no direction");
    expect(() => plane(O, X, X.times(2))).toThrow("one line");
  },
  "$v += $w": () => same([perl`${X} += ${Y}`.array(), X.array(), warn.mock.calls.length], [[1, 1, 0], [1, 0, 0], 1]),
  "negative zero": () => {
    const printed = () => [M([0]), O].map((x) => String(x.times(-0.5)).includes("-0.0"));
    same(printed(), [false, false]);
    onTestFinished(() => void (MatrixReal.SAME_DIGITS = false));
    MatrixReal.SAME_DIGITS = true;
    same(printed(), [true, true]);
  },
});
