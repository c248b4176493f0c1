// Method calls, blocks and typed results in the raku tag. Its scalars are compared with Rakudo's in test/raku.
import { ArgumentError, CamelinError, LimitError, ParseError } from "camelin";
import { BoxedNum, FatRat, MM, MathMatrix, Num, Rat, Str, gist, raku, range } from "camelin/raku";
import { describe, expect, onTestFinished, test } from "vitest";
import { evaluated } from "../../../test/lines.js";

class Mine extends MathMatrix {
  trace() {
    return 42;
  }

  extra() {
    throw new Error("called");
  }
}

const run = (line) =>
  evaluated(raku.typed, line, { m: MM("1 2\n3 4"), n: MM("1e0 0.5e0\n2e0 3e0"), mine: Mine.new("1 2\n3 4"), Mine });

test("a Num keeps its type from tag to tag, in a matrix and in a list", () => {
  const x = raku.typed`${Num(0.5)} * 2`;
  expect([x, Str(raku.typed`${x} / 3`), MM([[x]]).perl()]).toEqual([
    Num(1),
    "0.3333333333333333",
    "Math::Matrix.new([[1e0],])",
  ]);
  expect(raku.typed`(1, 2e0, 1/2, True, ${FatRat(1, 3)}, 2 ** 64)`).toStrictEqual([
    1,
    Num(2),
    Rat(1, 2),
    true,
    FatRat(1, 3),
    2n ** 64n,
  ]);
  expect([raku`${Num(0.5)} * 2`, raku`(1, 2e0)`]).toEqual([1, [1, 2]]);
});

test.each([
  ...[
    "det",
    "determinant",
    "determinant-naive",
    "determinantNaive",
    "trace",
    "minor(0, 1)",
    "element(0, 0)",
    "typed-element(0, 0)",
  ],
  ...[
    "norm",
    "norm(1)",
    "norm('max')",
    "norm(p => Inf)",
    "Numeric",
    "condition",
    "reduce(&[+])",
    "reduce-rows(&max)[1]",
  ],
  ...[
    "row(0)[0]",
    "column(0)[1]",
    "diagonal[1]",
    "list[3]",
    "Array[1][0]",
    "list-columns[0][0]",
    "Range.max",
    "solve((1, 2))[0]",
  ],
])("%s of Nums is a Num", (call) => expect(run(`$n.${call}`)).toBeInstanceOf(BoxedNum));

test.each([
  ["$n.rank / 3", "0.666667"],
  ["$m.det / 3", "-0.666667"],
  ["$m.norm('max') / 3", "1.333333"],
  ["$m.norm(1) / 3", "3.3333333333333335"],
  ["-$m.det ** 2", "-4"],
  ["-2 .abs", "2"],
  ["$m\n  .T\n  .row(0)", "[1 3]"],
  ["$m.T.det-1", "-3"],
  ["$m.map(* / 3).list", "(0.333333 0.666667 1 1.333333)"],
  ["$n.map(* / 3)[0][1]", "0.16666666666666666"],
  ["$m.map(rows => 1..*, (* - 4).abs).list", "(1 2 1 0)"],
  ["$m.map({ $m.map({ $_ * 2 }).list.sum + $_ }).list", "(21 22 23 24)"],
  ["$m.map-with-index({ $^m == $^n ?? $^value !! 0 }).list", "(1 0 0 4)"],
  ["$m.reduce({ $^b - $^a })", "2"],
  ["$m.reduce(* * *)", "24"],
  ["$m.reduce-columns: &[*]", "(3 8)"],
  ["$m.add(1, :row(0), :column<1>).list", "(1 3 3 4)"],
  ["$m.submatrix(rows => [0..1], columns => 1).list", "(2 4)"],
  ["(MM [<1 1/2>, <2e0 0x10>]).perl", "Math::Matrix.new([[1, 0.5], [2e0, 16]])"],
  ["(@ $m, % $m, |$m, +$m[0])", "([[1 2] [3 4]] {0 => {0 => 1, 1 => 2}, 1 => {0 => 3, 1 => 4}} (1 2 3 4) 2)"],
  ["(abs(MM '3 4'), max(), min(2..5), max(1, NaN))", "(5 -Inf 2 NaN)"],
  ["$mine.trace", "42"],
  ["((1...4), (2.5 ... 0), (1..3)[1], (1..2).list)", "((1 2 3 4) (2.5 1.5 0.5) 2 (1 2))"],
  ["$m.submatrix(rows => (1...0)).list-rows.flat", "(3 4 1 2)"],
  ["([$m.list], [$m.list,], [$m[0]], $m.Array.flat)", "([1 2 3 4] [(1 2 3 4)] [[1 2]] ([1 2] [3 4]))"],
  ["(0 || 2 && 3, 0 && 1/0)", "(3 0)"],
  ["(2.5 (elem) 1..3, 2 (elem) 1..*, 2.5 ~~ 1..3, $m (elem) 0.5..4)", "(False True True True)"],
  ['"\\x41\\x[263a]"', "A☺"],
])("%s", (line, text) => expect(gist(run(line))).toBe(text));

test("a callback gets its cells as the tag gives results", () => {
  const [m, third] = [MM("0.5e0 1/2"), (x) => raku.typed`${x} / 3`];
  expect(raku.typed`${m}.map(${third}).perl`).toBe("Math::Matrix.new([[0.16666666666666666e0, <1/6>],])");
  expect(raku.typed`${MM("0.5e0")}.map(${(x) => x / 2}).perl`).toBe("Math::Matrix.new([[0.25e0],])");
  expect(raku`${m}.map(${(x) => x === 0.5}).list`).toEqual([true, false]);
});

describe("a list that a method gives", () => {
  const m = MM("1e0 1e-5\n2 0.5e0");

  test("is a plain array that remembers its Nums", () => {
    expect([m.Array(), m.Hash()[0]]).toStrictEqual([
      [
        [1, 1e-5],
        [2, 0.5],
      ],
      { 0: 1, 1: 1e-5 },
    ]);
    for (const rows of [m.Array(), m.listRows(), [m[0], m.row(1)], [...m], raku`@ ${m}`])
      expect(MM(rows).perl()).toBe(m.perl());
    expect([gist(m.row(0)), gist(m.Hash()[0]), Str(m.column(1))]).toEqual([
      "[1 1e-05]",
      "{0 => 1, 1 => 1e-05}",
      "1e-05 0.5",
    ]);
    expect(MathMatrix.newZero(1, 2).add(m.row(0), { row: 0 }).perl()).toBe("Math::Matrix.new([[1e0, 1e-05],])");
  });

  test("takes a changed cell as it is written", () => {
    const row = m.row(0);
    row[0] = 2;
    expect(MM([row]).perl()).toBe("Math::Matrix.new([[2, 1e-05],])");
  });
});

// The texts are Rakudo's.
test("a long list or hash is cut, keys are in the order of text, and a range has two forms", () => {
  const wide = MathMatrix.newZero(1, 101);
  expect([gist(wide.row(0)), gist(wide.list())].map((text) => text.slice(-8))).toEqual(["0 0 ...]", "0 0 ...)"]);
  expect(gist(wide.Hash())).toMatch(/^\{0 => \{0 => 0, 1 => 0, 10 => 0, 100 => 0, 11 => .* 98 => 0, \.\.\.\}\}$/);
  expect([Str({ b: 2, a: [1, 3] }), gist({})]).toEqual(["a\t1 3\nb\t2", "{}"]);
  expect([gist(range(Rat(1, 3), Num(2))), Str(range(Rat(1, 3), 2)), Str(range(1, Infinity))]).toEqual([
    "<1/3>..2e0",
    "0.333333 1.333333",
    "1..*",
  ]);
  for (const value of [undefined, null, new Date(0), () => 1]) expect(() => gist(value)).toThrow(ArgumentError);
});

describe("a subclass", () => {
  test("whose constructor has another signature gets a plain matrix from the static ones", () => {
    class Labelled extends MathMatrix {
      constructor(label, rows = label.missing) {
        super(rows);
      }
    }
    class Fixed extends MathMatrix {
      constructor() {
        super("7");
      }
    }
    for (const type of [Labelled, Fixed]) expect(type.newIdentity(2)).toStrictEqual(MM("1 0\n0 1"));
  });

  test("is made by every constructor, which also works alone", () => {
    const calls = {
      new: ["1"],
      newZero: [1],
      newIdentity: [1],
      newDiagonal: [1],
      newVectorProduct: [[1], [1]],
      newLowerTriangular: ["1"],
      newUpperTriangular: ["1"],
    };
    for (const [name, args] of Object.entries(calls)) {
      const alone = Mine[name];
      expect([Mine[name](...args), alone(...args), { alone }.alone(...args)].map((m) => m.constructor)).toEqual([
        Mine,
        MathMatrix,
        MathMatrix,
      ]);
    }
  });

  test.each(["$mine + 1", "2 * $mine", "$mine / 2", "$mine.T ⋅ $m", "$mine.map(* + 1)", "$Mine.new-zero(1)"])(
    "lasts through %s",
    (line) => {
      expect(run(line)).toBeInstanceOf(Mine);
    },
  );
});

test.each([
  "$m",
  "$mine",
  "Math::Matrix",
  "$Mine",
  "$m.to-core",
  "$m.density",
  "$m.list",
  "$m.Range",
  "$m.Hash",
  "'text'",
])("only the facade's own methods can be named on %s", (receiver) => {
  const inherited = [Object, Function, Array].flatMap((type) => Object.getOwnPropertyNames(type.prototype));
  const own = /^\$m(ine)?$/.test(receiver) ? ["toString", "map", "reduce"] : ["flat"];
  for (const name of [...inherited, "_matrix", "_clone", "_ends", "prototype", "extra", "numerator", "SAME_DIGITS"])
    if (!own.includes(name)) expect(() => run(`${receiver}.${name}`), name).toThrow(/^No such method/);
});

test.each([
  ["* + 1", ParseError],
  ["$_", ParseError],
  ["$m.map({ $_ + * })", ParseError],
  ["$m.", ParseError],
  [`${"abs 1 + ($m[".repeat(30)}#`, ParseError],
  ["$m.elem(1...4)", ParseError],
  ["(1, 3 ... 9)", ParseError],
  ["$m.map(* + *)", ArgumentError],
  ["$m.map(*.Str ~ 'x')", ArgumentError],
  ["$m.map(Math::Matrix)", ParseError],
  ["$m.map(* + 1, :row(0))", ArgumentError],
  ["$m.det(* + 1).abs(1)", ArgumentError],
  ["sqrt($m)", ArgumentError],
  ["sqrt(1, 2)", ArgumentError],
  ["max($m)", ArgumentError],
  ["1i.Num", ArgumentError],
  ["~(1..1e9)", LimitError],
])("%s is refused", (line, type) => expect(() => run(line)).toThrow(type));

test("cells may be words", () => {
  const wanted = MM("1 1/2\n2e0 -3").perl();
  for (const data of [
    [
      ["1", "1/2"],
      [Num(2), " -3"],
    ],
    ["1 1/2", " 2e0\t-3 "],
    "Math::Matrix.new([<1 1/2>, <2e0 -3>])",
  ])
    expect(MM(data).perl()).toBe(wanted);
  expect([
    MathMatrix.newDiagonal("1", "1/2").trace(),
    MM("1 2").add(["1", "2"], { row: 0 }).list(),
    MM("1 2").add(["1 2"]).list(),
  ]).toEqual([Rat(3, 2), [2, 4], [2, 4]]);
  for (const data of [[["1", "x"]], [["1 2"]], [[""]], [""], ["1 2", "3"]])
    expect(() => MM(data)).toThrow(CamelinError);
});

test("the triangular constructors check their cells, and the main diagonal may be constant alone", () => {
  expect(MathMatrix.newLowerTriangular("1 0\n2 3").T()).toEqual(MathMatrix.newUpperTriangular("1 2\n0 3"));
  for (const text of ["1 2\n0 3", "1 0"])
    expect(() => MathMatrix.newLowerTriangular(text)).toThrow("above its diagonal");
  expect(["2 1\n0 2e0", "2 1\n1 3", "2 5 7"].map((text) => MM(text).isMainDiagonalConstant())).toEqual([
    true,
    false,
    true,
  ]);
});

test("the naive determinant is the determinant, at any size", () => {
  onTestFinished(() => void (MathMatrix.SAME_DIGITS = false));
  for (const sameDigits of [false, true]) {
    MathMatrix.SAME_DIGITS = sameDigits;
    for (const n of [1, 4, 5, 8, 9, 30]) {
      const exact = MathMatrix.newIdentity(n).mapWithIndex((i, j, x) => Rat(x + 1, 1 + ((i + 2 * j) % 5)).add(x * n));
      expect(exact.determinantNaive()).toEqual(exact.det());
      expect(exact.map(Num).determinantNaive() / Number(exact.det())).toBeCloseTo(1, 12);
    }
  }
});
