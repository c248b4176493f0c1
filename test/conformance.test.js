import { MatrixReal } from "camelin/matrixreal";
import { MathMatrix, Range, raku } from "camelin/raku";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { PERL, RAKU } from "./facades.js";
import { decode, readCases, replay } from "./replay.js";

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

const TYPES = { rat: "Rat", fatrat: "FatRat", int: "Int", num: "Num", complex: "Complex" };

/** The Raku type of each number in a recorded result, or in one of ours. */
function typesIn(value) {
  if (value instanceof MathMatrix) return typesIn(raku.typed`${value}.list`);
  if (Array.isArray(value)) return value.flatMap(typesIn);
  if (typeof value === "string" || value instanceof Range) return [];
  if (value.constructor !== Object) return [MathMatrix.new([[value]]).narrowestElementType()];
  return value.matrix ? typesIn(value.matrix) : (TYPES[Object.keys(value)[0]] ?? []);
}

describe("raku's methods, called in the typed tag, give the recorded types", () => {
  const cases = readCases("raku").filter(
    ({ on, gives, corrected, then }) => on?.matrix && gives !== undefined && !corrected && !then,
  );
  test.each(cases.filter((entry) => !/callback|receiver|hash/.test(JSON.stringify(entry))))(
    "$id",
    ({ on, call, args = [], gives }) => {
      const parts = ["", `.${call}(`, ...args.map(() => ", ")];
      const result = raku.typed(parts.with(-1, `${parts.at(-1)})`), ...decode([on, ...args], RAKU.makers));
      expect(typesIn([result])).toEqual(typesIn([gives]));
    },
  );
});
