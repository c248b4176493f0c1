import { MatrixReal } from "camelin/matrixreal";
import { MathMatrix } from "camelin/raku";
import { afterAll, beforeAll, describe, test } from "vitest";
import { PERL, RAKU } from "./facades.js";
import { readCases, replay } from "./replay.js";

const SUITES = [
  ["matrixreal", PERL],
  ["vectorreal", PERL],
  ["raku", RAKU],
];

describe.each(SUITES)("%s", (name, facade) => {
  test.each(readCases(name))("$id", (entry) => replay(entry, facade));
});

describe.each(SUITES)("%s with SAME_DIGITS, bit for bit wherever the original is right", (name, facade) => {
  beforeAll(() => void (MatrixReal.SAME_DIGITS = MathMatrix.SAME_DIGITS = true));
  afterAll(() => void (MatrixReal.SAME_DIGITS = MathMatrix.SAME_DIGITS = false));
  test.each(readCases(name))("$id", (entry) => {
    if (/digit/.test(entry.corrected)) replay({ ...entry, gives: entry.original }, facade);
    else replay(entry.corrected ? entry : { ...entry, tolerance: 0 }, facade);
  });
});
