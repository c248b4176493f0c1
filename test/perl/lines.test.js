// Random lines of operators, method calls and printing give the same bytes through the tag as through real Perl.
// They avoid only what the porting guide lists under "Where we differ".
import { MatrixReal, perl, print, printf, say, vector } from "camelin/vectorreal";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { evaluated, lineMaker, outputOf, term } from "../lines.js";
import { ask } from "./ask.js";

const { random, pick, within, times, infix, prefix, postfix } = lineMaker(Number(process.env.SEED ?? 1));
const LOGIC = 2;
const [CHOICE, EQUALITY, RELATION, FUNCTION, SUM, PRODUCT, UNARY, POWER] = [1, 3, 5, 7, 9, 11, 13, 15];
const index = () => pick([1, 2, 3]);
const call = (receiver, name, ...args) =>
  postfix(
    receiver,
    `->${name}${args.length > 0 || random() < 0.2 ? `(${args.map((arg) => arg.text ?? arg).join(", ")})` : ""}`,
  );
const sum = (a, b) => infix(a, pick(["+", "-"]), b, SUM);
const product = (a, operator, b) => infix(a, operator, b, PRODUCT);
const choice = (d, make) => ({
  text: `${within(truth(d), EQUALITY)} ? ${make(d).text} : ${within(make(d), CHOICE)}`,
  level: CHOICE,
});
const grown = (leaves, forms) => (depth) =>
  depth <= 0 || random() < 0.15 ? term(pick(leaves)) : pick(forms)(depth - 1);

const square = grown(
  ["$A", "$B", "$S"],
  [
    (d) => sum(square(d), square(d)),
    (d) => product(square(d), pick(["*", "*", "/"]), square(d)),
    (d) => product(square(d), pick(["*", "/"]), number(d)),
    (d) => product(number(d), "*", square(d)),
    (d) => product(column(d), "*", prefix("~", column(d), UNARY)),
    (d) => prefix(pick(["-", "~"]), square(d), UNARY),
    (d) => infix(square(d), "**", term(pick(["-2", "-1", "0", "1", "2", "3"])), POWER, [1, 0]),
    (d) => infix(infix(column(d), ".", column(d), SUM), ".", column(d), SUM),
    (d) => call(square(d), pick(["inverse", "clone", "shadow", "cofactor", "adjoint", "shadow->one"])),
    (d) => call(square(d), "multiply", square(d)),
    (d) => call(square(d), "decompose_LR->invert_LR"),
    (d) => term(`Math::MatrixReal->new_diag([${times(3, () => number(d).text).join(", ")}])`),
    (d) => call(term("$A"), "new_from_rows", `[[(${number(d).text}) x 3], [$c->as_list], [$u->array]]`),
    () => postfix(term("($S->sym_diagonalize)"), "[1]"),
    () => postfix(term("($S->householder)"), pick(["[0]", "[-1]"])),
    (d) => postfix(term(`(${call(square(d), "normalize", column(d)).text})`), "[0]"),
    (d) => choice(d, square),
  ],
);

const column = grown(
  ["$c", "$d"],
  [
    (d) => sum(column(d), column(d)),
    (d) => product(square(d), "*", column(d)),
    (d) => product(column(d), pick(["*", "/"]), number(d)),
    (d) => prefix("-", column(d), UNARY),
    (d) => call(square(d), "column", index()),
    (d) => call(column(d), "vector_product", column(d)),
    (d) => call(spatial(d), "vector2matrix_col"),
    (d) => postfix(term(`(${call(square(d), "decompose_LR->solve_LR", column(d)).text})`), "[1]"),
    () => term("$S->sym_eigenvalues"),
  ],
);

const spatial = grown(
  ["$u", "$v"],
  [
    (d) => sum(spatial(d), spatial(d)),
    // In a list, Perl takes (…) x … for a repeated list.
    (d) => term(`(${product(term(pick(["$u", "$v"])), "x", spatial(d)).text.replace(/^\((..)\)/, "$1")})`),
    (d) => product(spatial(d), "*", pick([number, square])(d)),
    (d) => product(spatial(d), "/", number(d)),
    (d) => product(number(d), "*", spatial(d)),
    (d) => prefix("-", spatial(d), UNARY),
    (d) => call(spatial(d), pick(["norm", "clone"])),
    (d) => call(square(d), pick(["matrix_row2vector", "matrix_col2vector"]), index() - 1),
    (d) => term(`Math::MatrixReal::multiply(${spatial(d).text}, ${square(d).text})`),
  ],
);

const number = grown(
  ["$p", "$q", "2", "3", "0.5", "1.25", "1e-3"],
  [
    (d) => sum(number(d), number(d)),
    (d) => product(number(d), pick(["*", "/"]), number(d)),
    (d) => prefix("-", number(d), UNARY),
    // Perl's C library can round the power of a number with many digits wrongly.
    () => infix(number(0), "**", term(pick(["2", "-1"])), POWER, [1, 0]),
    (d) => term(`abs(${pick([number, square, column])(d).text})`),
    (d) => term(`sqrt(${number(d).text})`),
    (d) => ({ text: `${pick(["abs", "sqrt"])} ${infix(term("2"), "+", number(d), SUM).text}`, level: FUNCTION }),
    (d) => call(square(d), pick(["det", "trace", "norm_one", "norm_max", "norm_sum", "norm_frobenius", "max", "min"])),
    (d) => call(square(d), "element", index(), index()),
    (d) => call(square(d), `minor(${index()}, ${index()})->det`),
    (d) => postfix(call(square(d), "decompose_LR"), pick(["->det_LR", "->[3]", "->[4][0]", "->[5][1]"])),
    (d) => postfix(square(d), pick(["->[1]", "->[0][1][2]", "->[0]->[-1][0]"])),
    (d) => call(column(d), "length"),
    (d) => call(column(d), "scalar_product", column(d)),
    (d) => call(spatial(d), pick(["x", "y", "z", "length"])),
    (d) => call(product(call(spatial(d), "norm"), pick("*/"), number(d)), pick(["length", "norm->x", "clone->length"])),
    (d) => infix(number(d), pick(["&&", "||"]), number(d), LOGIC, [1, 1]),
    (d) => term(`(${call(column(d), pick(["maximum", "minimum"])).text})[${pick("01")}]`),
    (d) => postfix(spatial(d), `->[0][0][${index() - 1}]`),
    (d) => infix(spatial(d), ".", spatial(d), SUM),
    (d) => choice(d, number),
  ],
);

/** These are 1 or 0. */
const moduleTest = (d) =>
  pick([
    () => call(square(d), pick(["is_symmetric", "is_diagonal", "is_square", "is_upper_triangular", "is_positive"])),
    () => infix(square(d), pick(["==", "!=", "eq", "ne"]), square(d), EQUALITY, [1, 1]),
    () => prefix("!", square(d), UNARY),
  ])();

const truth = (d) =>
  pick([
    () => moduleTest(d),
    () => infix(pick([number, square])(d), pick(["<", "<=", ">", ">="]), number(d), RELATION, [1, 1]),
    () => infix(number(d), pick(["==", "!="]), number(d), EQUALITY, [1, 1]),
  ])();

const text = (d) =>
  pick([
    () => infix(term(pick(['"x = "', "'a\\tb'", '"$p\\n"'])), ".", pick([number, truth, spatial])(d), SUM),
    () => infix(square(d), ".", term('"end\\n"'), SUM),
    () => call(square(d), pick(["as_matlab", "as_latex"]), 'name => "M"', `format => '${pick(["%s", "%.3f", "%g"])}'`),
    () => call(column(d), "as_yacas", "(format => '%.2e', align => 'l')"),
    () => call(spatial(d), "stringify", '"(%g, %.3f, %s)"'),
    () => call(square(d), pick(["dim", "as_list"])),
    () => call(spatial(d), "array"),
  ])();

const FORMATS = [
  ["%s", () => pick([number, square, spatial, moduleTest])],
  ...["%d", "%5s", "%.17g", "%g", "%10.4f", "%+.3e", "%-8.2f|"].map((format) => [format, () => number]),
];

function randomLine(cell) {
  const rows = (m, n) => times(m, () => times(n, cell));
  const half = rows(3, 3);
  const symmetric = half.map((row, i) => row.map((_, j) => half[Math.min(i, j)][Math.max(i, j)]));
  const [name, depth] = [pick(["print", "say", "printf"]), pick([1, 2, 2, 3])];
  const formats = times(pick([1, 1, 2]), () => pick(FORMATS));
  const items = formats.map(([, kind]) =>
    (name === "printf" ? kind() : pick([square, square, column, spatial, number, moduleTest, text]))(depth),
  );
  const format = name === "printf" ? [`"${formats.map(([text]) => text).join(" ")}\\n"`] : [];
  const args = [...format, ...items.map((item) => item.text)];
  return {
    matrices: [rows(3, 3), rows(3, 3), symmetric, rows(3, 1), rows(3, 1)],
    vectors: rows(2, 3),
    numbers: times(2, cell),
    statement: `${name}(${args.join(", ")})`,
    name,
    args,
  };
}

function ours({ matrices, vectors, numbers: [p, q], name, args }) {
  const [A, B, S, c, d] = matrices.map((rows) => MatrixReal.new_from_rows(rows));
  const [u, v] = vectors.map((components) => vector(...components));
  const variables = { A, B, S, c, d, u, v, p, q };
  return outputOf(() => ({ print, say, printf })[name](...args.map((arg) => evaluated(perl, arg, variables))));
}

const unsigned = (text) => text?.replace(/-(?=0(\.0+)?(?![.\d]))|[ +]/g, "");

function agrees(line, { printed, complaints }) {
  const output = ours(line);
  // Perl computes on with an undefined value as 0 and with a vector of NaN, and its constructors cannot read Inf.
  if (output === null && (/uninitialized/.test(complaints) || /NaN/.test(printed))) return true;
  if (output === printed || /syntax error in input string/.test(complaints)) return true;
  // A missing inverse is an empty list in Perl, so a format's other values move up.
  if (/Missing argument/.test(complaints)) return true;
  // Yacas gets its own names for these.
  if (/Undefined|Infinity/.test(output) && /\{.*(NaN|Inf)/.test(printed)) return true;
  // Perl keeps whole numbers in 64 bits, and prints all their digits.
  if (/\de\+1[5-9]/.test(output) && /\d{16}/.test(printed)) return true;
  // Whether a negated zero has a sign depends on how Perl holds each cell, which the facade follows only for whole results.
  // Which of two zeros is the larger is not defined.
  return /-[$(M]|->m(ax|in)\b/.test(line.statement) && unsigned(output) === unsigned(printed);
}

beforeAll(() => {
  vi.spyOn(console, "warn").mockReturnValue();
  MatrixReal.SAME_DIGITS = true;
});
afterAll(() => void (MatrixReal.SAME_DIGITS = false));

const real = () => Math.round((random() - 0.5) * 2e4) / 1e3;

test.each([
  ["real", real],
  ["small whole", () => Math.floor(random() * 9) - 4],
  ["half zero", () => (random() < 0.5 ? 0 : real())],
])("lines with %s cells", (_, cell) => {
  const lines = times(3000, () => randomLine(cell));
  const answers = ask(lines);
  expect(answers.filter((answer) => answer.printed !== null).length).toBeGreaterThan(0.6 * lines.length);
  const differing = lines.flatMap((line, k) =>
    agrees(line, answers[k]) ? [] : [{ ...line, perl: answers[k].printed, ours: ours(line) }],
  );
  expect(differing.slice(0, 3)).toEqual([]);
});

test("a negated zero has Perl's sign", () => {
  const operands = [
    ...["$A", "~$A", "($A * $B)", "($A + $B)", "($A * 2)", "($A * 0.5)", "($A / 4)", "$A->shadow"],
    ...["$A->shadow->one", "$A->new(2, 2)", "Math::MatrixReal->new_diag([1, 2])", "($A->normalize($c))[0]"],
    ...["$u", "($u + $v)", "($u * 2)", "($u * 0.5)", "($u / 2)", "$u->norm"],
  ];
  const A = [
    [2, 0, 0],
    [0, 0, 4],
    [0, 5, 0],
  ];
  const [matrices, vectors] = [[A, A, A, [[1], [2], [3]], [[1], [2], [3]]], A.slice(0, 2)];
  const lines = operands.map((x) => ({
    matrices,
    vectors,
    numbers: [1, 2],
    name: "print",
    args: [`-${x}`],
    statement: `print(-${x})`,
  }));
  const printed = ask(lines).map((answer) => answer.printed);
  expect(new Set(printed.map((text) => text.includes("-0.0"))).size).toBe(2);
  expect(lines.map(ours)).toEqual(printed);
});
