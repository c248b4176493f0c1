// Each row of code in the guide to porting from Perl does the same in real Perl and in each of its other columns.
import * as matrixreal from "camelin/matrixreal";
import * as vectorreal from "camelin/vectorreal";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { compiled, formsIn } from "../guides/tables.js";
import { outputOf } from "../lines.js";
import { tableRows } from "../manual-tables.js";
import { ask } from "./ask.js";

const { MatrixReal, print, vector } = vectorreal;
const TRIDIAGONAL = "[[4, 1, 0], [1, 5, 2], [0, 2, 7]]";
const GENERAL = "[[3, -1, 0.5], [2, 6, 1], [-1, 0.25, 9]]";
const COLUMN = "[[1], [-2], [0.5]]";
/** Each is Perl and JSON at once. */
const MATRICES = {
  A: TRIDIAGONAL,
  m: TRIDIAGONAL,
  B: GENERAL,
  n: GENERAL,
  M: GENERAL,
  inverse: GENERAL,
  b: COLUMN,
  v: COLUMN,
  w: "[[3], [1], [2]]",
  x0: "[[0], [0], [0]]",
  row: "[[7, 8, 9]]",
};
const VECTORS = { u: "[1, 2, 3]", v: "[-2, 0.5, 4]", w: "[3, 1, 2]" };
const LISTS = { rows: "[[1, 2], [3, 4]]", d: "[1, 2, 3]", l: "[5, 6]", list: "[1, 2, 3, 4]" };
const SCALARS = { i: "2", j: "3", k: "1", eps: "1e-9", weight: "0.9", text: '"[ 1 2 ]\\n"', format: '"%g, %g, %g"' };
const ASSIGNED = ["r", "c", "A2", "b2", "V", "T", "Q"];
/** What a call may change. */
const WATCHED = ["A", "m", "x0"];

const each = (object, f) => Object.entries(object).map(([name, code]) => f(name, code));

function perlStatement(code, withVectors) {
  const declarations = [
    ...each(MATRICES, (name, rows) => `my $${name} = Math::MatrixReal->new_from_rows(${rows});`),
    ...each(withVectors ? VECTORS : {}, (name, list) => `$${name} = vector(@{${list}});`),
    ...each(LISTS, (name, list) => `my @${name} = @{${list}};`),
    ...each(SCALARS, (name, value) => `my $${name} = ${value};`),
  ];
  const flatten = "sub cells { map { ref eq 'ARRAY' ? cells(@$_) : ref || $_ ne '' ? $_ : 0 } @_ }";
  const watched = WATCHED.map((name) => `$${name}`).join(", ");
  return `no strict; ${flatten} ${declarations.join(" ")} my $LR = $B->decompose_LR;
    my @result = (${code.replace(/^->/, "Math::MatrixReal->")}); print cells(@result), '~', ${watched}`;
}

function scopeOf(withVectors) {
  const values = Object.fromEntries([
    ...ASSIGNED.map((name) => [name, undefined]),
    ...each(MATRICES, (name, rows) => [name, MatrixReal.new_from_rows(JSON.parse(rows))]),
    ...each(withVectors ? VECTORS : {}, (name, list) => [name, vector(JSON.parse(list))]),
    ...each({ ...LISTS, ...SCALARS }, (name, code) => [name, JSON.parse(code)]),
  ]);
  return { ...matrixreal, ...vectorreal, ...values, LR: values.B.decompose_LR() };
}

/** Perl's result is left out where it says nothing of ours: it is random, printed with a wrong precision, or not meant for use. */
const UNLIKE = /new_random|decompose_LR|as_scilab|->(zero|one|assign_row)\b/;

beforeAll(() => void (MatrixReal.SAME_DIGITS = true));
afterAll(() => void (MatrixReal.SAME_DIGITS = false));

describe.each(["The tag", "Operators", "Math::MatrixReal", "Math::VectorReal"])("%s", (heading) => {
  const withVectors = heading === "Math::VectorReal";
  const hasTagColumn = !heading.startsWith("Math::");

  test.each(tableRows(heading, "porting-from-perl"))("%s", async (original, ...ports) => {
    const originals = formsIn(original);
    const lines = originals.map((code) => ({
      matrices: [],
      vectors: [],
      numbers: [],
      statement: perlStatement(code, withVectors),
    }));
    const answers = ask(lines).map(({ printed, complaints }) => (printed ?? expect.fail(complaints)).split("~"));
    const columns = ports.map((cell, k) =>
      formsIn(cell).map((code) => (hasTagColumn && k === 0 ? `perl\`${code}\`` : code.replace(/^\./, "MatrixReal."))),
    );
    if (ports[0].startsWith("the tag"))
      columns.push(originals.map((code) => `perl\`${code.replace(/\$(\w+)/g, "${$1}")}\``));
    expect(columns[0].length).toBeGreaterThanOrEqual(originals.length);
    for (const codes of columns) {
      (await compiled(codes, Object.keys(scopeOf(withVectors)))).forEach((run, k) => {
        const scope = scopeOf(withVectors);
        const result = run(scope);
        if (k >= originals.length) return expect(result, codes[k]).toBeDefined();
        expect(
          outputOf(() => print(WATCHED.map((name) => scope[name]))),
          codes[k],
        ).toBe(answers[k][1]);
        if (result !== undefined && !UNLIKE.test(originals[k]))
          expect(
            outputOf(() => print(result)),
            codes[k],
          ).toBe(answers[k][0]);
      });
    }
  });
});
