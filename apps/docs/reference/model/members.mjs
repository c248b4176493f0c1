// The constructor, properties and methods of a class, inherited ones included.
import ts from "typescript";
import { callOf } from "./call.mjs";
import { commentOf, commentOfSymbol } from "./comments.mjs";

const isPublic = (node) =>
  !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
  !node.getSourceFile().fileName.includes("node_modules") &&
  commentOf(node).tags("hidden").length === 0;

function membersOfSide(writer, type, isStatic) {
  const { checker } = writer;
  const members = new Map();
  for (const symbol of type.getProperties()) {
    const isIterator = symbol.name.startsWith("__@iterator");
    if (!symbol.declarations?.every(isPublic) || (/^(__@|#)/.test(symbol.name) && !isIterator)) continue;
    const own = checker.getTypeOfSymbol(symbol);
    const isMethod = ((own.symbol?.flags ?? 0) & ts.SymbolFlags.Method) !== 0;
    // A Raku method and its camelCase twins have one type, and are one entry.
    const key = isMethod ? own.symbol : symbol;
    if (!members.has(key)) {
      const call = isMethod ? callOf(writer, own.getCallSignatures()) : undefined;
      const comment = commentOfSymbol(symbol);
      const text = comment.text || inheritedText(symbol, checker);
      if (call?.texts.length === 0 && text) call.texts.push(text);
      members.set(key, { names: [], isStatic, call, text, types: writer.alternatives(own) });
    }
    members.get(key).names.push(isIterator ? "[Symbol.iterator]" : symbol.name);
  }
  return [...members.values()].map((member) => ({
    ...member,
    name: member.names.findLast((name) => !name.includes("-")),
  }));
}

const inheritedText = (symbol, checker) => ts.displayPartsToString(symbol.getDocumentationComment(checker));

export function membersOf(writer, symbol) {
  const { checker } = writer;
  if (ts.getCombinedModifierFlags(symbol.valueDeclaration) & ts.ModifierFlags.Abstract) return [];
  const statics = checker.getTypeOfSymbol(symbol);
  const constructors = statics
    .getConstructSignatures()
    .filter(({ declaration }) => declaration && isPublic(declaration));
  // An error is caught, and not made, and its name is that of its class.
  const isError = symbol.name.endsWith("Error");
  const members = [
    ...(constructors.length > 0 && !isError
      ? [{ name: "constructor", names: [], call: callOf(writer, constructors) }]
      : []),
    ...membersOfSide(writer, statics, true),
    ...membersOfSide(writer, checker.getDeclaredTypeOfSymbol(symbol), false).filter(
      ({ name }) => !isError || name !== "name",
    ),
  ];
  const anchorOf = ({ name, isStatic }) => {
    const isShadowed = !isStatic && members.some((other) => other.isStatic && other.name === name);
    return (isShadowed ? "instance-" : /^\d/.test(name) ? "item-" : "") + name.replace(/^\[Symbol\.|\]$/g, "");
  };
  return members.map((member) => ({ ...member, anchor: anchorOf(member) }));
}
