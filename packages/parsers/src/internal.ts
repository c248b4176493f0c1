/**
 * Pieces of the readers and writers, for Camelin's own packages.
 * This is no part of the public API, and changes without notice.
 * @module
 */
export { binaryFraction } from "./binary-fraction";
export { FORMAT_TABLE, TARGETS, type Target, formatOfName, hasSignature, isBinary } from "./format-table";
export { decode } from "./read/decode";
export { readCell } from "./read/field";
export { withoutNames } from "./read/headings";
export { type Literal, exactValue, floatValue } from "./read/literal";
export { readRakuCells } from "./read/raku-cells";
export { Source } from "./read/source";
export { plainText } from "./read/typography";
export { templateEvaluator } from "./template";
export { complexText, constructorCall, fatRatLiteral, numLiteral, numText, ratLiteral } from "./write/raku-numbers";
export { exactDecimal } from "./write/numerals";
export { MATRIXREAL_CELL, matrixRealRow } from "./write/tables";
export { checkFormatSize, checkTextSize } from "./write/grid";
