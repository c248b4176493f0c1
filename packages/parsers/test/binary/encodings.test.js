import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { decodeText } from "../../src/binary/encodings";

afterEach(() => vi.unstubAllGlobals());

/** The text or the refusal, first from the runtime's decoder and then without one. */
function bothWays(...args) {
  const attempt = () => {
    try {
      return decodeText(...args);
    } catch (error) {
      return { thrown: error.name };
    }
  };
  const native = attempt();
  vi.stubGlobal("TextDecoder", undefined);
  const plain = attempt();
  vi.unstubAllGlobals();
  return [native, plain];
}

/** Bytes at the edges of the ranges of UTF-8, of surrogates, and of byte order marks. */
const EDGES = [
  0, 0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbb, 0xbf, 0xc1, 0xc2, 0xd7, 0xd8, 0xdb, 0xdc, 0xdf, 0xe0, 0xed, 0xef,
  0xf0, 0xf4, 0xf5, 0xfe, 0xff,
];
const PIECE = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...EDGES) },
  fc.constantFrom([0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]),
  fc.string({ unit: "binary", maxLength: 2 }).map((text) => [...Buffer.from(text)]),
);

test.each([
  ["utf-8", false],
  ["utf-8", true],
  ["utf-16le", false],
  ["utf-16be", false],
  ["windows-1252", false],
])("%s is decoded alike without TextDecoder, where fatal is %s", (encoding, fatal) => {
  const property = fc.property(fc.array(PIECE, { maxLength: 8 }), (pieces) => {
    // The view starts at an odd offset.
    const [native, plain] = bothWays(Uint8Array.from([0, ...pieces.flat()]).subarray(1), encoding, { fatal });
    expect(plain).toEqual(native);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test.each(["utf-8", "utf-16le"])("a long text in %s is decoded whole", (encoding) => {
  const text = "1é€𝒜".repeat(100_000);
  expect(bothWays(Buffer.from(text, encoding), encoding).map((found) => found === text)).toEqual([true, true]);
});

test("the runtime's decoder is used where there is one", () => {
  vi.stubGlobal(
    "TextDecoder",
    class {
      decode = () => "native";
    },
  );
  expect(decodeText(Uint8Array.of(0x41), "utf-8")).toBe("native");
});
