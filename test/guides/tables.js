// Runs the code in the porting guides' tables just as it is printed.
import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { tableRows } from "../manual-tables.js";

/** The headings of a page that have a table under them. */
export function headingsWithTables(page) {
  const sections = readFileSync(`apps/docs/${page}.md`, "utf8").split("\n## ").slice(1);
  return sections.filter((section) => section.includes("\n| ")).map((section) => section.split("\n")[0]);
}

export function spansIn(cell) {
  return [...cell.matchAll(/`` ?(.*?) ?``(?!`)|`(.*?)`/g)].map(([, double, single]) => double ?? single);
}

const METHOD = /(?<=->|\.|::)[\w-]*\w(?![\w:]|->new)|^\w+(?=\()/;

/** The code in a cell. A bare name or operator stands for the code before it, with that in the place of its own. */
export function formsIn(cell) {
  let last;
  return spansIn(cell).map((span) => {
    if (last && /^([<>!]=?|[-*/]=|eq|ne|[lg][te])$/.test(span)) return last.replace(/(?<= )\S+(?= )/, span);
    if (last && /^[\w-]+$/.test(span) && METHOD.test(last)) return last.replace(METHOD, span);
    return (last = span);
  });
}

/** A function for each piece of TypeScript, which takes an object of these names. */
export async function compiled(codes, names) {
  const bodyOf = (code) =>
    code.startsWith("if (") ? `{ ${code} return true; return false; }` : `(${code.replace(/(?<=\w);/, ",")})`;
  const file = resolve(`test/generated/guide-${randomUUID()}.ts`);
  mkdirSync("test/generated", { recursive: true });
  const functions = codes.map((code) => `({ ${names.join(", ")} }) => ${bodyOf(code)}`);
  writeFileSync(file, `export default [\n${functions.join(",\n")}\n];\n`);
  return (await import(pathToFileURL(file).href).finally(() => rmSync(file))).default;
}

/** Gives each row of a table the one check whose key starts its first cell. A check is given the row's cells. */
export function checkEachRow(page, heading, checks) {
  const rows = tableRows(heading, page);
  const keysOf = ([first]) => Object.keys(checks).filter((key) => first.replace(/`` | ``|`/g, "").startsWith(key));
  test(`"${heading}" has one check for each row`, () => expect(rows.flatMap(keysOf)).toEqual(Object.keys(checks)));
  test.each(rows)(`${heading}: %s`, (...row) => {
    expect(keysOf(row)).toHaveLength(1);
    return checks[keysOf(row)[0]](row);
  });
}

/**
 * A check for a trap. The code in the first and the last column runs in fresh scopes, and `show` describes each outcome, which is
 * the value or else the name of the error.
 */
export function trap(makeScope, wrong, right, show = (value) => value) {
  return async ([written, , advised]) => {
    const outcomes = async (cell, count) => {
      const runs = await compiled(spansIn(cell).slice(0, count), Object.keys(makeScope()));
      return runs.map((run) => {
        const scope = makeScope();
        try {
          return show(run(scope), scope);
        } catch (error) {
          return error.name;
        }
      });
    };
    expect([await outcomes(written, wrong.length), await outcomes(advised)]).toEqual([wrong, right]);
  };
}
