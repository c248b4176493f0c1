import { expect, inject, test } from "vitest";
import { sampled } from "../../../../test/sampling.js";
import { sweepCase } from "./families.js";
import { LARGE_FAMILIES } from "./large-families.js";
import { LAWS } from "./laws.js";

const BATCH = Object.keys(LARGE_FAMILIES).length;
const batches = Array.from({ length: sampled(Math.ceil(inject("sweepCases") / 400 / BATCH), 1) }, (_, k) => k * BATCH);
const orderOf = sampled(
  (d) => (d.below(16) ? 129 + d.below(90) : 257 + d.below(200)),
  (d) => 129 + d.below(6),
);

test.each(batches)("the decompositions hold for the large cases from %i", (first) => {
  const [faults, tried] = [[], new Set()];
  for (let seed = first; seed < first + BATCH; seed++) {
    const c = sweepCase(seed, LARGE_FAMILIES, orderOf);
    const names = ["qr", "svd", "eigh", "eig", "schur", "orderedSchur", "nnls"].filter((name) =>
      LAWS[name][0].every((holds) => holds(c)),
    );
    const next = names.find((name) => !tried.has(name)) ?? names[seed % names.length];
    for (const name of sampled(names, [next])) {
      const [, check] = LAWS[name];
      tried.add(name);
      try {
        check(c);
      } catch (error) {
        faults.push(`${name}, case ${seed} (${c.family} ${c.a.rows}×${c.a.columns}): ${error.message}`);
      }
    }
  }
  expect(faults).toEqual([]);
  expect(tried.size).toBeGreaterThan(sampled(3, 4));
});
