// Babel turns `**` into `Math.pow`, which throws on a bigint. A program shows that only where it goes, and the build has
// no types, so this reads the sources and the compiled grammars.
import { readdirSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";

const OPERATORS = [ts.SyntaxKind.AsteriskAsteriskToken, ts.SyntaxKind.AsteriskAsteriskEqualsToken];

/** The powers in these files of which neither operand is known to be a number. */
function unsafePowers(files) {
  const { options } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
  const program = ts.createProgram(files, { ...options, allowJs: true });
  const checker = program.getTypeChecker();
  const isNumber = (node) =>
    checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(node)).flags & ts.TypeFlags.Number;
  const found = [];
  const visit = (node) => {
    if (
      ts.isBinaryExpression(node) &&
      OPERATORS.includes(node.operatorToken.kind) &&
      ![node.left, node.right].some(isNumber)
    )
      found.push(`${node.getSourceFile().fileName}: ${node.getText()}`);
    ts.forEachChild(node, visit);
  };
  for (const file of files) visit(program.getSourceFile(file));
  return found;
}

test("no source raises a bigint to a power", () => {
  const sources = readdirSync("packages").flatMap((name) =>
    readdirSync(`packages/${name}/src`, { recursive: true })
      .filter((path) => /\.[jt]s$/.test(path))
      .map((path) => `packages/${name}/src/${path}`),
  );
  const planted = "test/front-end/planted-powers.js";
  expect(sources).toContain("packages/parsers/src/generated/grammar.js");
  expect(unsafePowers([...sources, planted])).toEqual(
    ["10n ** 2n", "big **= big", "x ** y"].map((text) => `${planted}: ${text}`),
  );
});
