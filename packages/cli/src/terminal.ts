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

const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** Runs work that reports on itself in one line of a terminal, which is cleared at the end. Elsewhere `show` is absent. */
export function withProgress<T>(terminal: Terminal, work: (show?: (line: () => string) => void) => T): T {
  if (!terminal.isTerminal) return work();
  let drawn = -Infinity;
  try {
    return work((line) => {
      if (performance.now() - drawn < REDRAW_MILLISECONDS) return;
      drawn = performance.now();
      terminal.note(CLEAR_LINE + line());
    });
  } finally {
    terminal.note(CLEAR_LINE);
  }
}
