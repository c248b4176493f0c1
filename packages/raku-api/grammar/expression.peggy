// Raku's operators, loosest first. A run of operators of one level is a list, so that only brackets nest.
// The nodes are described in @camelin/parsers, src/template.ts.
{{
const chain = (kind, first, rest) => (rest.length === 0 ? first : { kind, first, rest });
const prefixed = (operator, operand) => ({ kind: "powers", terms: [{ prefixes: [operator], operand }] });
const call = (name, args) => ({ kind: "call", name, args });
const word = (text) => ({ kind: "text", parts: [text] });
const number = (text) => ({ kind: "number", text });
const variable = (name) => ({ kind: "variable", name });
const block = (parameters, body) => ({ kind: "block", parameters, body });
const ESCAPES = { n: "\n", t: "\t", r: "\r", f: "\f", a: "\x07", b: "\b", e: "\x1b", 0: "\0" };

/** The names of the variables in a tree that no block within it binds, from left to right. */
function freeVariables(node, found = new Set()) {
  if (node.kind === "variable") found.add(node.name);
  else if (typeof node === "object") {
    const inner = node.kind === "block" ? freeVariables(node.body) : found;
    if (inner === found) Object.values(node).forEach((part) => freeVariables(part, found));
    else inner.forEach((name) => node.parameters.includes(name) || found.add(name));
  }
  return found;
}

/** Alone in square brackets, a range or a method's list gives its items. Unlike in Raku, [[1, 2]] stays a list of one row. */
function isSpread({ kind, rest, name }) {
  return kind === "methods" ? rest.at(-1)[0] !== "[" : name === "..." || rest?.[0][0] === "..";
}

/** An argument with stars in the place of values, such as * + 1, is a block that takes one value for each. */
function curried(node) {
  const stars = [...freeVariables(node)].filter((name) => name.startsWith("*"));
  return stars.length === 0 ? node : block(stars, node);
}
}}

Expression = _ tree:Choice _ {
  if (freeVariables(tree).size > 0) error("a * in the place of a value, $_ or $^a belongs in a method's argument");
  return tree;
}

Choice = first:Extreme rest:(_ Question _ @Extreme _ "!!" _ @Extreme)* {
  const tests = [first, ...rest.map(([, test]) => test)];
  return rest.length === 0 ? first : { kind: "choice", cases: rest.map(([then], k) => [tests[k], then]), otherwise: tests.at(-1) };
}

Extreme = first:Either rest:(_ @Selector _ @Either)* { return chain("operations", first, rest); }

Either = first:Both rest:(_ @Or _ @Both)* { return chain("logic", first, rest); }

Both = first:Comparison rest:(_ @And _ @Comparison)* { return chain("logic", first, rest); }

Comparison = first:Range rest:(_ @Comparator _ @Range)* { return chain("comparisons", first, rest); }

Range = first:Concatenation rest:(_ @Dots _ @(Endless / Concatenation))|..1| { return chain("operations", first, rest); }

Endless = "*" { return number("Inf"); }

Concatenation = first:Tensor rest:(_ @Tilde _ @Tensor)* { return chain("operations", first, rest); }

Tensor = first:Sum rest:(_ @Crosser _ @Sum)* { return chain("operations", first, rest); }

// As the original runs, the dot product is on the level of the sum.
Sum
  = first:Product rest:(_ @Adder _ @Product)* {
      if (/[-+−].*(⋅|dot)/.test(rest.map(([operator]) => operator).join())) {
        options.warn(`raku: as in Raku, a + b ⋅ c means (a + b) ⋅ c; brackets would make "${text()}" clear`);
      }
      return chain("operations", first, rest);
    }

Product = first:Quotient rest:(_ @Multiplier _ @Quotient)* { return chain("operations", first, rest); }

Quotient = first:Spaced rest:(_ @Obelus _ @Spaced)* { return chain("operations", first, rest); }

// A method call after a blank binds more loosely than prefixes and powers: -2 .abs is 2.
Spaced = first:Power rest:(_ @Method / Subscript)* { return chain("methods", first, rest); }

// Prefixes bind more loosely than the ** after them: -A ** 2 is -(A ** 2).
Power
  = terms:(prefixes:(@[-+−?!~|@%] _)* operand:Term { return { prefixes, operand }; })|1.., _ Raiser _| {
      return terms.length === 1 && terms[0].prefixes.length === 0 ? terms[0].operand : { kind: "powers", terms };
    }

Term = first:Made rest:(Method / Subscript)* { return chain("methods", first, rest); }

Method = Dot name:Name args:("(" @Arguments ")" / ":" &[ \t\r\n] @Arguments)? { return [name, args ?? []]; }

Subscript = Bracket _ index:Choice _ "]" { return ["[", [curried(index)]]; }

Made = "MM" _ operand:Primary { return prefixed("MM", operand); } / Primary

Primary
  = "(" _ items:Items last:(_ Ellipsis _ @Choice)? _ comma:","? _ ")" {
      if (last && items.length !== 1) error("a sequence can have only one value before its dots");
      return last ? call("...", [items[0], last]) : items.length === 1 && !comma ? items[0] : call("()", items);
    }
  / "$"? "[" _ items:Items _ comma:","? _ "]" { return call(items.length === 1 && !comma && isSpread(items[0]) ? "[|]" : "[]", items); }
  / [｜❘] _ operand:Choice _ [｜❘] { return prefixed("det", operand); }
  / "‖" _ operand:Choice _ "‖" { return prefixed("norm", operand); }
  // Without brackets, a function takes all that follows: abs $a - $b < 1 is abs($a - $b < 1).
  / name:$("abs" / "sqrt" / "min" / "max") args:("(" _ @Items _ ","? _ ")" / [ \t\r\n] _ @Choice|1.., _ "," _|) { return call(name, args); }
  / "Math::Matrix" &(_ Dot) { return call("class", []); }
  / "*" { return variable(`*${offset()}`); }
  / name:$("$_" / "$^" Name) { return variable(name); }
  / Operand
  / Number
  / Words
  / Text

Items = Choice|.., _ "," _|

Arguments = _ items:Argument|.., _ "," _| _ ","? _ { return items; }

Argument
  = name:Name _ "=>" _ value:Choice { return call("named", [word(name), value]); }
  / ":!" name:Name { return call("named", [word(name), number("False")]); }
  / ":" name:Name value:(Words / &[([] @Primary)? { return call("named", [word(name), value ?? number("True")]); }
  / Block
  / first:Choice second:(_ "=>" _ @Choice)? { return second ? call("=>", [first, second]) : curried(first); }

// Placeholders such as $^a take the arguments in the order of their names.
Block
  = "{" _ body:Choice _ "}" {
      const names = [...freeVariables(body)];
      const placeholders = names.filter((name) => name.startsWith("$^")).sort();
      return block(placeholders.length > 0 ? placeholders : ["$_"], body);
    }
  / "&" operator:("[" @$([-+−*×/÷] / "min" / "max") "]" / "min" / "max") {
      return block(["a", "b"], chain("operations", variable("a"), [[operator, variable("b")]]));
    }

Name "a name" = $(Letter (Letter / [0-9] / "-" Letter)*)

Words = "<" inner:$[^<>□]+ ">" { return call("<>", inner.trim().split(/\s+/).map(word)); }

// The operators of each level have one name, which a syntax error gives in place of them all.
Question "an operator" = "??"
Selector "an operator" = @$("min" / "max") !Letter
Comparator "an operator" = $("==" / "!=" / "~~" / [<>] "="? / ("eq" / "ne") !Letter / "(cont)" / "(elem)" / [∋∈])
Or "an operator" = "||"
And "an operator" = "&&"
Dots "an operator" = @".." !"."
Ellipsis "an operator" = "..."
Tilde "an operator" = @"~" !"~"
Crosser "an operator" = "⊗" / "X*"
Adder "an operator" = $([-+−⋅] / "dot" !Letter)
Multiplier "an operator" = $("*" !"*" / [/×])
Obelus "an operator" = "÷"
Raiser "an operator" = "**"
Dot "an operator" = "." !"."
Bracket "an operator" = "["

Operand "a value" = "□" { return { kind: "operand", index: input.slice(0, offset()).split("□").length - 1 }; }

Number "a number"
  = ("0" [xob] [0-9a-fA-F]+ / ([0-9] [0-9_]* ("." [0-9]+)? / "." [0-9]+) ([eE] [-+]? [0-9]+)? "i"? / "Inf" / "∞" / "NaN" / "True" / "False") !Letter {
      return number(text());
    }
  / "i" !Letter { return number("1i"); }

Text "a string"
  = "'" parts:(Operand / "\\" @['\\] / [^'])* "'" { return { kind: "text", parts }; }
  / '"' parts:(Operand / "\\" @Escape / [^"])* '"' { return { kind: "text", parts }; }

Escape
  = "x" code:("[" @$[0-9a-fA-F]|1..5| "]" / $[0-9a-fA-F]|1..5|) { return String.fromCodePoint(parseInt(code, 16)); }
  / mark:[^□] { return ESCAPES[mark] ?? mark; }

Letter = [A-Za-z_]

_ "a blank" = [ \t\r\n]*
