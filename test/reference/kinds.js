// The kinds of matrix that a page names are those that the function takes, and it refuses all others.
import { expect, test } from "vitest";
import { KINDS } from "../../apps/docs/reference/model/types.mjs";
import { hasKinds } from "../../apps/docs/reference/pages/entry.mjs";
import { outcome } from "../public-calls.js";
import { api, valueOf } from "./api.js";
import { callsOn } from "./arguments.js";

const functions = api.entries.filter(({ module, call }) => /^camelin(\/parsers)?$/.test(module) && call);

function takes(entry, kind) {
  const outcomes = callsOn(entry, kind).map((args) => outcome(() => valueOf(entry)(...args)));
  if (outcomes.some(({ error }) => !error)) return true;
  if (hasKinds(entry))
    expect(
      outcomes.map(({ error }) => error.name),
      kind,
    ).toContain("ArgumentError");
  return false;
}

test("the table of kinds has its rows", () => expect(functions.filter(hasKinds).length).toBeGreaterThan(60));

test.each(functions)("$name takes the kinds on its page, and no others", (entry) => {
  const listed = hasKinds(entry) ? entry.call.kinds : [];
  expect(KINDS.filter((kind) => takes(entry, kind))).toEqual(listed);
});
