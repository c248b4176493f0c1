/**
 * Perl's Math::MatrixReal.
 * @module camelin/matrixreal
 */
export type { Flag, Named, Numeric } from "./arguments";
export type { Line, RandomArguments, RandomMatrixOptions } from "./operations/construct";
export { MatrixReal, max, min } from "./matrix-real";
export type { CellFunction, Extreme } from "./operations/parts";
export { type PrintItem, print, printf, say } from "./printing";
export type { MatrixRealJSON } from "./storage/json";
export type { MatrixClass, Operand } from "./storage/matrix-storage";
export { type PerlResult, perl } from "./tag/tag";
export type { LatexOptions, ScriptOptions } from "./operations/text";
