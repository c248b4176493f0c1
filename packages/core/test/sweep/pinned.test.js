// Rare cases that the long sweep once found. They are stored whole, so that no change to the families can replace them.
import { readFileSync } from "node:fs";
import { ComplexMatrix, Matrix } from "@camelin/core";
import { randomSource } from "@camelin/core/internal";
import { expect, test } from "vitest";
import { dice, inUnits } from "./families.js";
import { LAWS, checkCase } from "./laws.js";

/** `rows` and `columns` are exponents of two, and `draws` are the random numbers that the named law took. */
const PINNED = readFileSync(new URL("pinned.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each(PINNED)("case %#, $kind", ({ kind, law, matrix, rows, columns, draws }) => {
  const plain = (matrix.type === "complex" ? ComplexMatrix : Matrix).fromJSON(matrix);
  const units = [rows, columns].map((exponents) => exponents.map((exponent) => 2 ** exponent));
  const c = { ...inUnits(plain, ...units), family: kind, scaled: [...rows, ...columns].some(Boolean) };
  const [[conditions, check], left] = [LAWS[law], [...draws]];
  expect(conditions.every((holds) => holds(c))).toBe(true);
  check({ ...c, dice: dice(() => left.shift()) });
  expect(left).toEqual([]);
  expect(checkCase({ ...c, seed: 1, dice: dice(randomSource(1)) }, {})).toEqual([]);
});
