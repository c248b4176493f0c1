// Perl's operators, loosest first. A run of operators of one level is a list, so that only brackets nest.
// The nodes are described in @camelin/parsers, src/template.ts.
{{
const chain = (kind, first, rest) => (rest.length === 0 ? first : { kind, first, rest });
const call = (name, args) => ({ kind: "call", name, args });
const ESCAPES = { n: "\n", t: "\t", r: "\r", f: "\f", a: "\x07", b: "\b", e: "\x1b" };

/** Among the items of a list, (a, b) x 3 repeats a list and not a text. */
function listItem(node) {
  const repeats = node.kind === "operations" && node.first.name === "()" && node.rest.every(([operator]) => operator === "x");
  return repeats ? { ...node, rest: node.rest.map(([, count]) => ["(x)", count]) } : node;
}
}}

// Alone, (a) x 3 repeats a text, as it does when it is assigned to a scalar.
Expression = _ items:Assignment|1.., _ "," _| _ { return items.length === 1 ? items[0] : call("()", items.map(listItem)); }

Assignment = first:Choice rest:(_ @Assigner _ @Choice)* { return chain("assignments", first, rest); }

Choice = first:Range rest:(_ Question _ @Assignment _ ":" _ @Range)* {
  const tests = [first, ...rest.map(([, test]) => test)];
  return rest.length === 0 ? first : { kind: "choice", cases: rest.map(([then], k) => [tests[k], then]), otherwise: tests.at(-1) };
}

Range = first:Either last:(_ Dots _ @Either)? { return last ? call("..", [first, last]) : first; }

Either = first:Both rest:(_ @Or _ @Both)* { return chain("logic", first, rest); }

Both = first:Equality rest:(_ @And _ @Equality)* { return chain("logic", first, rest); }

Equality = first:Relation rest:(_ @Equator _ @Relation)* { return chain("comparisons", first, rest); }

Relation = first:Sum rest:(_ @Relator _ @Sum)* { return chain("comparisons", first, rest); }

Sum = first:Product rest:(_ @Adder _ @Product)* { return chain("operations", first, rest); }

Product = first:Power rest:(_ @Multiplier _ @Power)* { return chain("operations", first, rest); }

// Prefixes bind more loosely than the ** after them: -A ** 2 is -(A ** 2).
Power
  = terms:(prefixes:(@[-+~!] _)* operand:Term { return { prefixes, operand }; })|1.., _ Raiser _| {
      return terms.length === 1 && terms[0].prefixes.length === 0 ? terms[0].operand : { kind: "powers", terms };
    }

Term = first:Primary rest:(_ @(Method / Subscript))* { return chain("methods", first, rest); }

Method = Arrow _ name:MethodName args:(_ @Arguments)? { return [name, args ?? []]; }

MethodName "a method" = $("Math::MatrixReal::multiply" !Letter) / Name

Subscript = arrow:(@Arrow _)? Bracket indices:Items "]" { return [arrow ? "->[" : "[", indices]; }

Primary
  = items:Arguments { return call("()", items); }
  / "[" items:Items "]" { return call("[]", items); }
  / "{" items:Items "}" { return call("{}", items); }
  // Without brackets, a function takes a whole sum: abs $a - $b < 1 is abs($a - $b) < 1.
  / name:$("abs" / "sqrt") !Letter _ operand:("(" _ @Assignment _ ")" / Sum) { return { kind: "powers", terms: [{ prefixes: [name], operand }] }; }
  / name:$("Math::MatrixReal::" ("multiply" / "min" / "max")) _ args:Arguments { return call(name, args); }
  / "Math::MatrixReal" (&(_ Arrow) / "" { error("expected -> and a method after the class"); }) { return call("class", []); }
  / Operand
  / Number
  / Text

Arguments = "(" @Items ")"

Items = _ items:Item|.., _ ("," / "=>") _| _ ","? _ { return items; }

Item = name:Name &(_ "=>") { return { kind: "text", parts: [name] }; } / item:Assignment { return listItem(item); }

Name = $(Letter (Letter / [0-9])*)

// The operators of each level have one name, which a syntax error gives in place of them all.
Assigner "an operator" = $(("**" / [-+*/.x]) "=")
Question "an operator" = "?"
Dots "an operator" = ".." "."?
Or "an operator" = "||"
And "an operator" = "&&"
Equator "an operator" = $("==" / "!=" / ("eq" / "ne") !Letter)
Relator "an operator" = $([<>] "="? / [lg] [te] !Letter)
Adder "an operator" = !".." @[-+.] !"="
Multiplier "an operator" = @$("*" !"*" / "/" / "x" !Letter) !"="
Raiser "an operator" = "**" !"="
Arrow "an operator" = "->"
Bracket "an operator" = "["

Operand "a value" = "□" { return { kind: "operand", index: input.slice(0, offset()).split("□").length - 1 }; }

Number "a number" = digits:(Radix / $(([0-9] [0-9_]* ("." !"." [0-9_]*)? / "." [0-9]+) ([eE] [-+]? [0-9]+)?)) {
  return { kind: "number", text: digits.replaceAll("_", "") };
}

Radix = $("0x" [0-9a-fA-F] [0-9a-fA-F_]* / "0b" [01] [01_]*) / "0" octal:$[0-7]+ ![0-9.eE] { return `0o${octal}`; }

Text "a string"
  = "'" parts:(Operand / "\\" @['\\] / [^'])* "'" { return { kind: "text", parts }; }
  / '"' parts:(Operand / "\\" @Escape / [^"])* '"' { return { kind: "text", parts }; }

Escape
  = "x" code:("{" @$[0-9a-fA-F]|1..5| "}" / $[0-9a-fA-F]|1..2|) { return String.fromCodePoint(parseInt(code, 16)); }
  / code:$[0-7]|1..3| { return String.fromCodePoint(parseInt(code, 8)); }
  / mark:[^□] { return ESCAPES[mark] ?? mark; }

Letter = [A-Za-z_]

_ "a blank" = [ \t\r\n]*
