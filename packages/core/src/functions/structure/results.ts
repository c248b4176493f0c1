/** Eigenvalues or singular values without their vectors, in the order that they would have with them. */
export interface Spectrum<Value = number> {
  readonly values: Value[];
}

/** A determinant as sign·exp(log), which can neither overflow nor underflow. */
export interface LogDeterminant<Sign = number> {
  /** ±1, or for a complex matrix a `Complex` of modulus 1. It is 0 if the determinant is. */
  sign: Sign;
  log: number;
}
