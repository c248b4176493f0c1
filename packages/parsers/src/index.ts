/**
 * Matrices to and from text.
 * @module camelin/parsers
 */
export { FORMATS, type Format } from "./formats";
export { type Printable, sprintf } from "./printf";
export type { TextOrBytes } from "./read/decode";
export type { Symmetry } from "./read/market-entries";
export type { MatrixType, MatrixTypes, ParseOptions } from "./read/options";
export { detectFormat, parseMatrix } from "./read/parse";
export { formatMatrix } from "./write/format";
export type { FormatOptions } from "./write/options";
