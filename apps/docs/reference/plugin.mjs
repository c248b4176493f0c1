// A TypeDoc plugin. TypeDoc lists the modules and lays out the pages; this groups them by task, and writes the text of each.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as matrixreal from "@camelin/matrixreal-api";
import * as raku from "@camelin/raku-api";
import * as vectorreal from "@camelin/vectorreal";
import { Comment, CommentTag, Converter, PageEvent, ReflectionKind } from "typedoc";
import { withGuides } from "./guides/index.mjs";
import { readApi } from "./model/entries.mjs";
import { pageOf } from "./pages/entry.mjs";
import { guideLinks, kindsTable, searchNames } from "./pages/site-data.mjs";
import { taskOf } from "./tasks.mjs";

const LIBRARIES = { "camelin/matrixreal": matrixreal, "camelin/vectorreal": vectorreal, "camelin/raku": raku };

/** Gives an export its task, and the first sentence of its comment for the module's list. */
function describe({ entries }, context, member) {
  const target = member.kindOf(ReflectionKind.Reference) ? member.getTargetReflectionDeep() : member;
  // A function and a type that share a name share a symbol too.
  const entry = entries.find(
    ({ symbol, folder }) =>
      symbol === context.getSymbolFromReflection(target) &&
      (folder === "type-aliases") === target.kindOf(ReflectionKind.TypeAlias),
  );
  const [summary] = (entry.call?.texts[0] ?? entry.text).replace(/\s+/g, " ").split(/(?<=[^.]\.) (?=[A-Z`])/);
  const parts = summary.split(/(``.*?``|`.*?`)/).map((text, k) => ({ kind: k % 2 ? "code" : "text", text }));
  member.comment = new Comment(parts, [new CommentTag("@category", [{ kind: "text", text: taskOf(entry) }])]);
}

export function load(app) {
  let api;
  app.converter.on(
    Converter.EVENT_RESOLVE_BEGIN,
    (context) => {
      api = readApi(context.programs[0]);
      for (const member of context.project.children.flatMap(({ children }) => children)) describe(api, context, member);
    },
    -1000,
  );
  app.renderer.preRenderAsyncJobs.push(async () => void (api = await withGuides(api, LIBRARIES)));
  app.renderer.on(PageEvent.END, (page) => {
    if (page.model.kindOf(ReflectionKind.Project | ReflectionKind.Module)) return;
    const entry = api.entries.find(({ url }) => `${url}.md` === `/api/${page.url}`);
    if (!entry) throw new Error(`TypeDoc made the page ${page.url}, for which there is no entry`);
    page.contents = pageOf(api, entry);
  });
  app.renderer.postRenderAsyncJobs.push(async ({ outputDirectory }) => {
    const write = (name, text) => writeFileSync(join(outputDirectory, name), text);
    write("kinds.txt", kindsTable(api));
    write("guide-links.json", JSON.stringify(guideLinks(api)));
    write("search-names.json", JSON.stringify(searchNames(api)));
  });
}
