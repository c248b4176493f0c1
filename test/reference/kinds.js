// The kinds of matrix that a page names are those that the function takes, and it refuses all others.
import { expect, test } from "vitest";
import { KINDS } from "../../apps/docs/reference/model/types.mjs";
import { hasKinds } from "../../apps/docs/reference/pages/entry.mjs";
import { outcome } from "../public-calls.js";
import { api, valueOf } from "./api.js";
import { goodValues, matrixOf, product } from "./arguments.js";

/** The types of these refuse a sparse matrix, but the calls do not. One that is mended leaves this list. */
const UNCHECKED = ["isOrthogonal", "isUnitary"];

const functions = api.entries.filter(({ module, call }) => /^camelin(\/parsers)?$/.test(module) && call);

/** Whether some call succeeds with a matrix of this kind first: alone, in a list, or in a list of lists. */
function takes(entry, kind) {
  const [first, ...rest] = entry.call.forms[0].parameters.filter(({ optional, rest }) => !optional && !rest);
  if (!first) return false;
  const others = rest.map(({ name }, k) =>
    goodValues(
      entry.call.parameters.find((other) => other.name === name),
      k + 1,
    ),
  );
  const matrix = matrixOf(kind);
  const firsts = /^(parts|rows)$/.test(first.name) ? [[matrix], [[matrix]]] : [matrix];
  return product([firsts, ...others]).some((args) => !outcome(() => valueOf(entry)(...args)).error);
}

test("the table of kinds has its rows", () => expect(functions.filter(hasKinds).length).toBeGreaterThan(60));

test.each(functions)("$name takes the kinds on its page, and no others", (entry) => {
  const listed = hasKinds(entry) ? entry.call.kinds : [];
  const unrefused = UNCHECKED.includes(entry.name) ? ["SparseMatrix", "ComplexSparseMatrix"] : [];
  expect(KINDS.filter((kind) => takes(entry, kind))).toEqual([...listed, ...unrefused]);
});
