/** What `MatrixReal.SAME_DIGITS` reads and sets. */
export const settings = { sameDigits: false };
