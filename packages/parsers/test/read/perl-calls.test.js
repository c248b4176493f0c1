import { detectFormat, parseMatrices, parseMatrix } from "@camelin/parsers";
import { expect, test } from "vitest";
import { PERL_CALLS } from "../perl-calls.js";

test.each(PERL_CALLS)("%j is read alone, assigned, and in a script", (call, rows) => {
  expect([detectFormat(call), parseMatrix(call).toArray()]).toEqual(["matrixreal", rows]);
  const statement = `${call}${call.endsWith("\n") ? "" : ";\n"}`;
  expect(parseMatrix(`use strict;\nuse Math::MatrixReal;\n${statement}`).toArray()).toEqual(rows);
  const matrices = parseMatrices(
    `use Math::MatrixReal;\nmy $A = ${statement}\n$b = ${statement.replace("Math::MatrixReal", "$$A")}`,
    { type: "float" },
  );
  expect([...matrices].map(([name, a]) => [name, a.toArray()])).toEqual([
    ["A", rows],
    ["b", rows],
  ]);
});

test.each([
  ["new_random(2, 2)", "is not evaluated"],
  ["new_from_rows([[1, 2], [3]])", "a cell is missing"],
  ["new_from_cols([[1, $x]])", "expected a number"],
  ["new_from_rows([[010]])", "octal"],
  ["new_from_rows([[1, 2]])->inverse", 'got "->inverse"'],
  ["new_from_rows([[1]]);\n$A->assign(1, 1, 5);", "expected the end"],
  ["new_tridiag([1], [1, 2, 3], [1, 2])", "expected 2 cells"],
  ["reshape(2, 2, [1, 2, 3])", "expected 4 cells"],
  ["new(100000, 100000)", "limited"],
])("%j is refused", (call, message) => {
  expect(() => parseMatrix(`my $A = Math::MatrixReal->${call}`)).toThrow(message);
});
