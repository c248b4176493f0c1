import { expect, inject, test } from "vitest";
import { sweepCase } from "./families.js";
import { LAWS, checkCase } from "./laws.js";

const BATCH = 5000;
const batches = Array.from({ length: Math.ceil(inject("sweepCases") / BATCH) }, (_, k) => k * BATCH);

test.each(batches)("every law holds for the cases from %i", (first) => {
  const [faults, counts] = [[], {}];
  for (let seed = first; seed < first + BATCH; seed++) faults.push(...checkCase(sweepCase(seed), counts));
  expect(faults).toEqual([]);
  expect(Object.keys(LAWS).filter((name) => !(counts[name] > BATCH / 20))).toEqual([]);
});

/** Cases that only the long sweep reaches, each of a rare kind. */
const RARE = {
  "a root that balancing would spoil": [46291, 114653, 155435, 451955, 473375, 571949, 770497, 905709, 934339, 977445],
  "a root that is huge in balanced units": [71632, 786457, 840904, 861848, 868889],
  "eigenvalues that rounding scatters across the cut": [50036, 207529, 252361, 317611, 670023],
  "an equation whose terms are all zero": [488125, 524007],
};

test.each(Object.entries(RARE))("every law holds for %s", (_, seeds) => {
  expect(seeds.flatMap((seed) => checkCase(sweepCase(seed), {}))).toEqual([]);
});
