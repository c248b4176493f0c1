import { parseMatrix } from "camelin/parsers";
import { expect, test } from "vitest";

const market = (symmetry, ...entries) =>
  `%%MatrixMarket matrix coordinate real ${symmetry}\n3 3 ${entries.length}\n${entries.join("\n")}\n`;

test.each(["float", "sparse", "rational"])("entries may stand in either triangle, as %s", (type) => {
  const cells = (symmetry) =>
    parseMatrix(market(symmetry, "1 2 5", "3 1 7", "1 2 1"), { type })
      .toArray()
      .join(";");
  expect(cells("symmetric")).toBe("0,6,7;6,0,0;7,0,0");
  expect(cells("skew-symmetric")).toBe("0,6,-7;-6,0,0;7,0,0");
});

test("an entry that is listed with its mirror image is refused at its line", () =>
  expect(() => parseMatrix(market("symmetric", "3 1 7", "3 2 5", "2 3 5"))).toThrow(/in both.*line 5/));

test.each([
  ["2 2 2\n1 1 4\n2 1 1", [expect.stringMatching(/lower triangle.*real symmetric/)]],
  ["2 2 1\n1 2", [expect.stringMatching(/upper triangle.*pattern symmetric/)]],
  ["2 2 2\n1 2 4\n2 1 1", []],
  ["2 2 1\n1 1 4", []],
  ["3 2 1\n2 1 4", []],
  [market("general", "2 1 4"), []],
])("only one triangle without a banner gets a notice (%#)", (text, expected) => {
  const warnings = [];
  parseMatrix(text, { format: "mtx", onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual(expected);
});
