// Each error that a public call throws is of a class that its page lists.
import { describe, expect, onTestFinished, test } from "vitest";
import { errorsOf } from "../../apps/docs/reference/pages/entry.mjs";
import { steadyCalls } from "../public-calls.js";
import { api, libraries, valueOf } from "./api.js";
import { RECEIVERS, provoke } from "./provoke.js";

const { camelin: core } = libraries;

function subjectsOf(entry) {
  const value = valueOf(entry);
  const own = entry.call ? [{ call: entry.call, name: entry.name, invoke: (_, args) => value(...args) }] : [];
  const members = entry.members
    .filter(({ call, anchor }) => call && anchor !== "iterator")
    .map(({ call, name, isStatic }) => {
      if (name === "constructor") return { call, name, invoke: (_, args) => new value(...args) };
      const receivers = isStatic ? [value] : RECEIVERS[entry.name];
      return { call, name, receivers, invoke: (receiver, args) => receiver[name](...args) };
    });
  return [...own, ...members];
}

describe("the errors that are thrown", () => {
  steadyCalls();
  const seen = new Set();

  test.each(api.entries.filter((entry) => entry.call || entry.members.some(({ call }) => call)))(
    "$name of $module lists them all",
    async (entry) => {
      const threads = core.threads();
      onTestFinished(() => core.setThreads(threads));
      const [unlisted, neverRan] = [[], []];
      for (const { call, name, invoke, receivers = [undefined] } of subjectsOf(entry)) {
        const { thrown, succeeded } = await provoke(call, invoke, receivers, entry.module);
        const listed = errorsOf(entry).map((error) => error.name);
        for (const [error, message] of thrown) {
          seen.add(error);
          if (!listed.includes(error)) unlisted.push(`${name}: ${error}: ${message}`);
        }
        if (!succeeded) neverRan.push(name);
      }
      expect({ unlisted, neverRan }).toEqual({ unlisted: [], neverRan: [] });
    },
  );

  test("are of every class", () => {
    const classes = api.entries
      .map(({ name }) => name)
      .filter((name) => /^[A-Z].*Error$/.test(name) && name !== "CamelinError");
    expect([...seen].sort()).toEqual(classes.sort());
  });
});
