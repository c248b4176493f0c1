/**
 * Raku's Math::Matrix, with Raku's exact numbers.
 * @module camelin/raku
 */
export type { Area, Selection } from "./arguments";
export { MM, MathMatrix } from "./math-matrix";
export type { NormName } from "./operations/measures";
export type { GistOptions } from "./methods/access";
export type { Term } from "./methods/algebra";
export type { LUOptions } from "./methods/decompositions";
export type { DominanceOptions } from "./methods/properties";
export { Complex, FatRat, Num, Rat } from "./numbers/constructors";
export { Range, range } from "./numbers/range";
export { BoxedNum, type Cell, type CellInput, type TypeName, type TypedCell } from "./numbers/value";
export { type Printable, Str, gist, print, put, say } from "./printing";
export type { Place } from "./operations/products";
export type { TriangleOptions } from "./operations/properties";
export type { MatrixData } from "./storage/matrix-cells";
export { raku } from "./tag/tag";
