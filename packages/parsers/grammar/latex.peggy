// One matrix environment. A factor before it or a power after it would change its meaning, so neither is skipped.

Latex = LatexLead LatexFence* @LatexEnvironment LatexTrail

LatexEnvironment
  = columns:LatexBegin rows:LatexRows LatexEnd { return { rows, columns }; }
  / PlainOpening rows:LatexRows __ "}" { return { rows }; }

LatexRows = @LatexRow|1.., LatexBreak| LatexBreak?

PlainOpening = "\\" "p"? "matrix" Blanks "{"

LatexKind = ("array" / "tabular" / "smallmatrix" / [pbBvV]? "small"? "matrix") "*"?

LatexOpening = "\\begin" Blanks "{" LatexKind "}"

LatexText = !LatexOpening !PlainOpening ("%" Rest / "\\" . / .)

LatexMath = "$" / "\\[" / "\\]" / "\\(" / "\\)" / ("\\begin{" / "\\end{") !LatexKind [A-Za-z]+ "*"? "}"

LatexLead "a matrix environment" = ((!(LatexMath / "=") LatexText)* (LatexMath / "="))*

LatexFence "a bracket" = LatexBlank / ("\\left" / "\\right" / "\\" [Bb] "ig" "g"? [lr]?) _ ("\\" [A-Za-z]+ / "\\"? .) / [()[\]&]

LatexTrail "the end of the formula" = (LatexFence / [.,;] / "\\label{" [^}]* "}")* (LatexMath LatexText*)? !.

LatexBegin "a matrix environment"
  = "\\begin" Blanks "{" ("array" / "tabular") "}" __ ("[" [tbc] "]")? @$LatexGroup LatexRules
  / LatexOpening @$("[" [lcr|]+ "]")? LatexRules

LatexGroup = "{" ([^{}] / LatexGroup)* "}"

LatexEnd "the end of the environment" = __ "\\end" Blanks "{" LatexKind "}"

LatexBlank = [ \t\n~]+ / "%" Rest / "\\" [,;:! ] / "\\" "q"? "quad" / "\\displaystyle" / "\\" "h"? "phantom" ("{" [^}]* "}" / "-")

__ "a blank" = LatexBlank*

LatexRules = (__ ("\\hline" / "\\toprule" / "\\midrule" / "\\bottomrule"))*

LatexBreak "the end of the row" = (__ ("\\\\" ("[" [-0-9.a-z ]+ "]")? / "\\cr") LatexRules)+

LatexRow = (__ @LatexCell __)|1.., "&" (Blanks "|" Blanks "&")?|

LatexCell "a number" = LatexNumber / "{" __ @LatexNumber __ "}" / "$" __ @LatexNumber __ "$"

LatexNumber
  = re:LatexReal __ rest:(LatexUnit { return true; } / @Sign __ @LatexImaginary)? {
      if (rest === null) return { at: offset(), re };
      return rest === true ? { at: offset(), re: "0", im: re } : { at: offset(), re, im: signed(...rest) };
    }
  / sign:Sign? __ im:LatexImaginary { return { at: offset(), re: "0", im: signed(sign, im) }; }

LatexUnit = [ij] / "\\mathrm{" [ij] "}" / "\\imath"

LatexImaginary
  = @LatexMagnitude __ LatexUnit
  / "\\frac{" __ top:Decimal? __ LatexUnit __ "}" bottom:LatexArgument { return over(top ?? "1", bottom); }
  / LatexUnit { return "1"; }

LatexReal = sign:(Sign / "{" @Sign "}")? __ magnitude:LatexMagnitude { return signed(sign, magnitude); }

LatexMagnitude
  = "\\" ([dtcs] / "nice")? "frac" __ top:LatexArgument __ bottom:LatexArgument { return over(top, bottom); }
  / "\\infty" { return "Infinity"; }
  / ("\\mathrm" / "\\textrm" / "\\text") "{" @NotFinite "}"
  / exponent:LatexPower { return `1e${exponent}`; }
  / mantissa:LatexMantissa __ ("\\times" / "\\cdot" / [×·]) __ exponent:LatexPower { return `${mantissa}e${exponent}`; }
  / &(Digits ("{,}" / "\\,")) @LatexMantissa
  / Magnitude

LatexMantissa
  = [1-9] [0-9]|..2| "{,}" [0-9]|3| ![0-9] &{ return options.decimal === undefined; } {
      error(`"${text()}" may be a decimal or thousands: set the option decimal to "," or "."`);
    }
  / &{ return options.decimal !== "."; } whole:Digits "{,}" fraction:Digits { return `${whole}.${fraction}`; }
  / Digits (("{,}" / "\\,") [0-9]|3|)+ ("." Digits)? { return text().replace(/[^\d.]/g, ""); }
  / Mantissa

LatexPower = "10" __ "^" __ @("{" __ @$(Sign? [0-9]+) __ "}" / [0-9])

LatexArgument = [0-9] / "{" __ sign:Sign? __ digits:Decimal __ "}" { return signed(sign, digits); }
