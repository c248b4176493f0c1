/** The sizes past which a `LimitError` is thrown, before anything is allocated. */
export const LIMITS = /* @__PURE__ */ Object.freeze({
  /** Cells in a dense matrix. */
  denseCells: 134_217_728,
  /** Rows, columns or entries in a sparse matrix. */
  sparseSize: 67_108_864,
  /** Entries in the factors of a sparse matrix, fill included. */
  factorEntries: 134_217_728,
  /** Bytes of text to read. */
  textBytes: 268_435_456,
  /** Depth of brackets in text. */
  nesting: 64,
  /** Digits in an exact literal. */
  exactDigits: 100_000,
  /** Magnitude of the decimal exponent in an exact literal. */
  exactExponent: 10_000,
  /** Digits that exponents past ±400 may add to the exact literals of one matrix. */
  impliedDigits: 67_108_864,
  /** Digits in a cell of an exact power. All cells together may have eight times as many. */
  powerDigits: 33_554_432,
  /** Digits in all coefficients of an exact characteristic polynomial, as Hadamard's inequality bounds them. */
  polynomialDigits: 262_144,
  /** Order of a matrix in `spectrum`. */
  spectrumOrder: 128,
  /** Width or precision in a printf format. */
  printfWidth: 1000,
});
