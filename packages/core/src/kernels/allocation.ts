// Large arrays. Their cost is mostly in being cleared, and in the first touch of pages that are new to the process.

/** Under this many cells, clearing an array is quicker than asking for one that is not cleared. */
const LEAST_UNCLEARED = 16_384;
/** A program that has asked for this many cells in all is likely to go on. */
const BUSY_CELLS = 8_388_608;
/** Just under the largest block by which glibc sets its thresholds. */
const BLOCK_BYTES = 33_000_000;

interface Globals {
  readonly Buffer?: { readonly allocUnsafeSlow?: (bytes: number) => Uint8Array };
}

let asked = 0;

/**
 * glibc returns free memory to the system once there is twice as much as the largest block that it has seen freed.
 * A collection frees more than that at once, so each new result would pay for new pages, at five times the cost of a
 * copy. Dropping one large block, never touched, lets it keep 64 MB for reuse. To other allocators it means nothing.
 */
function encourageReuse(length: number): void {
  if (asked >= BUSY_CELLS || (asked += length) < BUSY_CELLS) return;
  try {
    new ArrayBuffer(BLOCK_BYTES);
  } catch {
    // Only speed depends on it.
  }
}

/** An array that may hold leftovers of the process's memory, so the caller must write every cell. */
export function unclearedArray(length: number): Float64Array {
  encourageReuse(length);
  const bytes = length < LEAST_UNCLEARED ? undefined : (globalThis as Globals).Buffer?.allocUnsafeSlow?.(8 * length);
  return bytes ? new Float64Array(bytes.buffer, bytes.byteOffset, length) : new Float64Array(length);
}

/** A copy of a view. Unlike `slice`, the constructor does not clear it first. */
export function copiedArray(view: Float64Array): Float64Array {
  encourageReuse(view.length);
  return new Float64Array(view);
}
