import { ArgumentError } from "@camelin/core";
import { Source } from "./read/source";
import { type Parser, runParser } from "./read/syntax";

/** What stands for an interpolated value in the text that a tag's grammar sees. */
const OPERAND = "□";

/**
 * Parses the text of a tagged template, once for each call site. The grammar's `Expression` rule sees `□` for each
 * value, so that no value is ever parsed.
 */
export function templateParser(parser: Parser, tag: string): (strings: TemplateStringsArray, count: number) => unknown {
  const parsed = new WeakMap<TemplateStringsArray, unknown>();
  return (strings, count) => {
    if (!Array.isArray(strings) || strings.length !== count + 1) {
      throw new ArgumentError(`${tag} is a template tag: write ${tag}\`\${a} + \${b}\``);
    }
    const site: TemplateStringsArray = strings;
    if (parsed.has(site)) return parsed.get(site);
    const parts = (site as Partial<TemplateStringsArray>).raw ?? site;
    const source = new Source(parts.join(OPERAND));
    if (parts.some((part) => part.includes(OPERAND))) throw source.unexpected(0, OPERAND, "an expression");
    source.checkNesting();
    const tree = runParser(parser, source, "Expression");
    parsed.set(site, tree);
    return tree;
  };
}
