// `lib` has an error's cause only from ES2022 on, so it is declared here too.
interface ErrorOptions {
  cause?: unknown;
}

/** The base of every error that Camelin throws on purpose. */
export class CamelinError extends Error {
  override name = "CamelinError";
  /** What led to this error, if that is known. */
  declare cause?: unknown;

  /** A message may quote the input, so control characters are spelled out, lest a terminal act on them. */
  constructor(message?: string, options?: ErrorOptions) {
    const spelled = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    super(message?.replace(/[^\P{Cc}\n\t]|\p{Bidi_C}/gu, spelled), options);
  }
}

/** Sizes that do not fit the operation or each other. */
export class ShapeError extends CamelinError {
  override name = "ShapeError";
}

/** An index that is out of range or not a whole number. */
export class IndexError extends CamelinError {
  override name = "IndexError";
}

/** A value of the wrong type, or one for which the operation is not defined. */
export class ArgumentError extends CamelinError {
  override name = "ArgumentError";
}

/** A matrix that is singular, or too close to it for float64. */
export class SingularMatrixError extends CamelinError {
  override name = "SingularMatrixError";
  /** The estimated reciprocal condition number of the equilibrated matrix; 0 at a pivot that is exactly zero. */
  readonly rcond: number;

  constructor(message: string, rcond = 0) {
    super(message);
    this.rcond = rcond;
  }
}

/** A matrix that has no Cholesky factor. */
export class NotPositiveDefiniteError extends CamelinError {
  override name = "NotPositiveDefiniteError";
  /** The index of the first pivot that is not positive. */
  readonly pivot: number;

  constructor(pivot: number, message = `expected a positive definite matrix, but pivot ${pivot} is not positive`) {
    super(message);
    this.pivot = pivot;
  }
}

/** An iteration that reached its cap. */
export class ConvergenceError extends CamelinError {
  override name = "ConvergenceError";
}

/** A call that its `signal` stopped. The signal's `reason`, if it has one, is the `cause`. */
export class CancelledError extends CamelinError {
  override name = "CancelledError";
}

/** Text that cannot be read, or could be read in two ways. */
export class ParseError extends CamelinError {
  override name = "ParseError";
  /** The line of the fault, from 1. */
  readonly line: number;
  /** The column of the fault, from 1. */
  readonly column: number;

  constructor(message: string, line = 1, column = 1) {
    super(message);
    this.line = line;
    this.column = column;
  }
}

/** Input past one of the documented limits. */
export class LimitError extends CamelinError {
  override name = "LimitError";
}
