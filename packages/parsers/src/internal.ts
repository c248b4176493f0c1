/**
 * Pieces of the readers and writers, for Camelin's own packages.
 * This is no part of the public API, and changes without notice.
 * @module
 */
export { binaryFraction } from "./binary-fraction";
export { impliedFormat, isWorkbook } from "./files/recognize";
export { asColumns, barOf, systemNames } from "./files/system";
export { FORMAT_TABLE, TARGETS, type Target, formatOfName, hasSignature, isBinary } from "./format-table";
export {
  forgetFloatZeros,
  keepZeroSigns,
  noteFloatZeros,
  perlNegation,
  perlProduct,
  watchZeroSign,
  zeroSign,
} from "./perl-zero";
export { decode } from "./read/source/decode";
export { sparseOriginOf } from "./read/numbers/build-matrix";
export { readCell } from "./read/numbers/field";
export { withoutNames } from "./read/tables/headings";
export { type Literal, exactValue, floatValue } from "./read/numbers/literal";
export { readRakuCells } from "./read/languages/raku-cells";
export { Source } from "./read/source/source";
export { plainText } from "./read/source/typography";
export { Block, OPERAND, checkListLength, facadeMethod, templateEvaluator } from "./template";
export { writeOutput } from "./write/output";
export { complexText, constructorCall, fatRatLiteral, numLiteral, numText, ratLiteral } from "./write/raku-numbers";
export { exactDecimal } from "./write/numerals";
export { MATRIXREAL_CELL, matrixRealRow } from "./write/tables";
export { alignColumns, checkFormatSize, checkTextSize } from "./write/grid";
