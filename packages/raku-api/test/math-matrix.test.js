import { inspect } from "node:util";
import { CamelinError, IndexError, LimitError, Rational, SingularMatrixError } from "camelin";
import { Complex, FatRat, MM, MathMatrix, Num, Rat, raku, range } from "camelin/raku";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { sampled } from "../../../test/sampling.js";

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 3, numRuns: sampled(200, 40) });
const small = fc.integer({ min: -3, max: 3 });
const fractions = (make, parts = small) => fc.tuple(parts, fc.constantFrom(1, 2, 3, 4, 5)).map(([n, d]) => make(n, d));
const exactCells = fc.oneof(fc.boolean(), small, fc.constant(0), fractions(Rat), fractions(FatRat));
const anyCells = fc.oneof(
  exactCells,
  fc.bigInt(),
  fractions(Rat, fc.bigInt()),
  fc.double().map(Num),
  fc.tuple(fc.double(), fc.double()).map((z) => Complex(...z)),
);
const grid = (cell, rows, columns) =>
  fc.array(fc.array(cell, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows });
const sizes = fc.integer({ min: 1, max: 4 });
const matrices = (cell) => fc.tuple(sizes, sizes).chain(([rows, columns]) => grid(cell, rows, columns));
const squares = sizes.chain((n) => grid(exactCells, n, n)).map(MM);
const product = (factors) => factors.reduce((a, b) => a.dotProduct(b));

describe("text", () => {
  test("perl keeps every value and type", () => {
    check(matrices(anyCells), (rows) => {
      const [m, back] = [MM(rows), MM(MM(rows).perl())];
      expect([back.Array(), back.perl()]).toStrictEqual([m.Array(), m.perl()]);
    });
  });

  test("a gist that shows every digit reads back", () => {
    const short = fc.oneof(
      fc.boolean(),
      fc.integer({ min: -99999, max: 99999 }),
      small.map((n) => Rat(n, 8)),
      small.map((n) => Num(n * 1e-7)),
      fc.tuple(small, small).map((z) => Complex(...z)),
    );
    check(matrices(short), (rows) => void expect(MM(MM(rows).gist()).equal(rows)).toBe(true));
  });

  test("a gist that is cut is refused, and its limits are remembered", () => {
    const m = MathMatrix.newIdentity(30);
    expect(() => MM(m.gist())).toThrow(/cut/);
    m.gist({ maxChars: 6, "max-rows": 1 });
    expect(inspect(m)).toBe("  1  0 ..\n  ...");
  });

  test("halves round away from zero", () => {
    const m = MM([[Rat(1, 1024), Rat(-1, 128), FatRat(1, 300001), 1234565]]);
    expect([m.Str(), m.gist()]).toEqual([
      "0.000977 -0.007813 0.000003333322 1234565",
      "  0.000976563  -0.0078125  3.33332e-06  1.23457e+06",
    ]);
  });

  test("allomorphs are read", () => {
    expect(MM('Math::Matrix.new([(IntStr.new(1, "1"), NumStr.new(2e0, "2e0")),])').perl()).toBe(
      "Math::Matrix.new([[1, 2e0],])",
    );
  });
});

describe("on exact cells", () => {
  test("the inverse and the adjugate are exact", () => {
    check(squares, (a) => {
      const one = MathMatrix.newIdentity(a.size()[0]);
      expect(a.dotProduct(a.adjugated()).equal(one.multiply(a.det()))).toBe(true);
      if (a.isInvertible())
        expect([a.dotProduct(a.inverted()).equal(one), a.dotProduct(a.solve(a.T())).equal(a.T())]).toEqual([
          true,
          true,
        ]);
      else expect(() => a.inverted()).toThrow(SingularMatrixError);
    });
  });

  test.each([{}, { Crout: true }, { diagonal: true }])("LU with %j multiplies back", (form) => {
    check(squares, (a) => {
      fc.pre(a.isInvertible() || Object.keys(form).length === 0);
      const factors = a.LUDecomposition({ ...form, pivot: true });
      const permuted = factors.pop().dotProduct(a);
      expect(product(factors).equal(permuted)).toBe(true);
      expect(
        factors[0].isTriangular({ lower: true, unit: !form.Crout || undefined }) && factors.at(-1).isUpperTriangular(),
      ).toBe(true);
      if (a.isInvertible()) expect(product(permuted.luDecomposition(form)).equal(permuted)).toBe(true);
    });
  });

  test("LDL is exact, and Cholesky, QR and SVD are right to rounding", () => {
    check(squares, (b) => {
      const a = b.dotProduct(b.T()).add(MathMatrix.newIdentity(b.size()[0]));
      const [L, D] = a.CholeskyDecomposition({ diagonal: true });
      expect(product([L, D, L.T()]).equal(a)).toBe(true);
      const [G, [U, S, V]] = [a.CholeskyDecomposition(), a.singularValueDecomposition()];
      for (const factors of [[G, G.T()], a.QRDecomposition(), [U, S, V.T()]])
        expect(+product(factors).subtract(a)).toBeLessThan(1e-14 * a.Numeric());
    });
  });

  test("the 30×30 Hilbert matrix inverts, and a determinant of −1 survives cancellation", () => {
    const hilbert = MathMatrix.newZero(30).mapWithIndex((i, j) => Rat(1, i + j + 1));
    expect(hilbert.dotProduct(hilbert.inverted()).isIdentity()).toBe(true);
    expect(
      MM([
        [999999999999999, 1000000000000000],
        [1000000000000000, 1000000000000001],
      ]).det(),
    ).toBe(-1);
  });
});

test("each cell of a product takes the widest type of its own row and column", () => {
  expect(MM("1 2\n1/2 1\n1e0 0").dotProduct("1 1i\n1 0").perl()).toBe(
    "Math::Matrix.new([[3, <0+1i>], [1.5, <0+0.5i>], [1e0, <0+1i>]])",
  );
});

test("a plain number is an Int, a Rat or a Num by its digits, and a Num stays one through map", () => {
  expect(MM([[1, 0.1, 0.1 + 0.2, 1e21, 2 ** 53]]).perl()).toBe(
    "Math::Matrix.new([[1, 0.1, 0.30000000000000004e0, 1e+21, 9.007199254740992e+15],])",
  );
  expect(
    MM([[Num(2), Num(0.5)]])
      .map((x) => x)
      .perl(),
  ).toBe("Math::Matrix.new([[2e0, 0.5e0],])");
});

test.each([
  ["0 1\n1 0", 0],
  ["1 1 0\n1 1 1\n0 1 1", 1],
  ["-1 1 0\n1 -1 1\n0 1 1", 0],
])("Cholesky of the exact %j names its first pivot that is not positive", (text, pivot) => {
  for (const diagonal of [false, true])
    expect(() => MM(text)["Cholesky-decomposition"]({ diagonal })).toThrow(
      expect.objectContaining({ name: "NotPositiveDefiniteError", pivot }),
    );
});

test("definiteness is exact for Nums and Complex cells too", () => {
  expect([MM("1e-20 0e0\n0e0 1e0").isPositiveDefinite(), MM("-1e-20 0e0\n0e0 1e0").isPositiveSemidefinite()]).toEqual([
    true,
    false,
  ]);
  expect([MM("1 1i\n-1i 1").isPositiveDefinite(), MM("1 1i\n-1i 1").isPositiveSemidefinite()]).toEqual([false, true]);
});

test("eigenvalues are real where they can be", () => {
  expect(MM("0 -1 0\n1 0 0\n0 0 2").eigenvalues().map(String)).toEqual(["0-1i", "0+1i", "2"]);
});

test("nothing that a caller holds can change a matrix", () => {
  const rows = [
    [1, { re: 1, im: 2 }],
    [3, 4],
  ];
  const m = MM(rows);
  const before = m.perl();
  rows[0][1].re = 9;
  for (const list of [rows[0], m.Array()[0], m.list(), m.row(0), m.eigenvalues(), m.LUDecomposition(), raku`|${m}`])
    list.fill(9);
  for (const change of [() => (m[0][0] = 9), () => (m[0] = []), () => (m[0][1].re = 9)]) expect(change).toThrow();
  expect([m.perl(), m[1][0], m.LUDecomposition()[0].size()]).toEqual([before, 3, [2, 2]]);
  for (const read of [() => m[2], () => m[0][2], () => m[-1]]) expect(read).toThrow(IndexError);
});

test("every hyphenated method has its camelCase twin", () => {
  const names = [];
  for (let type = MathMatrix.prototype; type !== Object.prototype; type = Object.getPrototypeOf(type))
    names.push(...Object.getOwnPropertyNames(type));
  const hyphenated = names.filter((name) => name.includes("-"));
  expect(hyphenated.length).toBeGreaterThan(40);
  for (const name of hyphenated)
    expect(MathMatrix.prototype[name.replace(/-(.)/g, (_, letter) => letter.toUpperCase())]).toBe(
      MathMatrix.prototype[name],
    );
});

test.each([
  (m) => m.add(1, { rows: 0 }),
  (m) => m.add([1, 2]),
  (m) => m.map(() => "x"),
  (m) => m.submatrix({ rows: [] }),
  (m) => m.isTriangular({ upper: "yes" }),
  () => MM("1/0"),
  () => Rat(1, 0),
])("%s is refused", (call) => expect(() => call(MM("1 2\n3 4"))).toThrow(CamelinError));

describe("the raku tag", () => {
  const m = MM("1 2\n3 4");

  test.each([
    [() => raku`${0.1} + 1/3`, new Rational(13, 30)],
    [() => raku`-2 ** 2 + 2 ** 64`, 2n ** 64n - 4n],
    [() => raku`(1/3) ** 50`, expect.closeTo(3 ** -50, 35)],
    [() => raku`(1 + 2i) ** 2`, Complex(-3, 4)],
    [() => raku`~(${MM("2e0")}[0][0] / 3)`, "0.6666666666666666"],
    [() => raku`MM ((1, 2), (3, 4)) eq ${m}`, true],
    [() => raku`${m} (cont) 3..7`, true],
    [() => raku`${m} (elem) 2..*`, false],
    [() => raku`${m} (elem) ${range(1, 4)}`, true],
    [() => raku`❘${m} / 2❘`, new Rational(-1, 2)],
  ])("%s", (run, value) => expect(run()).toEqual(value));

  test("warns, once, where Raku's precedence is not the usual one", () => {
    const warn = vi.spyOn(console, "warn").mockReturnValue();
    for (let k = 0; k < 2; k++) expect(raku`${m} + ${m} ⋅ ${m} == (${m} + ${m}) ⋅ ${m}`).toBe(true);
    expect(warn).toHaveBeenCalledOnce();
  });

  test("a power cannot fill the memory", () => {
    expect(() => raku`${m} ** 1000000000`).toThrow(LimitError);
    expect(() => raku`3 ** 1000000000`).toThrow(LimitError);
    expect(raku`MM "0.9 0.1\n0.5 0.5" ** 1000000`.widestElementType()).toBe("Num");
  });
});

// The texts are those of Rakudo 2022.12.
test.each([
  [Complex(0, 0), [0, Rat(0, 1), Num(0), Complex(0, 0)], "1+0i"],
  [0, [Complex(0, 0)], "1+0i"],
  [Num(0), [Complex(0, 0)], "1+0i"],
  [Complex(0, 0), [2, Num(2), Rat(1, 2), Num(Infinity), Complex(0, 1), Complex(1, 1)], "0+0i"],
  [Complex(1, 1), [2, Rat(2, 1), Num(2)], "0+2i"],
  [Complex(1, 2), [-3, Rat(-3, 1), Num(-3)], "-0.088+0.016i"],
  [Complex(1, 2), [Rat(1, 2)], "1.272019649514069+0.7861513777574233i"],
])("a complex power of %s, whatever the type of its exponent", (base, exponents, text) => {
  for (const exponent of exponents) expect(String(raku`${base} ** ${exponent}`)).toBe(text);
});

test.each([-1, Num(-2), Rat(-1, 2), Num(-0.5)])("a Complex zero to the power %s is refused", (exponent) => {
  expect(() => raku`${Complex(0, 0)} ** ${exponent}`).toThrow(/division by zero/);
});

describe("factors of a matrix of Nums", () => {
  const nums = (...rows) => MM(rows.map((row) => row.map(Num)));
  const cellsOf = (factors) => factors.map((factor) => factor.Array().flat().map(Number).join(" "));
  const a = nums([4, 2], [2, 10]);

  test("every form", () => {
    expect(cellsOf([a["Cholesky-decomposition"]()])).toEqual(["2 0 1 3"]);
    expect(cellsOf(a["Cholesky-decomposition"]({ diagonal: true }))).toEqual(["1 0 0.5 1", "4 0 0 9"]);
    expect(cellsOf(a["LU-decomposition"]({ Crout: true }))).toEqual(["4 0 2 9", "1 0.5 0 1"]);
    expect(cellsOf(a["LU-decomposition"]({ diagonal: true }))).toEqual(["1 0 0.5 1", "4 0 0 9", "1 0.5 0 1"]);
  });

  test.each([nums, (...rows) => MM(rows)])("those that do not exist are refused, as for exact cells: %#", (make) => {
    for (const diagonal of [false, true])
      expect(() => make([1, 2], [2, 1])["Cholesky-decomposition"]({ diagonal })).toThrow(/positive definite/);
    expect(() => make([0, 1], [0, 1])["LU-decomposition"]({ pivot: true, diagonal: true })).toThrow(
      SingularMatrixError,
    );
  });
});

test.each([
  ["2 1\n0 3", true, true],
  ["2 1\n0 0", false, true],
  ["1 3\n1 1", false, false],
  ["1 0 0\n0 1 0", false, false],
])("%j is not self-adjoint, so its leading minors say whether it is definite", (text, definite, semidefinite) => {
  const a = MM(text);
  expect([a["is-positive-definite"](), a["is-positive-semidefinite"]()]).toEqual([definite, semidefinite]);
});
