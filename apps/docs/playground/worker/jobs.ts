// All that the page can ask for.
import { SparseMatrix } from "@camelin/core";
import { encodeMatrix, formatMatrix } from "@camelin/parsers";
import { isBinary } from "@camelin/parsers/internal";
import {
  type Input,
  LONGEST_SHOWN,
  type Operation,
  type Overview,
  type Result,
  type Target,
  type Task,
  type Written,
} from "../protocol";
import { det, inverse, nullSpace, rank, rref } from "./elimination";
import { evaluate } from "./expression";
import { cholesky, lu, qr } from "./factors";
import { iterate } from "./iterations";
import { asMatrix, typeset } from "./latex";
import { overviewOf } from "./overview";
import { Script } from "./script";
import { solve } from "./solving";
import { openSource } from "./source";
import { eig, svd } from "./spectra";

function convert(script: Script): void {
  script.show("A", "A", script.matrix().value);
}

const PERFORMERS: Record<Operation, (script: Script, task: Task) => void> = {
  ...{ solve, inverse, det, rank, rref, nullSpace, lu, qr, cholesky, eig, svd, iterate, convert },
  perl: evaluate,
  raku: evaluate,
};

export async function perform(task: Task): Promise<Script> {
  const script = new Script(await openSource(task));
  PERFORMERS[task.operation](script, task);
  return script;
}

/** The last result, which `write` is then asked for in one format after another. */
let kept: Script | undefined;

export async function inspect(input: Input): Promise<Overview> {
  return overviewOf(await openSource(input));
}

export async function compute(task: Task): Promise<Result> {
  kept = undefined;
  const script = (kept = await perform(task));
  const { notes, pictures, steps, printed, side } = script;
  const parts = script.parts.map(({ name, symbol, value }) => {
    const { latex, note } = typeset(value);
    return { name, note, isSparse: value instanceof SparseMatrix, latex: symbol ? `${symbol} = ${latex}` : latex };
  });
  return {
    notes,
    parts,
    pictures,
    steps,
    printed,
    side,
    code: parts.length > 0 || printed !== undefined ? script.toString() : "",
  };
}

/** A part of the task's result. The task is performed again only if this worker has replaced the one that did it. */
export async function write(task: Task, part: number, target: Target): Promise<Written> {
  const { name, value } = (kept ??= await perform(task)).parts[part];
  const matrix = asMatrix(value);
  if (isBinary(target))
    return { blob: new Blob([encodeMatrix(matrix, target, target === "npy" ? {} : { name }) as BlobPart]) };
  const text = formatMatrix(matrix, target);
  return { blob: new Blob([text]), text: text.length <= LONGEST_SHOWN ? text : undefined };
}
