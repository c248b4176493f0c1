// The options that a function takes and the fields that it gives, gathered over its overloads.
import ts from "typescript";
import { commentOf, commentOfSymbol } from "./comments.mjs";
import { isSparse } from "./overloads.mjs";
import { isOptional, unique } from "./types.mjs";

/** The properties of some object types, by name. */
export function propertiesOf(writer, records) {
  const { checker } = writer;
  const symbols = records.flatMap((record) => record.getProperties());
  return unique(symbols.map(({ name }) => name)).map((name) => {
    const named = symbols.filter((symbol) => symbol.name === name);
    const declared = named.map((symbol) => checker.getTypeOfSymbol(symbol));
    const types = unique(
      named.flatMap((symbol, k) => (isOptional(symbol) ? writer.given(declared[k]) : writer.alternatives(declared[k]))),
    );
    const comments = named.map(commentOfSymbol);
    // An option that picks the type of the result has the default of its type parameter.
    const preset = declared
      .flatMap((type) => (type.isUnion() ? type.types : [type]))
      .map((type) => (type.isTypeParameter() ? type.getDefault() : undefined))
      .find((type) => type?.isStringLiteral());
    return {
      name,
      types,
      signatures: types.flatMap((type) => (named.some(isOptional) ? [] : type.getCallSignatures())),
      optional: named.some(isOptional),
      text: comments.map(({ text }) => text).find(Boolean) ?? "",
      initial: preset ? `\`"${preset.value}"\`` : comments.flatMap(({ tags }) => tags("defaultValue"))[0],
      throws: unique(
        named.flatMap(({ declarations = [] }) => declarations.flatMap((node) => commentOf(node).tags("throws"))),
      ),
    };
  });
}

/** Says when a property is there, if only some of the overloads have it. */
function conditionOf(name, overloads, recordsOf, kinds) {
  const has = (overload) => recordsOf(overload).some((record) => record.getProperty(name));
  const plain = overloads.filter(({ switches }) => !switches);
  if (!plain.some(has)) return `Only with \`${overloads.find(has).switches}\`.`;
  // An overload for dense and sparse matrices at once says nothing about either.
  const telling = plain.filter((overload) => unique(overload.kinds.map(isSparse)).length === 1);
  const lacking = kinds.filter((kind) => {
    const own = telling.filter((overload) => overload.kinds.includes(kind));
    return own.length > 0 && !own.some(has);
  });
  if (lacking.length === 0) return undefined;
  const having = kinds.filter((kind) => !lacking.includes(kind));
  if (having.every(isSparse)) return "Only for a sparse matrix.";
  if (lacking.every(isSparse)) return "Only for a dense matrix.";
  return `Not for a ${lacking.map((kind) => `\`${kind}\``).join(" or a ")}.`;
}

function gathered(writer, overloads, kinds, recordsOf) {
  return propertiesOf(writer, overloads.flatMap(recordsOf)).map((property) => ({
    ...property,
    condition: conditionOf(property.name, overloads, recordsOf, kinds),
  }));
}

/** The object types of a parameter that holds named settings, and not a value such as `{ x, y, z }`. */
export function settingsIn(writer, { name, types }) {
  const records = types.filter((type) => writer.isRecord(type));
  const hasOptional = records.some((record) => record.getProperties().some(isOptional));
  return hasOptional || /^(options|layout)$/.test(name) ? records : [];
}

export function optionsOf(writer, overloads, kinds) {
  const recordsOf = ({ parameters }) => parameters.flatMap((parameter) => settingsIn(writer, parameter));
  return gathered(writer, overloads, kinds, recordsOf);
}

/** The object types in a result, which may be promised, or come in a list. */
function recordsIn(writer, type) {
  return writer.alternatives(type).flatMap((part) => {
    if (writer.isRecord(part)) return [part];
    const isWrapper = /^(Promise|Array|IterableIterator)$/.test(part.symbol?.name);
    return isWrapper ? recordsIn(writer, writer.checker.getTypeArguments(part)[0]) : [];
  });
}

export function resultOf(writer, overloads, kinds) {
  const types = unique(overloads.flatMap(({ result }) => writer.alternatives(result)));
  const isOf = (test) => overloads.every((one) => one.parameters[0]?.type && test(one.result, one.parameters[0].type));
  const isGeneric = overloads.some(({ result }) => result.flags & ts.TypeFlags.Instantiable);
  return {
    types,
    keepsKind: kinds.length > 1 && isGeneric && isOf((result, first) => result === first),
    fields: gathered(writer, overloads, kinds, ({ result }) => recordsIn(writer, result)),
  };
}
