/**
 * Perl's Math::MatrixReal.
 * @module camelin/matrixreal
 */
export type { Flag } from "./block";
export type { Line, RandomMatrixOptions } from "./construct";
export { MatrixReal, max, min } from "./matrix-real";
export type { CellFunction, Extreme } from "./parts";
export type { MatrixClass, Operand } from "./storage";
export { perl } from "./tag";
export type { LatexOptions, ScriptOptions } from "./text";
