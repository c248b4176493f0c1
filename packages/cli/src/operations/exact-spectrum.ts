// What `eig --exact` writes: a table to read, or matrices for the other formats.
import { type Eigenvalue, RationalMatrix, spectrum } from "@camelin/core";
import { formatMatrix } from "@camelin/parsers";
import { alignColumns } from "@camelin/parsers/internal";
import { writeResult } from "../io/output";
import type { Terminal } from "../io/terminal";
import { columnOf } from "../matrices/kinds";
import type { LoadedMatrix } from "../matrices/load";
import { type WriteFlags, saveParts, targetOf } from "../matrices/save";

function table(found: readonly Eigenvalue[], { format }: WriteFlags): string {
  const rows = found.map(({ value, exact, algebraic, geometric }) => [
    formatMatrix(exact ? RationalMatrix.from([[exact]]) : columnOf([value]), "table", { format }).trim(),
    exact ? "rational" : value.im === 0 ? "irrational" : "complex",
    String(algebraic),
    String(geometric),
  ]);
  return alignColumns([["eigenvalue", "kind", "algebraic", "geometric"], ...rows])
    .map((row) => `${row.join("  ")}\n`)
    .join("");
}

/** `values` holds fractions if all are rational, and otherwise floats. `rational` has any that are. */
function parts(found: readonly Eigenvalue[]): Record<string, LoadedMatrix> {
  const fractions = found.flatMap(({ exact }) => exact ?? []);
  const rational = RationalMatrix.fromFlat(fractions.length, 1, fractions);
  const isMixed = fractions.length < found.length;
  return {
    values: isMixed ? columnOf(found.map(({ value }) => value)) : rational,
    algebraic: columnOf(found.map(({ algebraic }) => algebraic)),
    geometric: columnOf(found.map(({ geometric }) => geometric)),
    ...(fractions.length > 0 && { rational }),
  };
}

export function saveSpectrum(a: RationalMatrix, flags: WriteFlags, terminal: Terminal): Promise<void> {
  const found = spectrum(a);
  return targetOf(flags) === "table" && flags.part === undefined
    ? writeResult(table(found, flags), flags.output, terminal)
    : saveParts(parts(found), flags, terminal);
}
