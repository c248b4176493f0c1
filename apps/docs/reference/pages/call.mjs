// The parts of a function's page, or of a method's entry.
import { withImports } from "../imports.mjs";
import { callOf } from "../model/call.mjs";
import { ERRORS } from "../model/errors.mjs";
import { KINDS, unique } from "../model/types.mjs";
import { blocks, code, fenced, link, sentences, series, table } from "./markdown.mjs";

/** Each form of the call, as a user writes it. */
export function callLines(callee, { forms, isTag }) {
  if (isTag) return [`${callee}\`expression\``];
  return forms.map(({ parameters, switches }) => {
    const written = ({ name, optional, rest }) => {
      if (name === "options" && switches) return `{ ${switches} }`;
      return rest ? `...${name}` : name + (optional ? "?" : "");
    };
    return `${callee}(${parameters.map(written).join(", ")})`;
  });
}

/** A value that would be past the edge of a phone goes below its expression. */
const narrowed = (example) =>
  example.replace(/^(.*;) (\/\/ .*)$/gm, (line, call, value) => (line.length > 36 ? `${call}\n${value}` : line));

export function examples({ api }, { examples }, home) {
  const readsFile = examples.some((example) => example.includes('"examples/'));
  return [
    ...examples.map((example) => fenced(withImports(narrowed(example), home, api.exports))),
    ...(readsFile ? ["The folder `examples` is in Camelin's repository, and not in its package."] : []),
  ];
}

export function kinds(linker, call) {
  const named = (list) => list.map((kind) => link(code(kind), linker.typeUrl(kind)));
  const refused = KINDS.filter((kind) => !call.kinds.includes(kind));
  return blocks(
    `It takes ${series(named(call.kinds))}.`,
    sentences(
      refused.length > 0 && `It refuses ${series(refused.map(code))}.`,
      `See ${link("which function takes which kind", "/kinds")}.`,
    ),
  );
}

export function parameters(linker, call, where) {
  if (call.isTag) return "";
  const rows = call.parameters
    .filter(({ types }) => types.length > 0)
    .map(({ name, types, rest, optional, initial, text }) => {
      if (optional && !initial && !text)
        throw new Error(`${where}: say in "@param ${name}" what it means to leave that out`);
      const meaning = sentences(linker.text(text), initial && `${code(initial)} by default.`);
      return [code(rest ? `...${name}` : name), linker.types(types), meaning];
    });
  return table(["Parameter", "Type", "Meaning"], rows);
}

export function options(linker, list, where) {
  const rows = list.map(({ name, types, optional, initial, text, condition }) => {
    if (!text) throw new Error(`${where}: the option ${name} needs a doc comment`);
    if (optional && !initial) throw new Error(`${where}: the option ${name} needs a @defaultValue`);
    const preset = optional ? linker.text(initial) : "It is required.";
    return [code(name), linker.types(types), preset, linker.text(sentences(text, condition))];
  });
  return table(["Option", "Type", "Default", "Meaning"], rows);
}

/** A field that is a function is shown as its call, and with the type that the call gives. */
export function fields(linker, list) {
  const rows = list.map(({ name, types, signatures, text, initial, condition }) => {
    const call = signatures.length > 0 ? callOf(linker.api.writer, signatures) : undefined;
    const meaning = linker.text(sentences(text, condition));
    return [
      code(call ? callLines(name, call)[0] : name),
      linker.types(call?.result.types ?? types),
      linker.text(initial),
      meaning,
    ];
  });
  return table(["Field", "Type", "Default", "Meaning"], rows);
}

export function result(linker, call) {
  const { writer } = linker.api;
  const { types, keepsKind, text } = call.result;
  if (call.isTag && text) return linker.text(text);
  const records = types.filter((type) => writer.isRecord(type));
  const partsOf = (type) => (type.isIntersection() && !type.aliasSymbol ? type.types : [type]);
  const named = writer.names(unique(records.flatMap(partsOf))).filter((name) => /^\w+$/.test(name));
  const others = writer.names(types.filter((type) => !records.includes(type)));
  const object = `an object${named.length > 0 ? ` (${named.map((name) => linker.names([name])).join(", ")})` : ""}`;
  const given = [
    records.length > 0 && object,
    others.length > 0 && (others[0] === "void" ? "nothing" : linker.names(others)),
  ];
  const kind = keepsKind ? `, of the same kind as ${code(call.parameters[0].name)}` : "";
  return blocks(
    sentences(`It gives ${given.filter(Boolean).join(", or ")}${kind}.`, linker.text(text)),
    fields(linker, call.result.fields),
  );
}

export function errors(linker, list) {
  const rows = list.map(({ name, when }) => [
    link(code(name), ERRORS[name]),
    when.map((one) => linker.text(one)).join("<br>"),
  ]);
  return table(["Error", "When it is thrown"], rows);
}
