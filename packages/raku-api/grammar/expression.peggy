// Raku's operators, loosest first. A run of operators of one level is a list, so that only brackets nest.
// The nodes are described in @camelin/parsers, src/template.ts.
{{
const chain = (kind, first, rest) => (rest.length === 0 ? first : { kind, first, rest });
const prefixed = (operator, operand) => ({ kind: "powers", terms: [{ prefixes: [operator], operand }] });
const ESCAPES = { n: "\n", t: "\t", r: "\r" };
}}

Expression = _ @Comparison _

Comparison = first:Range rest:(_ @Comparator _ @Range)* { return chain("comparisons", first, rest); }

Comparator = $("==" / "!=" / "~~" / [<>] "="? / ("eq" / "ne") !Letter / "(cont)" / "(elem)" / [∋∈])

Range = first:Tensor rest:(_ @".." _ @(Tensor / Whatever))|..1| { return chain("operations", first, rest); }

Whatever = "*" { return { kind: "number", text: "Inf" }; }

Tensor = first:Sum rest:(_ @("⊗" / "X*") _ @Sum)* { return chain("operations", first, rest); }

// As the original runs, the dot product is on the level of the sum.
Sum
  = first:Product rest:(_ @$([-+−⋅] / "dot" !Letter) _ @Product)* {
      if (/[-+−].*(⋅|dot)/.test(rest.map(([operator]) => operator).join())) {
        options.warn(`raku: as in Raku, a + b ⋅ c means (a + b) ⋅ c; brackets would make "${text()}" clear`);
      }
      return chain("operations", first, rest);
    }

Product = first:Quotient rest:(_ @$("*" !"*" / [/×]) _ @Quotient)* { return chain("operations", first, rest); }

Quotient = first:Power rest:(_ @"÷" _ @Power)* { return chain("operations", first, rest); }

// Prefixes bind more loosely than the ** after them: -A ** 2 is -(A ** 2).
Power
  = terms:(prefixes:(@[-+−?!~|@%] _)* operand:Indexed { return { prefixes, operand }; })|1.., _ "**" _| {
      return terms.length === 1 && terms[0].prefixes.length === 0 ? terms[0].operand : { kind: "powers", terms };
    }

Indexed = first:Made rest:(@"[" _ @Comparison _ "]")* { return chain("operations", first, rest); }

Made = "MM" _ operand:Primary { return prefixed("MM", operand); } / Primary

Primary
  = "(" _ items:Items _ comma:","? _ ")" { return items.length === 1 && !comma ? items[0] : { kind: "list", items }; }
  / "$"? "[" _ items:Items _ ","? _ "]" { return { kind: "list", items }; }
  / [｜❘] _ operand:Comparison _ [｜❘] { return prefixed("det", operand); }
  / "‖" _ operand:Comparison _ "‖" { return prefixed("norm", operand); }
  / Operand
  / Number
  / Text

Items = Comparison|1.., _ "," _|

Operand "a value" = "□" { return { kind: "operand", index: input.slice(0, offset()).split("□").length - 1 }; }

Number "a number"
  = ("0" [xob] [0-9a-fA-F]+ / ([0-9] [0-9_]* ("." [0-9]+)? / "." [0-9]+) ([eE] [-+]? [0-9]+)? "i"? / "Inf" / "∞" / "NaN" / "True" / "False") !Letter {
      return { kind: "number", text: text() };
    }
  / "i" !Letter { return { kind: "number", text: "1i" }; }
  / "<" inner:$[-+0-9./eiInfNa\\]+ ">" { return { kind: "number", text: inner }; }

Text "a string"
  = "'" parts:(Operand / "\\" @['\\] / [^'])* "'" { return { kind: "text", parts }; }
  / '"' parts:(Operand / "\\" mark:[^□] { return ESCAPES[mark] ?? mark; } / [^"])* '"' { return { kind: "text", parts }; }

Letter = [A-Za-z_]

_ "a blank" = [ \t\r\n]*
