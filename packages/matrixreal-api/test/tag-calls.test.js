// Method calls, subscripts and lists in the perl tag. Their digits are compared with real Perl's in test/perl.
import { ArgumentError, CamelinError, IndexError, LimitError, ParseError } from "camelin";
import { MatrixReal, VectorReal, X, perl, vector } from "camelin/vectorreal";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { evaluated } from "../../../test/lines.js";

const M = (...rows) => MatrixReal.new_from_rows(rows);

class Mine extends MatrixReal {
  det() {
    return 42;
  }

  extra() {
    throw new Error("called");
  }
}

const run = (line) =>
  evaluated(perl, line, {
    A: M([1, 2], [3, 4]),
    S: M([1, 2], [2, 4]),
    v: vector(3, 0, 4),
    mine: Mine.new_diag([1, 2]),
    Mine,
    other: { det: () => 1 },
  });

beforeEach(() => void vi.spyOn(console, "warn").mockClear().mockReturnValue());

test.each([
  ["$A->dim", [2, 2]],
  ["($A->dim, 3)[-1]", 3],
  ["$A->new($A->dim)->is_zero", true],
  ["$A->is_symmetric", false],
  ["($A->is_symmetric, 1 > 2)", [false, false]],
  ['$A->is_symmetric . (1 > 2) . "!"', "0!"],
  ["$A->maximum->[1]", 4],
  ["$A\n  ->transpose\n  ->element(1, 2)", 3],
  ["-$A->det ** 2", -4],
  ["abs -3 + 1", 2],
  ["abs(-3) + 1", 4],
  ["sqrt 16 + 9 < 6", true],
  ["0 ? 1 / 0 : 0 ? 2 : 3", 3],
  ["$A->new_random(2, 2, { integer => 1, bounded_by => [5, 6], seed => 1 })->as_list", [5, 5, 5, 5]],
  ["$A->new_diag([(2) x 2, 3 x 2])->trace", 37],
  ["Math::MatrixReal::max(2, 3) + Math::MatrixReal::min($A)", 4],
  ["$v->Math::MatrixReal::multiply($v->vector2matrix_col)->[0][0][0]", 25],
  ["$S ** -1", undefined],
  ["($S->decompose_LR->solve_LR($A->column(1)))[1]", undefined],
  ["$mine->det", 42],
  ["$A->new_from_rows([[1..3], [4 .. 6.5]])->as_list", [1, 2, 3, 4, 5, 6]],
  ["($A->as_list)[0..1, -1]", [1, 2, 4]],
  ["$A->det, (1) x 2, 'a'", [-2, 1, 1, "a"]],
  ["(1) x 2", "11"],
  ["$A->column(2)->maximum + 1", 5],
  ["($A->column(2)->maximum)[-1]", 2],
  [
    "[$A->minimum]",
    [
      [1, 2],
      [1, 1],
    ],
  ],
  ["0 || 2 && 3", 3],
  ["$A->is_symmetric && 1 / 0", false],
  ["010 + 0x1f + 0b11 + 0.5", 42.5],
  ['"\\x41\\x{263a}\\101\\e"', "A☺A\x1b"],
])("%s", (line, value) => expect(run(line)).toEqual(value));

test("a subclass lasts through operators, methods and constructors", () => {
  for (const line of ["~$mine * 2", "2 / $mine", "$mine->inverse ** 2", "$Mine->new(1, 1)", "($mine->householder)[1]"])
    expect(run(line), line).toBeInstanceOf(Mine);
});

describe("only the facade's own methods can be named", () => {
  const inherited = [Object, Function, Array].flatMap((type) => Object.getOwnPropertyNames(type.prototype));
  const names = [
    ...inherited,
    "_matrix",
    "_x",
    "_clone",
    "__v_skip",
    "prototype",
    "extra",
    "warn",
    "SAME_DIGITS",
    "FORMAT",
  ];

  test.each([
    ["$A", ["toString", "length", "concat"]],
    ["$mine", ["toString", "length", "concat"]],
    ["$v", ["toString", "length"]],
    ["Math::MatrixReal", []],
    ["$Mine", []],
    ["$A->to_matrix", []],
    ["$A->toJSON", []],
    ["$A->[0]", []],
    ["'text'", []],
  ])("on %s", (receiver, own) => {
    for (const name of names.filter((word) => !own.includes(word)))
      expect(() => run(`${receiver}->${name}`), name).toThrow(/^Can't (locate object|call) method/);
  });

  test("and a subscript is a number", () => {
    for (const line of ["$A->['constructor']", "$A->[0]['length']", "$other->det", "$other->[0]", "$Mine->[0]"])
      expect(() => run(line), line).toThrow(ArgumentError);
  });
});

test.each([
  ["$S ** -1 * $A", ArgumentError, /^Math::MatrixReal '\*': wrong argument type: .*not invertible/],
  ["$A + $S ** -2", ArgumentError, /^Math::MatrixReal '\+': wrong argument type: .*not invertible/],
  ["2 * $S ** -1", ArgumentError, /not invertible/],
  ["$S->inverse->det", ArgumentError, `Can't call method "det" on an undefined value`],
  ["$v->det", ArgumentError, `Can't locate object method "det" via package "Math::VectorReal"`],
  ["sqrt(-1 / 3)", ArgumentError, "Can't take sqrt of -0.333333"],
  ["sqrt($A)", ArgumentError, 'Operation "sqrt": no method found'],
  ["sqrt($v)", ArgumentError, 'Operation "sqrt": no method found'],
  ["$A->dim * 2", ArgumentError, "a list of 2"],
  ["$A->new_random(2, { seed })", ParseError, "seed"],
  ["$A->new_random(2, { 1 })", ArgumentError, "Odd number"],
  ["$A->dim ? 1 : 0", ArgumentError, "a list of 2"],
  ["$A->[0, 1]", ArgumentError, "one subscript"],
  ["Math::MatrixReal->new", CamelinError, "number of rows"],
  ["[1 .. 1e9]", LimitError, "items"],
  ["$A->[6]", IndexError, "0 to 5"],
  ["$A->[0][2]", IndexError, "-2 to 1"],
  ["$A->each(Math::MatrixReal)", ParseError, "a method after the class"],
  [`${"abs(abs 1 + (".repeat(30)}#`, ParseError, "#"],
  ["$A->", ParseError, "a method"],
  ["[(1, 2) x 1e7]", LimitError, "items"],
])("%s is refused", (line, type, message) => {
  expect(() => run(line)).toThrow(type);
  expect(() => run(line)).toThrow(message);
});

test("a vector has a matrix's subscripts, and can be the first factor", () => {
  class Arrow extends VectorReal {}
  const [v, turn] = [new Arrow(1, 2, 3), M([0, 1, 0], [0, 0, 1], [1, 0, 0])];
  expect([v[0], v[1], v[2]]).toEqual([[[1, 2, 3]], 1, 3]);
  expect(() => (v[0][0][0] = 9)).toThrow();
  expect(MatrixReal.multiply(v, turn)).toStrictEqual(new Arrow(3, 1, 2));
  expect([MatrixReal.multiply(v, turn.column(1)), MatrixReal.multiply(turn, turn)]).toEqual([M([3]), turn.exponent(2)]);
  expect(() => MatrixReal.multiply(X, X)).toThrow("matrix size mismatch");
  for (const list of [
    [1, 2],
    [1, 2, 3, 4],
  ])
    expect(() => vector(...list)).toThrow(CamelinError);
});
