import { expect, test } from "vitest";
import { camelin, numbers } from "./harness.js";

test.each([
  ["cholesky", "L", "4 2\n2 10", [2, 0, 1, 3]],
  ["qr", "R", "3 0\n4 5", [5, 4, 0, 3]],
  ["schur", "T", "1 2\n0 3", [1, 2, 0, 3]],
  ["polar", "P", "0 -3\n2 0", [2, 0, 0, 3]],
])("factor --method %s gives %s", async (method, part, input, cells) => {
  const { out } = await camelin(["factor", "-", "--method", method, "--part", part], input);
  expect(numbers(out)).toEqual(cells.map((cell) => expect.closeTo(cell, 13)));
});

test.each([
  ["factor - --part Z", "1", 2, /--part to be one of/],
  ["multiply - -", "1", 2, /standard input/],
  ["convert - --to npy --format %g", "1", 2, /--format is for text/],
  ["eig - --count 1", "1i", 1, /--count needs a real matrix/],
  ["solve - --method sor", "1i 1", 1, /needs a real matrix/],
  ["solve -", "1", 1, /last column/],
])("%s is refused", async (command, input, status, message) => {
  expect(await camelin(command.split(" "), input)).toEqual({ status, out: "", err: expect.stringMatching(message) });
});
