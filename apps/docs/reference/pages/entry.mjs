// The page of a function, a class, a constant or a type.
import { readFileSync } from "node:fs";
import { PORTED } from "../guides/guides.mjs";
import { ERRORS, byClass } from "../model/errors.mjs";
import { unique } from "../model/types.mjs";
import { SUBJECTS } from "../tasks.mjs";
import * as parts from "./call.mjs";
import { Linker } from "./linker.mjs";
import { blocks, code, fenced, link, sentences, series } from "./markdown.mjs";

const section = (title, ...content) => (blocks(content) ? [`## ${title}`, content] : []);
const titleOf = (page) => /^# (.*)/m.exec(readFileSync(new URL(`../../${page}.md`, import.meta.url), "utf8"))[1];
const slugOf = (heading) => heading.toLowerCase().replace(/\W+/g, "-");

/** The functions that have a row in the table of kinds. */
export const hasKinds = ({ module, call }) => /^camelin(\/parsers)?$/.test(module) && call?.kinds.length > 0;

/** Every error of a page. On that of a class, those of all its methods. */
export function errorsOf({ call, causes = [], members }) {
  if (call) return byClass([...call.causes, ...call.implied]);
  const methods = members.filter((member) => member.call);
  const pointers = Object.keys(ERRORS).flatMap((name) => {
    const own = methods.filter((method) => method.call.causes.some((cause) => cause.name === name));
    return own.length > 0 ? [{ name, when: `See ${series(unique(own.map((method) => code(method.name))))}.` }] : [];
  });
  return byClass([...causes, ...methods.flatMap((method) => method.call.implied), ...pointers]);
}

function manualLine({ name, file }) {
  const pages = unique(SUBJECTS.filter(([, pattern]) => pattern.test(file)).map(([page]) => page));
  if (pages.length === 0) throw new Error(`${name} has no page in the manual: add its file to reference/tasks.mjs`);
  return `In the manual: ${pages.map((page) => link(titleOf(page), `/${page}`)).join("; ")}.`;
}

function guideLine({ mentions }, target) {
  const own = mentions.filter((mention) => mention.target === target);
  if (own.length === 0) return "";
  const [{ page, language, original }] = own;
  const headings = unique(own.map(({ heading }) => heading)).map((heading) =>
    link(heading, `/${page}#${slugOf(heading)}`),
  );
  return sentences(original && `In ${language}: ${code(original)}.`, `In the porting guide: ${headings.join("; ")}.`);
}

function calleeOf(entry, { name, isStatic }) {
  if (name === "constructor") return `new ${entry.name}`;
  const variable =
    PORTED[entry.name] ?? (entry.name.endsWith("Matrix") ? "a" : entry.name.replace(/.*(?=[A-Z])/, "").toLowerCase());
  return (
    (isStatic ? entry.name : variable) + (/^\d/.test(name) ? `[${name}]` : name.startsWith("[") ? name : `.${name}`)
  );
}

function memberEntry(outer, member) {
  const { entry, api } = outer;
  const { name, names, call, isStatic } = member;
  const callee = calleeOf(entry, member);
  const title = isStatic || /^(\d|constructor)/.test(name) ? callee : name;
  const heading = `### ${title.replace(/[_[\]]/g, "\\$&")} {#${member.anchor}}`;
  const others = names.filter((other) => other !== name).map(code);
  const also = others.length > 0 && `It is also named ${series(others)}.`;
  if (!call)
    return [heading, `${code(callee)}: ${outer.types(member.types)}`, outer.text(member.text), guideLine(api, member)];
  const linker = outer.within(call);
  const where = `${entry.name}.${name}`;
  return [
    heading,
    fenced(parts.callLines(callee, call).join("\n")),
    call.texts.map((text) => linker.text(text)),
    also,
    parts.parameters(linker, call, where),
    parts.options(linker, call.options, where),
    name !== "constructor" && parts.result(linker, call),
    parts.errors(linker, byClass(call.causes)),
    parts.examples(linker, call, member.home ?? entry.module),
    guideLine(api, member),
  ];
}

function functionPage(outer) {
  const { entry, api } = outer;
  const { call, name } = entry;
  const linker = outer.within(call);
  return [
    fenced(parts.callLines(name, call).join("\n")),
    call.texts.map((text) => linker.text(text)),
    sentences(manualLine(entry), guideLine(api, entry)),
    section("Example", parts.examples(linker, call, entry.module)),
    section("Kinds", hasKinds(entry) && parts.kinds(linker, call)),
    section("Parameters", parts.parameters(linker, call, name)),
    section("Options", parts.options(linker, call.options, name)),
    section("Result", parts.result(linker, call)),
    section("Errors", parts.errors(linker, errorsOf(entry)) || "It throws none."),
    section(
      "Variants",
      entry.members.map((member) => memberEntry(outer, member)),
    ),
  ];
}

function classPage(linker) {
  const { entry } = linker;
  const byName = entry.members.toSorted((a, b) => a.name.localeCompare(b.name, "en"));
  const groups = Object.entries({
    Constructors: byName.filter(({ name }) => name === "constructor"),
    "Static methods": byName.filter(({ call, isStatic }) => call && isStatic),
    Properties: byName.filter(({ call }) => !call),
    Methods: byName.filter(({ call, isStatic, name }) => call && !isStatic && name !== "constructor"),
  });
  const index = groups
    .filter(([, members]) => members.length > 2)
    .map(
      ([title, members]) =>
        `**${title}:** ${members.map(({ name, anchor }) => link(code(name), `#${anchor}`)).join(", ")}`,
    );
  return [
    linker.text(entry.text),
    manualLine(entry),
    index,
    section("Errors", parts.errors(linker, errorsOf(entry))),
    groups.map(([title, members]) =>
      section(
        title,
        members.map((member) => memberEntry(linker, member)),
      ),
    ),
  ];
}

function typePage(linker) {
  const { entry, api } = linker;
  const signatures = entry.types.flatMap((type) => type.getCallSignatures());
  const isListed = entry.fields.length > 0 || (entry.folder === "interfaces" && signatures.length > 0);
  const names = isListed ? [] : api.writer.names(entry.types, entry.symbol);
  return [
    linker.text(entry.text),
    entry.folder === "variables" && manualLine(entry),
    guideLine(api, entry),
    names.length > 0 && !names.join().includes("unknown") && `Its type is ${linker.names(names)}.`,
    isListed && parts.fields(linker, entry.fields.length > 0 ? entry.fields : [{ name: "f", signatures }]),
  ];
}

export function pageOf(api, entry) {
  const body = { functions: functionPage, classes: classPage }[entry.folder] ?? typePage;
  return `${blocks(`# ${entry.name.replaceAll("_", "\\_")}`, body(new Linker(api, entry)))}\n`;
}
