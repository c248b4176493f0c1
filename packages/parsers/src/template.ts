// The evaluator that the facades' template tags share. Each tag supplies its own grammar and operators.
import { ArgumentError, LIMITS, LimitError } from "@camelin/core";
import { describe, isForeign } from "@camelin/core/internal";
import { type Parser, runParser } from "./read/source/run-parser";
import { Source } from "./read/source/source";

/** The placeholder for an interpolated value in the text that a tag's grammar sees, so that no value is ever parsed. */
export const OPERAND = "□";

/**
 * A run of operators of equal precedence. Operations associate to the left, assignments to the right, and chained
 * comparisons must all hold. `&&` and `||` evaluate their right side only if it decides.
 */
interface Chain {
  readonly kind: "operations" | "comparisons" | "assignments" | "logic";
  readonly first: Node;
  readonly rest: readonly (readonly [operator: string, operand: Node])[];
}

/** A method call, or a subscript, whose name ends in `[`. */
type Step = readonly [name: string, args: readonly Node[]];

/** A node of the syntax tree that a tag's grammar builds. A `call` also stands for a list in any kind of brackets. */
type Node =
  | Chain
  | { readonly kind: "operand"; readonly index: number }
  | { readonly kind: "number"; readonly text: string }
  | { readonly kind: "text"; readonly parts: readonly (Node | string)[] }
  | { readonly kind: "powers"; readonly terms: readonly { prefixes: readonly string[]; operand: Node }[] }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Node[] }
  | { readonly kind: "methods"; readonly first: Node; readonly rest: readonly Step[] }
  | {
      readonly kind: "choice";
      readonly cases: readonly (readonly [test: Node, then: Node])[];
      readonly otherwise: Node;
    }
  | { readonly kind: "block"; readonly parameters: readonly string[]; readonly body: Node }
  | { readonly kind: "variable"; readonly name: string };

/** What the operators and literals of one language mean. */
export interface Semantics {
  readonly tag: string;
  readonly infix: (operator: string, left: unknown, right: unknown) => unknown;
  readonly prefix: (value: unknown, operator: string) => unknown;
  /** The name comes from the grammar's own list. */
  readonly call: (name: string, args: unknown[]) => unknown;
  /** The name is any word of the text. */
  readonly method: (receiver: unknown, name: string, args: unknown[]) => unknown;
  readonly number: (text: string) => unknown;
  readonly textOf: (value: unknown) => string;
  readonly isTrue: (value: unknown) => boolean;
}

/** A block of a tag's text, as a value. It takes and gives values as the tag holds them. */
export class Block {
  constructor(readonly run: (args: readonly unknown[]) => unknown) {}
}

function evaluate(
  tree: Node,
  values: readonly unknown[],
  semantics: Semantics,
  variables?: ReadonlyMap<string, unknown>,
): unknown {
  const { infix, prefix, call, method, number, textOf, isTrue } = semantics;
  const chain = ({ kind, first, rest }: Chain): unknown => {
    if (kind === "logic") {
      return rest.reduce(
        (left, [operator, node]) => (isTrue(left) === (operator === "&&") ? valueOf(node) : left),
        valueOf(first),
      );
    }
    const operands = [first, ...rest.map(([, node]) => node)].map(valueOf);
    if (kind === "comparisons") {
      return rest.reduce<unknown>(
        (held, [operator], k) => (isTrue(held) ? infix(operator, operands[k], operands[k + 1]) : held),
        true,
      );
    }
    if (kind === "operations")
      return rest.reduce((left, [operator], k) => infix(operator, left, operands[k + 1]), operands[0]);
    return rest.reduceRight((right, [operator], k) => infix(operator, operands[k], right), operands.at(-1));
  };
  const valueOf = (node: Node): unknown => {
    switch (node.kind) {
      case "operand":
        return values[node.index];
      case "number":
        return number(node.text);
      case "text":
        return node.parts.map((part) => (typeof part === "string" ? part : textOf(valueOf(part)))).join("");
      case "powers":
        return node.terms.reduceRight<unknown>((exponent, { prefixes, operand }, k) => {
          const base = valueOf(operand);
          return prefixes.reduceRight(prefix, k === node.terms.length - 1 ? base : infix("**", base, exponent));
        }, undefined);
      case "call":
        return call(node.name, node.args.map(valueOf));
      case "methods":
        return node.rest.reduce((value, [name, args]) => method(value, name, args.map(valueOf)), valueOf(node.first));
      case "choice":
        return valueOf(node.cases.find(([test]) => isTrue(valueOf(test)))?.[1] ?? node.otherwise);
      case "block":
        return new Block((args) =>
          evaluate(node.body, values, semantics, new Map(node.parameters.map((name, k) => [name, args[k]]))),
        );
      case "variable":
        return variables?.get(node.name);
      default:
        return chain(node);
    }
  };
  return valueOf(tree);
}

/**
 * The method that a tag's text may call on a value, which may be a subclass's override. `facade` is the facade's class or
 * its prototype, and must have a method of that name. The text may come from a stranger, so no other property is ever read:
 * not a field, an accessor or `constructor`, nor what all objects or functions inherit.
 */
export function facadeMethod(
  facade: object,
  receiver: object,
  name: string,
): ((...args: unknown[]) => unknown) | undefined {
  if (name === "constructor") return undefined;
  for (
    let at = facade;
    at !== Object.prototype && at !== Function.prototype;
    at = Object.getPrototypeOf(at) as object
  ) {
    if (typeof Object.getOwnPropertyDescriptor(at, name)?.value === "function")
      return Reflect.get(receiver, name) as (...args: unknown[]) => unknown;
  }
  return undefined;
}

/** For a list that a short text implies, such as a range. An item counts as 64 bytes of text, for the memory that it takes. */
export function checkListLength(length: number): number {
  const limit = LIMITS.textBytes / 64;
  if (!(length <= limit)) throw new LimitError(`a range or a repeated list is limited to ${limit} items`);
  return length;
}

function parseTemplate(parser: Parser, strings: TemplateStringsArray): Node {
  const parts = (strings as Partial<TemplateStringsArray>).raw ?? strings;
  const source = new Source(parts.join(OPERAND), {
    onWarning: (message) => {
      console.warn(message);
    },
  });
  if (parts.some((part) => part.includes(OPERAND))) throw source.unexpected(0, OPERAND, "an expression");
  source.checkNesting();
  return runParser(parser, source, "Expression") as Node;
}

/** The function behind a template tag. The grammar's `Expression` rule parses each call site once. */
export function templateEvaluator(
  parser: Parser,
  semantics: Semantics,
): (strings: TemplateStringsArray, values: readonly unknown[]) => unknown {
  const trees = new WeakMap<TemplateStringsArray, Node>();
  return (strings, values) => {
    if (!Array.isArray(strings) || strings.length !== values.length + 1) {
      throw new ArgumentError(`${semantics.tag} is a template tag: write ${semantics.tag}\`\${a} + \${b}\``);
    }
    const foreign = values.find(isForeign);
    if (foreign) throw new ArgumentError(`${semantics.tag} cannot take ${describe(foreign)}`);
    const tree = trees.get(strings) ?? parseTemplate(parser, strings);
    trees.set(strings, tree);
    return evaluate(tree, values, semantics);
  };
}
