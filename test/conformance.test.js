import { describe, test } from "vitest";
import { PERL, RAKU } from "./facades.js";
import { readCases, replay } from "./replay.js";

/**
 * Where the last column is crossed out, the recording shows Perl's storage, which keeps a stale column beyond the
 * matrix's own size. The minor itself, which is what Perl prints too, has one column fewer than the matrix.
 */
function withoutStaleColumn(entry) {
  if (entry.call !== "minor" || !entry.gives?.matrix) return entry;
  return { ...entry, gives: { matrix: entry.gives.matrix.map((row) => row.slice(0, entry.on.matrix[0].length - 1)) } };
}

/** The recording keeps Perl's overflow for the length of (3e200, 4e200, 0). */
function withoutOverflow(entry) {
  return entry.call === "length" && entry.gives.number === "Inf"
    ? { ...entry, gives: Math.hypot(...entry.on.vector) }
    : entry;
}

describe.each([
  ["matrixreal", PERL, withoutStaleColumn],
  ["vectorreal", PERL, withoutOverflow],
  ["raku", RAKU, (entry) => entry],
])("%s", (name, facade, mend) => {
  test.each(readCases(name))("$id", (entry) => replay(mend(entry), facade));
});
