import { describe } from "../checks";
import { ArgumentError } from "../errors";

/** Uniform numbers in [0, 1) with 53 random bits, from the sfc32 generator. A seed gives the same ones everywhere. */
export function randomSource(seed: number = Math.floor(Math.random() * 2 ** 53)): () => number {
  if (!Number.isSafeInteger(seed))
    throw new ArgumentError(`expected a whole number as the seed, got ${describe(seed)}`);
  let a = 0x9e3779b9 | 0,
    b = seed | 0,
    c = Math.floor(seed / 2 ** 32) | 0,
    counter = 1;
  const word = (): number => {
    const result = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + result) | 0;
    return result;
  };
  for (let i = 0; i < 15; i++) word();
  return () => ((word() >>> 5) * 2 ** 26 + (word() >>> 6)) / 2 ** 53;
}
