/**
 * Perl's Math::MatrixReal.
 * @module camelin/matrixreal
 */
export type { Flag, Named, Numeric } from "./arguments";
export type { Line, RandomArguments, RandomMatrixOptions } from "./construct";
export { MatrixReal, max, min } from "./matrix-real";
export type { CellFunction, Extreme } from "./parts";
export type { MatrixClass, Operand } from "./storage";
export { type PerlResult, perl } from "./tag";
export type { LatexOptions, ScriptOptions } from "./text";
