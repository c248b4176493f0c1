import { parseMatrix } from "camelin/parsers";

test("jsdom has no TextDecoder or TextEncoder, and Camelin adds none", () => {
  expect(parseMatrix(Uint8Array.of(0x37)).get(0, 0)).toBe(7);
  expect([typeof document, typeof TextDecoder, typeof TextEncoder]).toEqual(["object", "undefined", "undefined"]);
});
