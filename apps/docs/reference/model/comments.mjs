// Reads the doc comment of a declaration.
import ts from "typescript";

/** @returns {{ text: string, tags: (name: string) => string[], parameter: (name: string) => string | undefined }} */
export function commentOf(node) {
  const doc = node && ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc);
  const textOf = (part) => ts.getTextOfJSDocComment(part?.comment) ?? "";
  const named = (name) => doc?.tags?.filter(({ tagName }) => tagName.text === name) ?? [];
  return {
    text: textOf(doc),
    tags: (name) => named(name).map(textOf),
    parameter: (name) => textOf(named("param").find((tag) => tag.name.getText() === name)) || undefined,
  };
}

/** The first comment among a symbol's declarations that has a text. */
export function commentOfSymbol({ declarations = [] }) {
  const comments = declarations.map(commentOf);
  return comments.find(({ text }) => text) ?? comments[0] ?? commentOf();
}
