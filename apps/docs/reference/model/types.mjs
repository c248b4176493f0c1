// Writes a type as a user meets it. A type parameter or a conditional type gives way to what it can stand for, and a
// name that is not exported to what it means.
import ts from "typescript";

const { TypeFlags, ObjectFlags, SymbolFlags } = ts;
const [MOST_WORDS, MOST_TYPES] = [16, 4];
export const KINDS = ["Matrix", "RationalMatrix", "ComplexMatrix", "SparseMatrix", "ComplexSparseMatrix"];
const CELLS = [/^(ArrayLike<)?number\b/, /^(ArrayLike<)?Rational(Like)?\b/, /^(ArrayLike<)?Complex(Like)?\b/];

export const unique = (list) => [...new Set(list)];
export const isOptional = ({ flags }) => (flags & SymbolFlags.Optional) !== 0;
export const isClass = ({ symbol }) => ((symbol?.flags ?? 0) & SymbolFlags.Class) !== 0;
const listOf = (names) => (names.length > 1 ? `(${names.join(" | ")})[]` : `${names[0]}[]`);
const isOurs = (symbol) => !symbol?.declarations?.[0].getSourceFile().fileName.includes("node_modules");

/** A union of words, of a few plain types, or of a few forms of matrix says more than its name does. */
function isSpelledOut(types) {
  if (types.every((type) => type.isLiteral())) return types.length <= MOST_WORDS;
  const isPlain = (type) => isClass(type) || !(type.flags & (TypeFlags.Object | TypeFlags.Intersection));
  return types.length <= MOST_TYPES && (types.every(isPlain) || types.some(({ symbol }) => symbol?.name === "Matrix"));
}

/** Matrices are listed first, then scalars, and then lists, each from floats to complex numbers. */
function place(name) {
  if (KINDS.includes(name)) return KINDS.indexOf(name) - KINDS.length;
  if (/^(undefined|null|void)$/.test(name)) return Infinity;
  const cell = CELLS.findIndex((pattern) => pattern.test(name));
  return (cell < 0 ? CELLS.length : cell) + (/(\[\]|>)$/.test(name) ? CELLS.length + 1 : 0);
}

export class TypeWriter {
  /** @param {ts.Symbol[]} exported */
  constructor(checker, exported) {
    this.checker = checker;
    this.exported = new Set(exported);
    this.classes = exported
      .filter(({ flags }) => flags & SymbolFlags.Class)
      .map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));
    /** The unions that are shown by name, the widest first. */
    this.namedUnions = exported
      .filter(({ flags }) => flags & SymbolFlags.TypeAlias)
      .map((symbol) => ({ symbol, types: checker.getDeclaredTypeOfSymbol(symbol).types }))
      .filter(({ symbol, types }) => checker.getDeclaredTypeOfSymbol(symbol).isUnion() && !isSpelledOut(types))
      .sort((a, b) => b.types.length - a.types.length);
  }

  /** The types, none of them a union or generic, of which a value of this type has one. */
  alternatives(type) {
    const isGeneric = ({ flags }) => flags & TypeFlags.Instantiable;
    if (type.isUnion()) return unique(type.types.flatMap((part) => this.alternatives(part)));
    if (type.isIntersection() && type.types.some(isGeneric)) {
      const known = type.types.find((part) => part.symbol?.name && part.getProperties().length > 0 && !isGeneric(part));
      if (known) return [known];
      return this.alternatives(type.types.find(isGeneric)).filter(({ flags }) => !(flags & TypeFlags.Null));
    }
    if (!isGeneric(type)) return [type];
    const bound = this.checker.getBaseConstraintOfType(type);
    const meant = bound && !(bound.flags & TypeFlags.Unknown) ? bound : type.getDefault();
    return meant && meant !== type ? this.alternatives(meant) : [this.checker.getUnknownType()];
  }

  /** The alternatives without `undefined`, for something that may be left out. */
  given(type) {
    return this.alternatives(type).filter(({ flags }) => !(flags & TypeFlags.Undefined));
  }

  /** Whether a type is a plain object of ours, whose properties are worth listing. */
  isRecord(type) {
    if (type.isIntersection()) return type.types.every((part) => this.isRecord(part));
    if (!(type.flags & TypeFlags.Object) || isClass(type) || type.getCallSignatures().length > 0) return false;
    if (type.getNumberIndexType() || type.getProperties().length === 0) return false;
    return (type.objectFlags & ObjectFlags.Mapped) !== 0 || isOurs(type.symbol);
  }

  /** The names of some alternatives. `own` is an alias that is being defined, and so is not used. */
  names(types, own) {
    const [left, covered, names] = [new Set(types), new Set(), []];
    for (const union of this.namedUnions) {
      const parts = union.types.filter(({ flags }) => !(flags & TypeFlags.Undefined));
      if (union.symbol === own || !parts.every((part) => left.has(part))) continue;
      if (parts.every((part) => covered.has(part))) continue;
      names.push(union.symbol.name);
      parts.forEach((part) => covered.add(part));
    }
    const rest = types.filter((type) => !covered.has(type));
    // Lists that may mix kinds of matrix have an overload for each mix, and read as one list.
    const mixes = rest.filter((type) => this.isOpenList(type) && /Matrix\b/.test(this.name(type)));
    if (mixes.length > 1) names.push(listOf(this.names(unique(mixes.flatMap((type) => this.itemsOf(type))))));
    names.push(
      ...rest.filter((type) => mixes.length < 2 || !mixes.includes(type)).flatMap((type) => this.split(type, own)),
    );
    const isBoolean = names.includes("true") && names.includes("false");
    return unique(names.map((name) => (isBoolean && /^(true|false)$/.test(name) ? "boolean" : name)))
      .filter((name) => name !== "never" && !(/^\d/.test(name) && names.includes("number")))
      .sort((a, b) => place(a) - place(b));
  }

  isOpenList(type) {
    return this.checker.isArrayType(type) || (this.checker.isTupleType(type) && type.target.hasRestElement);
  }

  itemsOf(list) {
    return this.checker.getTypeArguments(list).flatMap((item) => this.alternatives(item));
  }

  /** A list of some generic cell is a list of one or a list of another, and never of both. */
  split(type, own) {
    const isList = this.checker.isArrayType(type) || type.symbol?.name === "ArrayLike";
    const [item] = isList ? this.checker.getTypeArguments(type) : [];
    if (!(item?.flags & TypeFlags.Instantiable)) return [this.name(type, own)];
    const cells = this.names(this.alternatives(item));
    return cells.map((cell) => (this.checker.isArrayType(type) ? listOf([cell]) : `ArrayLike<${cell}>`));
  }

  text(type, optional) {
    return this.names(optional ? this.given(type) : this.alternatives(type)).join(" | ");
  }

  name(type, own) {
    const { checker } = this;
    const { aliasSymbol, symbol } = type;
    const isNamed = aliasSymbol !== own && this.exported.has(aliasSymbol);
    if (isNamed && (!type.aliasTypeArguments || this.isRecord(type))) return aliasSymbol.name;
    if (type.isIntersection()) return unique(type.types.map((part) => this.name(part))).join(" & ");
    if (!(type.flags & TypeFlags.Object)) return checker.typeToString(type);
    if (symbol !== own && this.exported.has(symbol) && !type.getCallSignatures().length) return symbol.name;
    if (isClass(type)) return this.heirOf(symbol).symbol.name;
    if (checker.isTupleType(type)) return this.tuple(type);
    if (checker.isArrayType(type)) return listOf(this.names(this.itemsOf(type)));
    if (!isOurs(symbol) && !(type.objectFlags & ObjectFlags.Mapped)) {
      const count = /Map$/.test(symbol.name) ? 2 : /Like$|^Itera|^Promise/.test(symbol.name) ? 1 : 0;
      const parts = count > 0 ? checker.getTypeArguments(type).slice(0, count) : [];
      return symbol.name + (count > 0 ? `<${parts.map((part) => this.text(part)).join(", ")}>` : "");
    }
    const [call, construct] = [type.getCallSignatures()[0], type.getConstructSignatures()[0]];
    return call ? this.arrow(call) : construct ? `new ${this.arrow(construct)}` : this.literal(type);
  }

  /** A class that is not exported is only met as the exported one that extends it. */
  heirOf(symbol) {
    const descends = (type) =>
      type.symbol === symbol || ((type.target ?? type).getBaseTypes() ?? []).some((base) => descends(base));
    const heir = this.classes.find(descends);
    if (!heir) throw new Error(`the class ${symbol.name} is in the public API, but is not exported`);
    return heir;
  }

  tuple(type) {
    const { elementFlags, labeledElementDeclarations: labels } = type.target;
    const parts = this.checker.getTypeArguments(type).map((part, k) => {
      const [optional, rest] = [elementFlags[k] & ts.ElementFlags.Optional, elementFlags[k] & ts.ElementFlags.Variable];
      const label = labels?.[k] ? `${labels[k].name.getText()}${optional ? "?" : ""}: ` : "";
      return rest ? `...(${this.text(part)})[]` : label + this.text(part, optional);
    });
    return `[${parts.join(", ")}]`;
  }

  arrow(signature) {
    const parameters = signature.parameters.map(
      (symbol) => `${symbol.name}: ${this.text(this.checker.getTypeOfSymbol(symbol), true)}`,
    );
    return `(${parameters.join(", ")}) => ${this.text(signature.getReturnType())}`;
  }

  literal(type) {
    const { checker } = this;
    const keys = checker
      .getIndexInfosOfType(type)
      .map((index) => `[key: ${this.text(index.keyType)}]: ${this.text(index.type)}`);
    const properties = type.getProperties().map((symbol) => {
      const optional = isOptional(symbol);
      return `${symbol.name}${optional ? "?" : ""}: ${this.text(checker.getTypeOfSymbol(symbol), optional)}`;
    });
    return `{ ${[...keys, ...properties].join(", ")} }`;
  }
}
