// Perl's operators, loosest first. A run of operators of one level is a list, so that only brackets nest.
// The nodes are described in @camelin/parsers, src/template.ts.
{{
const chain = (kind, first, rest) => (rest.length === 0 ? first : { kind, first, rest });
const ESCAPES = { n: "\n", t: "\t", r: "\r" };
}}

Expression = _ @Assignment _

Assignment = first:Equality rest:(_ @$(("**" / [-+*/.x]) "=") _ @Equality)* { return chain("assignments", first, rest); }

Equality = first:Relation rest:(_ @$("==" / "!=" / ("eq" / "ne") !Letter) _ @Relation)* { return chain("comparisons", first, rest); }

Relation = first:Sum rest:(_ @$([<>] "="? / [lg] [te] !Letter) _ @Sum)* { return chain("comparisons", first, rest); }

Sum = first:Product rest:(_ @[-+.] !"=" _ @Product)* { return chain("operations", first, rest); }

Product = first:Power rest:(_ @$("*" !"*" / "/" / "x" !Letter) !"=" _ @Power)* { return chain("operations", first, rest); }

// Prefixes bind more loosely than the ** after them: -A ** 2 is -(A ** 2).
Power
  = terms:(prefixes:(@[-+~!] _)* operand:Primary { return { prefixes, operand }; })|1.., _ "**" !"=" _| {
      return terms.length === 1 && terms[0].prefixes.length === 0 ? terms[0].operand : { kind: "powers", terms };
    }

Primary
  = "(" _ @Assignment _ ")"
  / "abs" _ operand:("(" _ @Assignment _ ")" / Operand / Number) { return { kind: "powers", terms: [{ prefixes: ["abs"], operand }] }; }
  / Operand
  / Number
  / Text

Operand "a value" = "□" { return { kind: "operand", index: input.slice(0, offset()).split("□").length - 1 }; }

Number "a number" = ([0-9] [0-9_]* ("." [0-9_]*)? / "." [0-9]+) ([eE] [-+]? [0-9]+)? {
  return { kind: "number", text: text().replaceAll("_", "") };
}

Text "a string"
  = "'" parts:(Operand / "\\" @['\\] / [^'])* "'" { return { kind: "text", parts }; }
  / '"' parts:(Operand / "\\" mark:[^□] { return ESCAPES[mark] ?? mark; } / [^"])* '"' { return { kind: "text", parts }; }

Letter = [A-Za-z_]

_ "a blank" = [ \t\r\n]*
