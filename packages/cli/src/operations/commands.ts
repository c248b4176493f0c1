// The subcommands that read matrices and write matrices: `convert`, `multiply`, and those in operations.ts.
import type { RationalMatrix } from "@camelin/core";
import { FORMAT_TABLE, sparseOriginOf } from "@camelin/parsers/internal";
import { Failure, UsageError } from "../io/errors";
import { displayName } from "../io/input";
import { writeResult } from "../io/output";
import type { Terminal } from "../io/terminal";
import { type LoadedMatrix, type ReadFlags, load, open } from "../matrices/load";
import { type WriteFlags, save, saveParts, targetOf } from "../matrices/save";
import { saveSpectrum } from "./exact-spectrum";
import { OPERATIONS, type OperationFlags, product } from "./operations";

export type Flags = ReadFlags & WriteFlags & OperationFlags & { readonly keepNames?: boolean };

/** The formats in which a complex matrix stays sparse at any size. */
const SPARSE_TARGETS = ["mtx", "mat", "npz"];

export async function convertCommand(path: string, flags: Flags, terminal: Terminal): Promise<void> {
  const target = targetOf(flags);
  const holdsNames = FORMAT_TABLE[target].labels;
  if (flags.keepNames && !holdsNames)
    throw new UsageError(`--keep-names needs csv, markdown or table as the output, got ${target}`);
  const file = await open(path, flags, terminal);
  const matrixOf = (name?: string): LoadedMatrix => {
    const matrix = file.matrix(name);
    return SPARSE_TARGETS.includes(target) ? (sparseOriginOf(matrix) ?? matrix) : matrix;
  };
  if (file.names.length > 1 && flags.variable === undefined && FORMAT_TABLE[target].several === "variables")
    return saveParts(Object.fromEntries(file.names.map((name) => [name, matrixOf(name)])), flags, terminal);
  if (!(flags.keepNames ?? target === "markdown")) return save(matrixOf(), flags, terminal);
  const { matrix, ...names } = file.table();
  return save(matrix, flags, terminal, names);
}

export async function operationCommand(
  name: keyof typeof OPERATIONS,
  path: string,
  flags: Flags,
  terminal: Terminal,
): Promise<void> {
  const isExactSpectrum = name === "eig" && flags.exact;
  if (isExactSpectrum && (flags.vectors ?? flags.count ?? flags.which) !== undefined)
    throw new UsageError(
      "eig --exact gives all eigenvalues and no vectors, so it takes no --vectors, --count or --which",
    );
  const rounds = name === "svd" || (name === "factor" && flags.method !== "lu" && flags.method !== "ldl");
  if (flags.exact && rounds) throw new UsageError(`${flags.method ?? name} takes roots, so it has no --exact`);
  const a = await load(path, flags, terminal);
  if (a.rows * a.columns === 0) throw new Failure(`${displayName(path)}: the matrix is empty`);
  if (isExactSpectrum) return saveSpectrum(a as RationalMatrix, flags, terminal);
  const parts = OPERATIONS[name](a, flags);
  if (name === "nullspace" && parts.nullspace.columns === 0) {
    terminal.note("the null space is only the zero vector: the columns are independent\n");
    if (!FORMAT_TABLE[targetOf(flags)].empty) return writeResult("", flags.output, terminal);
  }
  return saveParts(parts, flags, terminal);
}

/** Multiplies the files' matrices from left to right, or those that one file holds. */
export async function multiplyCommand(paths: readonly string[], flags: Flags, terminal: Terminal): Promise<void> {
  if (paths.filter((path) => path === "-").length > 1)
    throw new UsageError("only one of the files can be standard input");
  const factors: LoadedMatrix[] = [];
  for (const path of paths) {
    const file = await open(path, flags, terminal);
    // With several files, --variable is for those that need it.
    const names =
      file.names.length === 1
        ? file.names
        : paths.length === 1 && flags.variable === undefined
          ? file.names
          : [flags.variable];
    for (const name of names) factors.push(file.matrix(name));
  }
  if (factors.length < 2) throw new UsageError("multiply needs two or more matrices");
  return save(factors.reduce(product), flags, terminal);
}
