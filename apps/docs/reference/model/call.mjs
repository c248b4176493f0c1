// All that the reference says of one function, method or constructor.
import { causeOf, impliedCauses } from "./errors.mjs";
import { optionsOf, resultOf, settingsIn } from "./fields.mjs";
import { formsOf, isSparse, overloadsOf } from "./overloads.mjs";
import { KINDS, unique } from "./types.mjs";

function parametersOf(writer, overloads, forms, comments) {
  const all = overloads.flatMap(({ parameters }) => parameters);
  const written = forms.flatMap(({ parameters }) => parameters);
  const longestFirst = forms.toSorted((a, b) => b.parameters.length - a.parameters.length);
  return unique(longestFirst.flatMap(({ parameters }) => parameters.map(({ name }) => name))).map((name) => {
    const named = all.filter((parameter) => parameter.name === name);
    const holdsOptions = named.some((parameter) => settingsIn(writer, parameter).length > 0);
    const types = unique(named.flatMap((parameter) => parameter.types));
    return {
      name,
      holdsOptions,
      // The index that `map` passes in the place of the options is nothing that a user writes.
      types: types.filter((type) => !holdsOptions || (name !== "options" && !writer.isRecord(type))),
      rest: named[0].rest,
      optional: !named[0].rest && written.some((parameter) => parameter.name === name && parameter.optional),
      initial: named.find(({ initial }) => initial)?.initial,
      text: comments.map(({ parameter }) => parameter(name)).find(Boolean),
    };
  });
}

function causesOf(overloads, comments, fields, kinds) {
  const ofOverloads = comments.flatMap((comment) => {
    const own = overloads.find((overload) => overload.comment === comment).kinds;
    const isSparseOnly = own.length > 0 && own.every(isSparse) && comment !== comments[0] && !kinds.every(isSparse);
    return comment.tags("throws").map((tag) => causeOf(tag, isSparseOnly ? "with a sparse matrix, " : ""));
  });
  const ofFields = fields.flatMap(({ name, throws }) =>
    throws.map((tag) => causeOf(tag, `from the result's \`${name}\`, `)),
  );
  return [...ofOverloads, ...ofFields];
}

/**
 * The types of a result that depends on the kind of the arguments admit complex cells even where no argument does.
 * Those cannot occur.
 */
function withoutComplex(writer, fields, parameters, overloads) {
  const isComplex = (type) => writer.name(type).includes("Complex");
  const isGeneric = overloads.every(({ result }) => result.aliasTypeArguments);
  if (!isGeneric || parameters.some(({ types }) => types.some(isComplex))) return fields;
  return fields.map((field) => ({ ...field, types: field.types.filter((type) => !isComplex(type)) }));
}

export function callOf(writer, signatures) {
  const { overloads, comments } = overloadsOf(writer, signatures);
  const forms = formsOf(overloads);
  const kinds = KINDS.filter((kind) => overloads.some((overload) => overload.kinds.includes(kind)));
  const parameters = parametersOf(writer, overloads, forms, comments);
  const options = optionsOf(writer, overloads, kinds);
  const result = resultOf(writer, overloads, kinds);
  // A further overload's comment is shown if it is that of another form, or has an error or an example of its own.
  const shown = comments.filter(
    (comment, k) =>
      k === 0 ||
      forms.slice(1).some((form) => form.comment === comment) ||
      comment.tags("throws").length + comment.tags("example").length > 0,
  );
  const causes = causesOf(overloads, comments, result.fields, kinds);
  return {
    isTag: parameters[0]?.types[0]?.symbol?.name === "TemplateStringsArray",
    forms,
    kinds,
    parameters,
    options,
    result: {
      ...result,
      fields: withoutComplex(writer, result.fields, parameters, overloads),
      text: comments.flatMap(({ tags }) => tags("returns"))[0],
    },
    texts: unique(shown.map(({ text }) => text).filter(Boolean)),
    examples: unique(comments.flatMap(({ tags }) => tags("example"))),
    causes,
    implied: impliedCauses(writer, [...parameters, ...options]),
  };
}
