// All that the page can ask for.
import { Matrix, RationalMatrix, SparseMatrix } from "@camelin/core";
import type { Input, Inspection, Operation, Part, Result, Task, Writing, Written } from "../protocol";
import { withControls } from "./advice";
import { type Source, readOrigins, sourceOf } from "./input/source";
import { asMatrix, roundedLatex, typeset } from "./latex";
import { det, inverse, nullSpace, rank, rref } from "./operations/elimination";
import { evaluate } from "./operations/expression";
import { cholesky, lu, qr } from "./operations/factors";
import { iterate } from "./operations/iterations";
import { solve } from "./operations/solving";
import { eig, svd } from "./operations/spectra";
import { overviewOf, reportsOf } from "./overview";
import { Script } from "./script";
import { written } from "./writing";

function convert(script: Script): void {
  script.show("A", "A", script.whole().value, "A", script.source.entry.bar);
}

const PERFORMERS: Record<Operation, (script: Script, task: Task) => void> = {
  ...{ solve, inverse, det, rank, rref, nullSpace, lu, qr, cholesky, eig, svd, iterate, convert },
  perl: evaluate,
  raku: evaluate,
};

export async function perform(task: Task): Promise<Script> {
  const script = new Script(sourceOf(task, await readOrigins(task)));
  PERFORMERS[task.operation](script, task);
  return script;
}

/** The last result, which `write` is then asked for in one format after another. */
let kept: Script | undefined;

export async function inspect(input: Input): Promise<Inspection> {
  const origins = await readOrigins(input);
  const isRead = origins.every((origin) => !("error" in origin));
  return { reports: reportsOf(origins), overview: isRead ? overviewOf(sourceOf(input, origins)) : undefined };
}

function partOf({ name, symbol, value, bar }: Script["parts"][number], prefersDecimals: boolean): Part {
  const [{ latex, note }, a] = [typeset(value, bar), asMatrix(value)];
  return {
    ...{ name, note, rounded: roundedLatex(value, prefersDecimals ? 2n : 100n) },
    latex: symbol ? `${symbol} = ${latex}` : latex,
    isSparse: a instanceof SparseMatrix,
    hasFractions: a instanceof RationalMatrix && !a.toFlat().every((cell) => cell.isInteger()),
  };
}

function isWrittenInDecimals({ entries }: Source): boolean {
  const all = [...entries.values()]
    .filter(({ value }) => value instanceof RationalMatrix)
    .map((entry) => entry.written);
  return all.every((a) => a instanceof Matrix) && all.some((a) => !a.toFlat().every(Number.isInteger));
}

export async function compute(task: Task): Promise<Result> {
  kept = undefined;
  const script = (kept = await perform(task));
  const { pictures, steps, printed, side } = script;
  const prefersDecimals = isWrittenInDecimals(script.source);
  return {
    ...{ pictures, steps, printed, side, prefersDecimals },
    notes: script.notes.map(withControls),
    parts: script.parts.map((part) => partOf(part, prefersDecimals)),
    code: script.toString(),
  };
}

/** A part of the task's result. The task is performed again only if this worker has replaced the one that did it. */
export async function write(task: Task, part: number, writing: Writing): Promise<Written> {
  const { name, value, bar } = (kept ??= await perform(task)).parts[part];
  return written(asMatrix(value), name, writing, bar);
}
