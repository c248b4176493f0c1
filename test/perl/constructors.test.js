// The calls that the parsers read as text give the same cells in real Perl.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { PERL_CALLS } from "../../packages/parsers/test/perl-calls.js";

test.each(PERL_CALLS)("%j", (call, rows) => {
  const input = `use Math::MatrixReal; use JSON::PP; my $m = ${call}; print encode_json($m->[0]);`;
  const cells = JSON.parse(execFileSync("perl", { input, encoding: "utf8" }));
  expect(cells.map((row) => row.map(Number))).toEqual(rows);
});
