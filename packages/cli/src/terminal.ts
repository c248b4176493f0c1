/** The standard streams. */
export interface Terminal {
  readonly input: () => AsyncIterable<Uint8Array>;
  /** Standard output, for results. */
  readonly write: (text: string) => void;
  /** Standard error, for everything else. */
  readonly note: (text: string) => void;
  /** Whether a person watches standard error. */
  readonly isTerminal: boolean;
}

/** Options that do not go together. The command exits with 2. */
export class UsageError extends Error {}

/** Bad data, or no solution. The command exits with 1. */
export class Failure extends Error {}

/** A figure for a note: three digits are enough. */
export function brief(value: number): string {
  return Number.isFinite(value)
    ? Number(value.toPrecision(3))
        .toString()
        .replace(/^(\d{6,}|0\.000.*)$/, () => value.toExponential(2))
    : String(value);
}
