import { inspect } from "node:util";
import * as core from "@camelin/core";
import { describe, expect, test } from "vitest";
import { random } from "../generators.js";

const { ArgumentError, ComplexMatrix, IndexError, LimitError, Matrix, RationalMatrix, ShapeError, SparseMatrix } = core;
const numbers = (matrix) => matrix.toArray().map((row) => row.map((cell) => Number(cell) + 0));

describe.each([Matrix, RationalMatrix, ComplexMatrix, SparseMatrix])("$name", (Kind) => {
  const a = Kind.from([
    [1, 2, 0],
    [4, 5, 6],
  ]);
  const s = Kind.from([
    [1, 1],
    [1, 0],
  ]);

  test("structure", () => {
    expect([a.rows, a.columns, Number(a.get(1, 2))]).toEqual([2, 3, 6]);
    expect(a.row(1).map(Number)).toEqual([4, 5, 6]);
    expect(a.column(1).map(Number)).toEqual([2, 5]);
    expect([...a].length).toBe(2);
    expect(numbers(a.select([1, 1], [2, 0]))).toEqual([
      [6, 4],
      [6, 4],
    ]);
    expect(numbers(a.with(0, 0, 9))).toEqual([
      [9, 2, 0],
      [4, 5, 6],
    ]);
    expect(numbers(a.transpose())).toEqual([
      [1, 4],
      [2, 5],
      [0, 6],
    ]);
    expect(numbers(Kind.diagonal([2, 3]).add(Kind.identity(2)))).toEqual([
      [3, 0],
      [0, 4],
    ]);
  });

  test("arithmetic", () => {
    expect(numbers(a.scale(3).subtract(a))).toEqual(numbers(a.add(a)));
    expect(numbers(a.hadamard(a.negate()))).toEqual([
      [-1, -4, 0],
      [-16, -25, -36],
    ]);
    expect(numbers(s.multiply(a))).toEqual([
      [5, 7, 6],
      [1, 2, 0],
    ]);
    expect(a.multiply([1, 1, 2]).map(Number)).toEqual([3, 21]);
    expect(numbers(s.kronecker(Kind.from([[1, 2]])))).toEqual([
      [1, 2, 1, 2],
      [1, 2, 0, 0],
    ]);
    expect(numbers(s.power(10))).toEqual([
      [89, 55],
      [55, 34],
    ]);
    expect(core.isIdentity(s.power(0))).toBe(true);
    if (Kind !== SparseMatrix)
      expect(numbers(s.power(-3))).toEqual([
        [-1, 2],
        [2, -3],
      ]);
  });

  test("comparison is relative", () => {
    const tiny = a.scale(1e-30);
    expect([a.equals(a.scale(1)), a.equals(s), a.equals(a.with(0, 2, 1e-12))]).toEqual([true, false, false]);
    expect([a.isClose(a.with(0, 2, 1e-12)), tiny.isClose(tiny.scale(2))]).toEqual([true, false]);
  });

  test("norms", () => {
    const kinds = ["one", Infinity, "max", "sum", "frobenius"];
    expect(kinds.map((kind) => Number(core.norm(a, kind)))).toEqual([7, 15, 6, 18, Math.sqrt(82)]);
    expect(core.norm(s, 2)).toBeCloseTo((1 + Math.sqrt(5)) / 2, 14);
    for (const scale of [1e200, 1e-200]) expect(core.norm(a.scale(scale)) / scale).toBeCloseTo(Math.sqrt(82), 13);
  });

  test("structure tests", () => {
    const upper = Kind.from([
      [3, 1, 0],
      [0, -2, 2],
      [0, 0, 1],
    ]);
    expect([core.isSymmetric(s), core.isSymmetric(upper), core.isSymmetric(a)]).toEqual([true, false, false]);
    expect([core.isUpperTriangular(upper), core.isLowerTriangular(upper), core.isTridiagonal(upper)]).toEqual([
      true,
      false,
      true,
    ]);
    expect([core.isSkewSymmetric(upper.subtract(upper.transpose())), core.isSkewSymmetric(s)]).toEqual([true, false]);
    expect(core.bandwidth(a)).toEqual({ lower: 1, upper: 1 });
    expect(
      [{}, { strict: true }, { by: "columns" }].map((options) => core.isDiagonallyDominant(upper, options)),
    ).toEqual([true, false, false]);
  });

  test("empty shapes", () => {
    expect(numbers(Kind.zeros(2, 0).multiply(Kind.zeros(0, 2)))).toEqual([
      [0, 0],
      [0, 0],
    ]);
    expect(Kind.fromJSON(JSON.stringify(Kind.zeros(0, 3))).columns).toBe(3);
  });

  test("bad input gets a typed error", () => {
    expect(() => Kind.from([[1, 2], [3]])).toThrow(ShapeError);
    for (const rows of [[[1, null]], [[1, undefined]], [1, 2], 5, null, "12", [["x"]]])
      expect(() => Kind.from(rows)).toThrow(ArgumentError);
    for (const index of [-1, 2, 0.5, NaN, "0"]) expect(() => a.get(index, 0)).toThrow(IndexError);
    for (const call of [() => a.add(s), () => a.multiply(a), () => a.power(2), () => Kind.zeros(-1)])
      expect(call).toThrow(ShapeError);
    for (const call of [() => a.add([[1]]), () => a.multiply(2), () => s.power(0.5), () => new Kind(1, 1, [1])])
      expect(call).toThrow(ArgumentError);
    expect(() => Kind.zeros(2e9, 2e9)).toThrow(LimitError);
    expect(() => Kind.fromJSON({ ...a.toJSON(), version: 2 })).toThrow(/version 1/);
  });

  test("nothing that a caller holds changes a matrix", () => {
    const source = [
      [1, 2],
      [3, 4],
    ];
    const m = Kind.from(source);
    for (const list of [source[0], m.row(0), m.column(0), m.toArray()[0], [...m][0], m.diagonal(), m.toJSON().cells])
      list.fill(7);
    Reflect.set(Object(m.get(0, 0)), "re", 7);
    Reflect.set(Object(m.get(0, 0)), "numerator", 7n);
    expect(() => (m.rows = 1)).toThrow(TypeError);
    expect(Reflect.ownKeys(m).filter((key) => !key.startsWith("_"))).toEqual([]);
    expect(numbers(m)).toEqual([
      [1, 2],
      [3, 4],
    ]);
  });
});

test("flat arrays are copied both ways", () => {
  const cells = Float64Array.from({ length: 16 }, (_, i) => i);
  const m = Matrix.fromFlat(4, 4, cells);
  cells.fill(-1);
  m.toFloat64Array().fill(-1);
  expect(m.row(3)).toEqual([12, 13, 14, 15]);
  expect(m.toFloat64Array().buffer.byteLength).toBe(128);
});

test.each([
  [
    Matrix.from([
      [1.5, NaN],
      [-0, -Infinity],
    ]),
    '{"version":1,"type":"float","rows":2,"columns":2,"cells":[1.5,"NaN","-0","-Infinity"]}',
  ],
  [RationalMatrix.from([["1/3", 5]]), '{"version":1,"type":"rational","rows":1,"columns":2,"cells":["1/3","5"]}'],
  [
    ComplexMatrix.from([[{ re: 1, im: Infinity }]]),
    '{"version":1,"type":"complex","rows":1,"columns":1,"cells":[[1,"Infinity"]]}',
  ],
  [SparseMatrix.from([[0, 2]]), '{"version":1,"type":"sparse","rows":1,"columns":2,"cells":[[0,1,2]]}'],
])("stored format 1 is written and read: %#", (matrix, text) => {
  expect(JSON.stringify(matrix)).toBe(text);
  expect(matrix.constructor.fromJSON(JSON.parse(text)).toArray()).toEqual(matrix.toArray());
});

test("printing", () => {
  expect(
    inspect(
      RationalMatrix.from([
        ["1/3", 2],
        [10, -4],
      ]),
    ),
  ).toBe("RationalMatrix 2×2\n  1/3   2\n   10  -4");
  expect(String(Matrix.zeros(500)).split("\n")).toHaveLength(22);
});

test("a seed fixes a random matrix", () => {
  expect(random(5, 5, 3).equals(random(5, 5, 3))).toBe(true);
  expect(random(5, 5, 3).equals(random(5, 5, 4))).toBe(false);
  expect(
    Math.abs(
      random(100)
        .toFlat()
        .reduce((sum, cell) => sum + cell),
    ),
  ).toBeLessThan(200);
});

test("triplets come in any order, add up and cancel", () => {
  const entries = Array.from({ length: 300 }, (_, k) => [k % 3, (k * 37) % 50, (k % 7) - 3]);
  const dense = Matrix.zeros(3, 50).toArray();
  for (const [i, j, value] of entries) dense[i][j] += value;
  const sparse = SparseMatrix.fromTriplets(3, 50, entries.values());
  expect(sparse.toArray()).toEqual(dense);
  expect(sparse.nonzeros).toBe(dense.flat().filter(Boolean).length);
  expect(() => SparseMatrix.fromTriplets(2, 2, [[2, 0, 1]])).toThrow(IndexError);
});

test("rationals are compared exactly, at any size", () => {
  const close = (x, y, tolerance) => RationalMatrix.from([[x]]).isClose(RationalMatrix.from([[y]]), tolerance);
  expect([
    close("1e-400", "5e-400"),
    close("1e400", "5e400"),
    close("1e400", "1.0000000001e400"),
    close("1e-400", 0, { absolute: 1e-300 }),
  ]).toEqual([false, false, true, true]);
});

test("a power that stays small may have any exponent", () => {
  expect(
    RationalMatrix.from([
      [1, "1e1000"],
      [0, 1],
    ])
      .power(2 ** 50)
      .get(0, 1).numerator,
  ).toBe(10n ** 1000n * 2n ** 50n);
  expect(
    RationalMatrix.from([[2]])
      .power(1e6)
      .get(0, 0).numerator,
  ).toBe(1n << 1_000_000n);
});

test("messages point on", () => {
  for (const Kind of [Matrix, RationalMatrix, ComplexMatrix, SparseMatrix])
    expect(() => Kind.identity(2).multiply(2)).toThrow(/use scale/);
  expect(() => core.inverse(SparseMatrix.identity(2))).toThrow(/toDense/);
  expect(() => Matrix.fromJSON('{"version":{"constructor":{"name":{"toString":1,"valueOf":1}}}}')).toThrow(
    ArgumentError,
  );
});

test.each([
  [
    (options) => core.cg(Matrix.identity(1), [1], options),
    { tol: "tolerance", rtol: "tolerance", maxiter: "maxIterations", M: "preconditioner" },
  ],
  [(options) => core.jacobi(Matrix.identity(1), [1], options), { maxiter: "maxIterations" }],
  [(options) => core.svd(Matrix.identity(1), options), { full_matrices: "full", compute_uv: "vectors" }],
  [(options) => core.lstsq(Matrix.identity(1), [1], options), { rcond: "tolerance" }],
  ...[core.rank, core.pinv, core.nullSpace, core.rref].map((f) => [
    (options) => f(Matrix.identity(1), options),
    { tol: "tolerance" },
  ]),
  [(options) => Matrix.identity(1).isClose(Matrix.identity(1), options), { rtol: "relative", atol: "absolute" }],
])("SciPy's spellings are refused by name, and other keys are harmless: %#", (call, names) => {
  for (const [theirs, ours] of Object.entries(names))
    expect(() => call({ [theirs]: 1 })).toThrow(`has no option ${theirs}: use ${ours}`);
  expect(call({ label: "run 1" })).toEqual(call());
});

test.each([1, 1e200, 1e-200])(
  "a p-norm whose powers overflow at every scale but that of the largest cell: %d",
  (scale) => {
    const x = [1.9, -1.9, 1].map((cell) => cell * scale);
    expect(core.vectorNorm(x, 5000) / scale).toBeCloseTo(1.9 * 2 ** (1 / 5000), 14);
  },
);
