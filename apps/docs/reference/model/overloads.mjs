// Reads each overload of a function as a list of parameters, and joins those that a user writes alike.
import ts from "typescript";
import { commentOf } from "./comments.mjs";
import { KINDS, isOptional, unique } from "./types.mjs";

export const isSparse = (kind) => kind.includes("Sparse");

/** The kinds of matrix that a type admits, alone, in a list, or in a list of lists. */
function kindsIn(writer, type, depth = 2) {
  const found = writer
    .alternatives(type)
    .flatMap((part) =>
      depth > 0 && writer.checker.isArrayType(part)
        ? kindsIn(writer, part.getNumberIndexType(), depth - 1)
        : [part.symbol?.name],
    );
  return KINDS.filter((kind) => found.includes(kind));
}

/** The lists of parameters that a rest parameter stands for: one for each tuple in its type. */
function spread(writer, name, type) {
  const { checker } = writer;
  const parts = writer.alternatives(type);
  const isLabelled = (part) => checker.isTupleType(part) && part.target.labeledElementDeclarations?.[0];
  if (!parts.some(isLabelled)) {
    const types = parts.flatMap((part) => writer.alternatives(part.getNumberIndexType()));
    return [[{ name, rest: true, types }]];
  }
  // Perl's flat list of names and values is only a second way to write the options.
  return parts
    .filter((part) => isLabelled(part) && !part.target.hasRestElement)
    .map((tuple) =>
      checker.getTypeArguments(tuple).map((part, k) => ({
        name: tuple.target.labeledElementDeclarations[k].name.getText(),
        optional: (tuple.target.elementFlags[k] & ts.ElementFlags.Optional) !== 0,
        types: writer.given(part),
      })),
    );
}

/** The switches that an overload demands, such as `vectors: false`. */
function switchesOf({ checker }, { name, optional, types }) {
  if (name !== "options" || optional) return [];
  return types[0].getProperties().flatMap((symbol) => {
    const type = checker.getTypeOfSymbol(symbol);
    const isSwitch = !isOptional(symbol) && type.flags & ts.TypeFlags.BooleanLiteral;
    return isSwitch ? [`${symbol.name}: ${checker.typeToString(type)}`] : [];
  });
}

function overloadsOfSignature(writer, signature) {
  const { checker } = writer;
  const { declaration } = signature;
  const implementation = declaration?.symbol?.declarations.find((node) => node.body);
  let lists = [[]];
  for (const symbol of signature.parameters) {
    const [{ name, valueDeclaration: node }, type] = [symbol, checker.getTypeOfSymbol(symbol)];
    const initializer = implementation?.parameters.find((other) => other.name.getText() === name)?.initializer;
    const optional = Boolean(node.questionToken ?? node.initializer);
    const tails = node.dotDotDotToken
      ? spread(writer, name, type)
      : [[{ name, type, optional, initial: initializer?.getText(), types: writer.given(type) }]];
    lists = lists.flatMap((head) => tails.map((tail) => [...head, ...tail]));
  }
  return lists.map((parameters) => ({
    parameters,
    comment: commentOf(declaration),
    result: signature.getReturnType(),
    switches: parameters.flatMap((parameter) => switchesOf(writer, parameter)).join(", "),
    kinds: parameters[0]?.type ? kindsIn(writer, parameters[0].type) : [],
  }));
}

/** The main overload comes first: the one with the example, unless it demands a switch. */
export function overloadsOf(writer, signatures) {
  const overloads = signatures.flatMap((signature) => overloadsOfSignature(writer, signature));
  const example = ({ comment }) => comment.tags("example").length > 0;
  const { comment, parameters } =
    overloads.find((one) => example(one) && !one.switches) ?? overloads.find(example) ?? overloads[0];
  const names = (list) => list.map(({ name }) => name).join();
  const place = (one) => (one.switches ? 1 : 0) + (names(one.parameters) === names(parameters) ? 0 : 2);
  const sorted = overloads.toSorted((a, b) => place(a) - place(b));
  return { overloads: sorted, comments: unique([comment, ...sorted.map((one) => one.comment)]) };
}

/** The distinct ways to write the call. One that only adds arguments to another joins it, and those become optional. */
export function formsOf(overloads) {
  const forms = [];
  for (const overload of overloads) {
    const { parameters, switches } = overload;
    const isAlike = (form) =>
      form.switches === switches &&
      form.parameters.every(({ name }, k) => name === (parameters[k]?.name ?? name)) &&
      (form.parameters.length === 0) === (parameters.length === 0);
    const form = forms.find(isAlike);
    if (!form) forms.push({ parameters, switches, comment: overload.comment });
    else
      form.parameters = (parameters.length > form.parameters.length ? parameters : form.parameters).map((one, k) => ({
        ...one,
        optional: [parameters[k], form.parameters[k]].some((other) => !other || other.optional),
      }));
  }
  return forms;
}
