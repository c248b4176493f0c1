// Every row of the tables in the guide to porting from Raku.
import { CamelinError, Complex as CoreComplex, Rational } from "camelin";
import * as api from "camelin/raku";
import { describe, expect, onTestFinished, test } from "vitest";
import { evaluated, outputOf } from "../lines.js";
import { tableRows } from "../manual-tables.js";
import { checkEachRow, compiled, formsIn, headingsWithTables, spansIn, trap } from "./tables.js";

const { BoxedNum, MM, MathMatrix, Rat, gist, raku } = api;
const PAGE = "porting-from-raku";
const same = (got, wanted) => expect(got).toEqual(wanted);
const scope = (text, more) => () => ({ ...api, m: MM(text), a: MM(text), b: MM(text), cell: Rat(1, 3), x: 2, ...more });
const SMALL = scope("1 2\n3 4");

/** A value with the types of its numbers. */
function source(value) {
  if (Array.isArray(value)) return gist(value) + value.map(source).join();
  if (value instanceof MathMatrix) return value.perl().slice(17, -1);
  return value instanceof api.Range || value.constructor === Object || typeof value === "string"
    ? gist(value)
    : raku`${value}.raku`;
}

async function valuesOf(codes, makeScope) {
  return (await compiled(codes, Object.keys(makeScope()))).map((run) => run(makeScope()));
}

test("no table is left out", () => {
  same(headingsWithTables(PAGE), [
    "Traps",
    "Numbers",
    "Printing",
    "The tag",
    "Methods",
    "Operators",
    "Where we differ",
  ]);
});

checkEachRow(PAGE, "Traps", {
  "a == b": trap(SMALL, [false], [true]),
  "if (m)": trap(scope("0"), [true], [false]),
  "~m": trap(scope("3 4"), [-6], ["3 4"]),
  "a + b": trap(scope("3 4"), ["3 43 4"], ["[[6, 8],]"], source),
  "m * 2": trap(scope("3 4"), ["10"], ["[[6, 8],]"], source),
  "m.det": trap(SMALL, [expect.any(Function)], [-2]),
  "m.Array()": trap(SMALL, [1], [9], (value, { m }) => (value instanceof MathMatrix ? value : m)[0][0]),
  "[...m]": trap(SMALL, ["([1 2] [3 4])"], ["(1 2 3 4)"], (value) => gist(value)),
  "raku${m} / 2": trap(scope("3 4"), ["[[1.5, 2.0],]"], ["2.5e0"], source),
  "1 / 3": trap(SMALL, ["0.3333333333333333e0"], ["<1/3>"], source),
  3.14159: trap(SMALL, ["3.141592653589793e0"], ["3.14159265358979323"], source),
  "${cell}": trap(SMALL, ["1/3"], ["0.333333"]),
  "MM([[m": trap(scope("0.25e0"), ["[[0.25],]"], ["[[0.25e0],]"], source),
  "raku${m.det()}": trap(scope("0.5e0"), ["<1/6>"], ["0.16666666666666666e0"], source),
  "m.map((x: number)": trap(scope("1/3"), ["[[1.3333333333333333e0],]"], ["[[<4/3>],]"], source),
  "m.reduce": trap(scope("1/3 1/3"), ["0.6666666666666666e0"], ["<2/3>"], source),
  "m.map((x) =>": trap(scope("0.5e0"), ["[[<1/6>],]"], ["[[0.16666666666666666e0],]"], source),
  // The values are Rakudo's.
  "Math.sin": trap(
    SMALL,
    [0.9092974268256817, 7.38905609893065, 1.2311444133449163].map((x) => expect.closeTo(x, 14)),
    [1.2311444133449163],
    Number,
  ),
});

const comesOut =
  (...outs) =>
  async ([type, inputs]) => {
    const matrices = (await valuesOf(spansIn(inputs), SMALL)).map((cell) => MM([[cell]]));
    same(
      matrices.map((m) => m.narrowestElementType()),
      outs.map(() => type),
    );
    same(
      matrices.map((m) => Object(m.element(0, 0))),
      outs.map((out) => expect.any(out)),
    );
    same(
      matrices.map((m) => raku.typed`${m}[0][0]` instanceof BoxedNum),
      outs.map(() => type === "Num"),
    );
  };

checkEachRow(PAGE, "Numbers", {
  Bool: comesOut(Boolean, Boolean),
  Int: comesOut(Number, BigInt),
  Rat: comesOut(Rational, Rational),
  FatRat: comesOut(Rational),
  Num: comesOut(Number, Number),
  Complex: comesOut(CoreComplex, CoreComplex),
});

test.each(tableRows("Printing", PAGE))("Printing: %s", async (call, prints) => {
  const [run] = await compiled(spansIn(call), Object.keys(SMALL()));
  same(
    outputOf(() => run(SMALL())),
    `${spansIn(prints)[0]}\n`,
  );
});

test.each(tableRows("The tag", PAGE))("The tag: %s", async (lines, gives) => {
  same(
    (
      await valuesOf(
        spansIn(lines).map((line) => `raku.typed\`${line}\``),
        SMALL,
      )
    ).map(gist),
    spansIn(gives),
  );
});

// The module cannot be installed here, so its side of a row is wrapped in the tag. The recorded calls judge the methods.
describe.each(["Methods", "Operators"])("%s", (heading) => {
  const more = {
    n: MM("1 0 2\n1/2 3 0\n0 1 1"),
    triangle: [
      [1, 0],
      [0, 2],
    ],
    a: [1, 2],
    b: [3, Rat(1, 2)],
  };
  const makeScope = scope("4 1/3 0\n1/3 5 2\n0 2 7", more);

  test.each(tableRows(heading, PAGE))("%s", async (original, port) => {
    const wrapped = formsIn(original).map((line) => evaluated(raku, line.replace(/^\./, "Math::Matrix."), makeScope()));
    const ported = await valuesOf(
      formsIn(port).map((code) => code.replace(/^\./, "MathMatrix.")),
      makeScope,
    );
    expect(ported.length).toBeGreaterThanOrEqual(wrapped.length);
    same(
      ported.map(source),
      ported.map((_, k) => source(wrapped[k] ?? wrapped[0])),
    );
  });
});

const holds =
  (...lines) =>
  () =>
    same(
      lines.map((line) => evaluated(raku, line, SMALL())),
      lines.map(() => true),
    );

checkEachRow(PAGE, "Where we differ", {
  "diagonal(1)": holds("$m.diagonal(1)[0] == 2"),
  adjugated: holds("$m ⋅ $m.adjugated == Math::Matrix.new-identity(2) * $m.det"),
  "==": holds("$m != $m.T", "$m == $a"),
  "$a - $b": holds("($a - $b).is-zero", "$m.norm(1) == 10", "$m.splice-columns(0, 1) == MM [[2], [4]]"),
  ":diagonal": () => {
    const m = MM("4 2\n2 5");
    const [[L, D, U], [G, E]] = [m.LUDecomposition({ diagonal: true }), m.CholeskyDecomposition({ diagonal: true })];
    same([raku`${L} ⋅ ${D} ⋅ ${U} == ${m}`, raku`${G} ⋅ ${E} ⋅ ${G}.T == ${m}`], [true, true]);
  },
  ":pivot": () => {
    const m = MM("0 1\n2 3");
    const [L, U, P] = m.LUDecomposition({ pivot: true });
    same(raku`${P} ⋅ ${m} == ${L} ⋅ ${U}`, true);
  },
  "is-antisymmetric": holds("!MM([<1 2>, <-2 1>]).is-antisymmetric", "MM([<0 2>, <-2 0>]).is-antisymmetric"),
  "is-triangular": holds("!MM([<0 0>, <2 0>]).is-triangular(:atomic)", "MM([<1 0>, <2 1>]).is-triangular(:atomic)"),
  "is-diagonally": holds("!MM([<1 -5>, <-5 1>]).is-diagonally-dominant", "MM([<-5 1>, <1 -5>]).is-diagonally-dominant"),
  definiteness: holds("!MM([<0 0>, <0 -1>]).is-positive-semidefinite", "MM([<2 1>, <0 3>]).is-positive-definite"),
  "properties after": holds(
    "!Math::Matrix.new-zero(2, 3).is-symmetric",
    "Math::Matrix.new-vector-product([2], [3]).is-invertible",
  ),
  "shape tests": holds("MM('5').is-tridiagonal", "$m.is-tridiagonal", "!MM('1 1').is-diagonal"),
  "blank lines": holds('MM "1 2\n\n3 4\n" == $m'),
  "a word": holds("MM([<0.50 1>,]) eq '0.5 1'"),
  "$m / 2": holds("$m / 2 == $m * 0.5"),
  "1/0": () => expect(() => raku`1/0`).toThrow(CamelinError),
  "Rats in": () => {
    const cell = () => MM([[Rat(1, 3n ** 39n), 1, -1]]).dotProduct([[Rat(1, 7n ** 20n)], [1], [1]])[0][0];
    expect(Number(cell())).toBeGreaterThan(0);
    onTestFinished(() => void (MathMatrix.SAME_DIGITS = false));
    MathMatrix.SAME_DIGITS = true;
    same(cell(), 0);
  },
  "gist of": holds("MM([[1000000, 1000000000],]).gist eq '  1e+06  1e+09'"),
});
