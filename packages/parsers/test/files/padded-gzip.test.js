import { gzipSync } from "node:zlib";
import { ParseError } from "camelin";
import { parseMatrix } from "camelin/parsers";
import { expect, test } from "vitest";

const read = (...parts) => parseMatrix(Buffer.concat(parts)).toArray();
const [first, second, empty] = ["1 2\n", "3 4\n", ""].map((text) => gzipSync(text));

test.each([0, 1, 2, 3, 4, 5, 9, 512, 40_000])("%i zeros may follow any member", (count) => {
  const zeros = Buffer.alloc(count);
  expect(read(first, zeros)).toEqual([[1, 2]]);
  expect(read(first, zeros, second, empty, zeros)).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

test("a member may end anywhere in a step of the unpacking", () => {
  for (let length = 16_345; length < 16_385; length++)
    for (const count of [0, 2, 30])
      expect(read(gzipSync("1 2".padEnd(length), { level: 0 }), Buffer.alloc(count))).toEqual([[1, 2]]);
});

test("zeros hide neither a cut nor other bytes", () => {
  const zeros = Buffer.alloc(100);
  // The size's last three bytes are zeros themselves.
  for (let end = 1; end < second.length - 3; end++)
    expect(() => read(first, second.subarray(0, end), zeros)).toThrow(ParseError);
  expect(() => read(first, zeros, Buffer.from("x"))).toThrow(ParseError);
});
