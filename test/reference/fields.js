// The fields and the defaults on a page are those of the function, on each kind that it takes.
import { describe, expect, test } from "vitest";
import { hasKinds } from "../../apps/docs/reference/pages/entry.mjs";
import { outcome, shown } from "../public-calls.js";
import { api, valueOf } from "./api.js";
import { callsOn } from "./arguments.js";

const functions = api.entries.filter(hasKinds);
const goodCall = (entry, kind) => callsOn(entry, kind).find((args) => !outcome(() => valueOf(entry)(...args)).error);

/** What an option's page gives as its default, if that is a literal. */
const literalOf = ({ initial }) => /^`(true|false|[\d.e-]+|".*")`$/.exec(initial)?.[1];

describe("the pages agree with the calls", () => {
  test.each(functions.filter(({ call }) => call.result.fields.length > 0))("$name gives its fields", (entry) => {
    const [{ switches }] = entry.call.forms.slice(-1);
    const results = entry.call.kinds.flatMap((kind) => {
      const args = goodCall(entry, kind);
      const more = [
        switches === "statistics: true" && { statistics: true },
        entry.name === "schur" && { first: () => true },
      ];
      return [[], ...more.filter(Boolean).map((options) => [options])].flatMap((rest) => {
        const { value } = outcome(() => valueOf(entry)(...args, ...rest));
        return value?.[Symbol.iterator] ? [...value] : (value ?? []);
      });
    });
    const listed = entry.call.result.fields.map(({ name }) => name);
    const sure = entry.call.result.fields.filter(({ optional }) => !optional).map(({ name }) => name);
    expect(sure.filter((name) => !results.some((result) => name in result))).toEqual([]);
    expect(results.flatMap(Object.keys).filter((name) => !listed.includes(name))).toEqual([]);
  });

  test.each(functions.filter(({ call }) => call.options.some(literalOf)))("$name has its defaults", (entry) => {
    const args = goodCall(entry, entry.call.kinds[0]);
    const defaults = entry.call.options.filter(literalOf).map((option) => [option.name, JSON.parse(literalOf(option))]);
    expect(shown(valueOf(entry)(...args, Object.fromEntries(defaults)))).toBe(shown(valueOf(entry)(...args)));
  });
});
