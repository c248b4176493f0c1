// Makes an example for each method of the ported classes that has none of its own: the call from its row of the guide, or
// the call without arguments. It is run here, to show its value.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { PORTED, SCOPES, fitted } from "./guides.mjs";

/** A value as the comment after an expression shows it. */
export const shown = (value) =>
  typeof value === "string" && value.includes("\n")
    ? value.trimEnd()
    : inspect(value, { breakLength: Infinity, compact: true });

function claim(expression, value) {
  const lines = shown(value).split("\n");
  return `${expression};${lines.length === 1 ? " " : "\n"}${lines.map((line) => `// ${line}`).join("\n")}`;
}

function callFor(owner, member, mentions) {
  const receiver = member.isStatic ? owner.name : PORTED[owner.name];
  const row = mentions.find(({ target, module, code }) => target === member && module && code.endsWith(")"));
  if (row) return { module: row.module, code: row.code.replace(/^\./, `${receiver}.`) };
  if (member.anchor === "iterator") return { module: owner.module, code: `[...${receiver}]` };
  const needsNothing = member.call.forms.some(({ parameters }) => parameters.every(({ optional }) => optional));
  if (needsNothing && member.names.length > 0) return { module: owner.module, code: `${receiver}.${member.name}()` };
  throw new Error(`${owner.name}.${member.name} needs a row in its porting guide, or an @example`);
}

function draftOf({ module, code }) {
  const [, assigned, expression] = /^(?:(\w+|\[[\w, ]+\]) = )?(.*)/.exec(code);
  const bare = expression.replace(/"[^"]*"|\(\w+(, \w+)*\) =>[^,]*/g, "");
  const used = Object.keys(SCOPES[module]).filter((name) => new RegExp(`(?<![^.]\\.|\\w)${name}\\b(?!:)`).test(bare));
  const setup = used.map((name) => `const ${name} = ${fitted(SCOPES[module][name], expression)};`);
  const receiver = used.find((name) => expression.startsWith(`${name}.`));
  return { module, setup, assigned, expression, receiver };
}

/** Shows the result, or each matrix in it, or the receiver if the call changes that and gives nothing. */
function finished({ setup, assigned, expression, receiver }, [value, after]) {
  const isMatrix = (part) => shown(part).includes("\n");
  if (value === undefined) return [...setup, `${expression};`, claim(receiver, after)];
  if (!Array.isArray(value) || !value.some(isMatrix)) return [...setup, claim(expression, value)];
  const names = assigned?.match(/\w+/g) ?? value.map((_, k) => `parts[${k}]`);
  return [...setup, `const ${assigned ?? "parts"} = ${expression};`, ...names.map((name, k) => claim(name, value[k]))];
}

/** @param libraries The exports of each facade, by module. */
export async function addPortedExamples(api, mentions, libraries) {
  const wanting = api.entries
    .filter(({ name, folder }) => folder === "classes" && name in PORTED)
    .flatMap((owner) =>
      owner.members.filter(({ call }) => call?.examples.length === 0).map((member) => [owner, member]),
    );
  const drafts = wanting.map(([owner, member]) => draftOf(callFor(owner, member, mentions)));
  const functions = drafts.map(
    ({ module, setup, expression, receiver }) =>
      `({ ${api.exports.get(module).join(", ")} }) => { ${setup.join(" ")} return [${expression}, ${receiver}]; }`,
  );
  const file = new URL(`../generated/examples-${process.pid}.mjs`, import.meta.url);
  mkdirSync(new URL(".", file), { recursive: true });
  writeFileSync(file, `export default [\n${functions.join(",\n")}\n];\n`);
  const { default: runs } = await import(file.href).finally(() => rmSync(fileURLToPath(file)));
  wanting.forEach(([, member], k) => {
    member.home = drafts[k].module;
    member.call.examples.push(finished(drafts[k], runs[k](libraries[drafts[k].module])).join("\n"));
  });
}
