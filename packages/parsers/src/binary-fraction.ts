/** The fraction that a finite float is, to the last bit. */
export function binaryFraction(value: number): [top: bigint, bottom: bigint] {
  let doublings = 0n;
  for (; !Number.isInteger(value); value *= 2) doublings++;
  return [BigInt(value), 1n << doublings];
}
