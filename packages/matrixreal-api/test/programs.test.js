// What real Perl programs do beyond the manual.
import { inspect } from "node:util";
import { CamelinError, IndexError, ShapeError } from "camelin";
import { MatrixReal, max, perl } from "camelin/matrixreal";
import { sprintf } from "camelin/parsers";
import * as g from "camelin/vectorreal";
import { describe, expect, test } from "vitest";

const M = (...rows) => MatrixReal.new_from_rows(rows);

describe("raw storage", () => {
  test("reads as arrays do, and stays live", () => {
    const m = M([1, 2, 3], [4, 5, 6]);
    const [rows, [, second]] = [m[0], m[0]];
    m.assign(2, 1, 7);
    expect([m[1], m[2], rows.length, second[0], second.at(-1), rows[2]]).toEqual([2, 3, 2, 7, 6, undefined]);
    expect([Array.isArray(second), JSON.stringify(rows), inspect(rows)]).toEqual([
      true,
      "[[1,2,3],[7,5,6]]",
      inspect(m.to_array()),
    ]);
    expect([rows, Object.values(second), M(...rows), Object.keys(m).includes("0")]).toEqual([
      m.to_array(),
      [7, 5, 6],
      m,
      false,
    ]);
  });

  test.each([
    (m) => (m[0][1][0] = "9"),
    (m) => (m[0][1] = [9, 4]),
    (m) => (m[0] = [m[0][0], Float64Array.of(9, 4)]),
    (m) => m[0][1].fill(9, 0, 1),
  ])("%s drops the LR state, and reaches no clone", (write) => {
    const m = M([1, 2], [3, 4]).decompose_LR();
    const [twin, core, before] = [m.clone(), m.to_matrix(), m.to_array()];
    expect([m[0][0][0], m.is_LR()]).toEqual([4, true]);
    write(m);
    expect([m.element(2, 1), m.is_LR(), twin.is_LR(), twin.to_array(), core.toArray()]).toEqual([
      9,
      false,
      true,
      before,
      before,
    ]);
  });

  test("rows can be exchanged and sorted, and a held row follows", () => {
    const m = M([3, 0], [1, 0], [2, 0]);
    const held = m[0][0];
    [m[0][0], m[0][1]] = [m[0][1], m[0][0]];
    held[1] = 8;
    expect(m).toEqual(M([1, 0], [3, 8], [2, 0]));
    m[0].sort((p, q) => p[0] - q[0]).reverse();
    held[1]++;
    expect(m).toEqual(M([3, 9], [2, 0], [1, 0]));
  });

  test("new rows are copied and may change the size, and the old ones keep their cells", () => {
    const [m, other] = [M([1, 2]), M([5], [6])];
    const old = m[0];
    m[0] = other[0];
    [m[1], m[2], m[0][0][0], old[0][0]] = [2, "1", 0, 3];
    expect([m, other, old]).toEqual([M([0], [6]), M([5], [6]), [[3, 2]]]);
    m[0][1] = other[0][0];
    other[0][0][0] = 4;
    expect([m, other]).toEqual([M([0], [5]), M([4], [6])]);
  });

  test.each([
    [ShapeError, (m) => (m[0] = [[1, 2], [3]])],
    [
      CamelinError,
      (m) =>
        (m[0] = [
          [1, 2],
          [3, "x"],
        ]),
    ],
    [CamelinError, (m) => (m[0] = [])],
    [ShapeError, (m) => (m[0][0] = [1, 2, 3])],
    [IndexError, (m) => (m[0][0][2] = 1)],
    [IndexError, (m) => m[0][0][-1]],
    [ShapeError, (m) => m[0].shift()],
    [ShapeError, (m) => m[0].push([1, 2])],
    [ShapeError, (m) => m[1]++],
    [ShapeError, (m) => (m[0].length = 1)],
  ])("a bad write changes nothing: %s, %s", (type, write) => {
    const m = M([1, 2], [3, 4]).decompose_LR();
    const before = m.to_array();
    expect(() => write(m)).toThrow(type);
    expect([m.to_array(), m.is_LR()]).toEqual([before, true]);
  });
});

test("a callback may return nothing, which is 0 as in Perl", () => {
  const seen = [];
  const m = M([1, 2], [3, 4]);
  expect([m.each((x) => void seen.push(x)), m.each_diag((x) => void seen.push(x))]).toEqual([
    m.shadow(),
    M([0, 2], [3, 0]),
  ]);
  expect(seen).toEqual([1, 2, 3, 4, 1, 4]);
});

test("numeric text serves wherever a number does", () => {
  const calls = (n) => {
    const m = MatrixReal.reshape(n(2), n(2), [4, 1, 1, 3].map(n));
    const [v, b] = [g.vector(n(3), n(4), n(12)), m.column(n(1))];
    m.display_precision(n(2));
    return [
      [
        new MatrixReal(n(2), n(3)),
        MatrixReal.new(n(1), n(2)),
        m.new(n(1), n(2)),
        m.new_tridiag([n(1)], [2, 3].map(n), [n(4)]),
      ],
      [
        m.new_random(n(2), n(3), { seed: n(1), bounded_by: [n(0), n(5)] }),
        m.new_random(n(2), "seed", n(1), "integer", n(0)),
      ],
      [m.element(n(2), n(2)), m.row(n(1)), m.minor(n(1), n(2)), m.submatrix(n(1), n(1), n(2), n(1)), String(m)],
      [m.times(n(0.5)), m.divided_by(n(4)), m.exponent(n(-2)), b.norm_p(n(3)), m.is_periodic(n(1)), max(n(2), n(10))],
      [m.solve_RM(b.shadow(), b, n(0.9), n(1e-9)), m.is_normal(n(1e-3)), perl`${m} ** ${n(2)} * ${n(3)}`],
      [
        m.assign(n(1), n(2), n(-Infinity)),
        m.swap_row(n(1), n(2)),
        m.swap_col(n(1), n(2)),
        m.assign_row(n(1), m.row(2)),
      ],
      [
        v.length(),
        v.times(n(2)),
        v.divided_by(n(2)),
        v.lerp(g.X, n(0.25)),
        v.is_close(g.X, n(2)),
        perl`${n(2)} * ${v} / ${n(4)}`,
      ],
      [
        g.vector({ x: n(1), y: n(2), z: n(3) }),
        g.plane([1, 0, 0].map(n), g.Y, g.Z),
        g.rotation_x(n(1)).matrix_row2vector(n(1)),
      ],
      [
        g.scaling(n(2)),
        g.translation(n(1), n(2), n(3)),
        g.perspective(...[1, 2, 1, Infinity].map(n)),
        g.orthographic(...[0, 1, 0, 2, 1, 3].map(n)),
      ],
    ];
  };
  expect(calls(String)).toEqual(calls(Number));
  expect(g.vector(" 3", "+4.", "1.2e1\n").length()).toBe(13);
  for (const text of ["", "3 m", "0x10", "1,5", "NaN"]) expect(() => g.vector(text, 1, 1)).toThrow(CamelinError);
  expect(() => g.VectorReal.from("123")).toThrow(CamelinError);
  expect(() => M([1]).element("1.5", 1)).toThrow(IndexError);
});

test("named arguments come as an object or as a flat list", () => {
  const m = M([1, 2]);
  expect([m.as_matlab("name", "B", "semi", 1), m.as_scilab("name", "B", "semi", "0")]).toEqual([
    "B = [ 1 2];",
    "B = [ 1 2]",
  ]);
  expect(m.as_yacas("format", "%.1f")).toBe("{{1.0,2.0}}");
  expect(m.as_latex("align", "l", "display_math", 1)).toBe(m.as_latex({ align: "l", display_math: true }));
  const options = { symmetric: 1, seed: 4, bounded_by: [2, 3] };
  for (const size of [[3], [3, 3]])
    expect(MatrixReal.new_random(...size, ...Object.entries(options).flat())).toEqual(
      MatrixReal.new_random(3, options),
    );
  for (const list of [["name"], [1, 2], ["name", "B", 3, 4]]) expect(() => m.as_matlab(...list)).toThrow(/by turns/);
});

test("printf takes a width from its values, and truth values", () => {
  expect(sprintf("[%*d][%*d][%.*f][%d %s %s]", 4, 2, -3, 1, "2", Math.PI, true, true, false)).toBe(
    "[   2][1  ][3.14][1 1 0]",
  );
  for (const width of [1e9, Infinity, "x"]) expect(() => sprintf("%*d", width, 1)).toThrow(CamelinError);
});

test("JavaScript's arithmetic on a vector is refused", () => {
  for (const misuse of [(v) => v * 2, (v) => -v, (v) => v < v]) expect(() => misuse(g.X)).toThrow(/not a number/);
  expect(`${g.X}`).toBe(g.X.stringify());
});

test("Yacas gets its own names for Inf and NaN, and an error no terminal escapes", () => {
  expect(M([Infinity, -Infinity, NaN]).as_yacas()).toBe("{{Infinity,-Infinity,Undefined}}");
  expect(() => MatrixReal.new_from_string("[ 1 \x1b[2J\x9b\u202e ]")).toThrow("[ 1 \\u001b[2J\\u009b");
});

test("SAME_DIGITS rounds the constructors' lists, and nothing that Perl keeps", ({ onTestFinished }) => {
  const printed = () =>
    sprintf(
      "%s",
      M([1 / 3])
        .times(3)
        .element(1, 1),
    );
  const kept = () => [g.vector_matrix(g.X.divided_by(3), g.Y, g.Z), g.rotation_x(1), M([String(1 / 3)])];
  const usual = kept();
  expect([MatrixReal.SAME_DIGITS, printed()]).toEqual([false, "1"]);
  onTestFinished(() => void (MatrixReal.SAME_DIGITS = false));
  MatrixReal.SAME_DIGITS = true;
  expect([printed(), kept()]).toEqual(["0.999999999999999", usual]);
});

test("an eigenvector has Perl's sign and digits", () => {
  expect(sprintf("%s", M([2, 6], [6, -5]).sym_diagonalize()[1].element(1, 1))).toBe("-0.867142152569025");
});
