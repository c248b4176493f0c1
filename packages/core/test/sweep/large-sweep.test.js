import { expect, inject, test } from "vitest";
import { isReal } from "./checks.js";
import { sweepCase } from "./families.js";
import { LARGE_FAMILIES } from "./large-families.js";
import { LAWS } from "./laws.js";

const BATCH = Object.keys(LARGE_FAMILIES).length;
const batches = Array.from({ length: Math.ceil(inject("sweepCases") / 400 / BATCH) }, (_, k) => k * BATCH);
const orderOf = (d) => (d.below(16) ? 129 + d.below(90) : 257 + d.below(200));

test.each(batches)("the decompositions hold for the large cases from %i", (first) => {
  const [faults, tried] = [[], new Set()];
  for (let seed = first; seed < first + BATCH; seed++) {
    const c = sweepCase(seed, LARGE_FAMILIES, orderOf);
    for (const name of ["qr", "svd", "eigh", "eig", "schur"]) {
      const [conditions, check] = LAWS[name];
      // A complex matrix that is not Hermitian takes the same way at every size.
      if (!conditions.every((holds) => holds(c)) || (/^(eig|schur)$/.test(name) && !isReal(c))) continue;
      tried.add(name);
      try {
        check(c);
      } catch (error) {
        faults.push(`${name}, case ${seed} (${c.family} ${c.a.rows}×${c.a.columns}): ${error.message}`);
      }
    }
  }
  expect(faults).toEqual([]);
  expect(tried.size).toBeGreaterThan(3);
});
