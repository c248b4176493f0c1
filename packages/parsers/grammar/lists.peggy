// The formats that are lists of lists. A flat list is one row.

// Yacas and Mathematica.
Yacas = _ ("Out>" / "In>" / ("Out" / "In") "[" Digits "]" ":"? "=" / "")  _ Assignment? _ rows:YacasRows End { return { rows }; }

YacasRows = "{" _ @YacasRow|1.., Comma| Comma? _ "}" / row:YacasRow { return row.length > 0 ? [row] : []; }

YacasRow = "{" _ @YacasCell|.., Comma| Comma? _ "}"

Comma '","' = _ "," _

YacasCell "a number"
  = "Complex" [([] _ re:YacasReal Comma im:YacasReal _ [)\]] { return { at: offset(), re, im }; }
  / im:YacasImaginary { return { at: offset(), re: "0", im }; }
  / re:YacasReal im:(_ sign:Sign _ part:YacasImaginary { return signed(sign, part); })? {
      return im === null ? { at: offset(), re } : { at: offset(), re, im };
    }

YacasImaginary = @YacasReal _ "*"? _ "I" ![a-z] / sign:Sign? "I" ![a-z] { return signed(sign, "1"); }

YacasReal
  = sign:Sign? "(" _ inner:YacasFraction _ ")" !(_ "/") { return signed(sign, inner); }
  / YacasFraction
  / ("Undefined" / "Indeterminate") { return "NaN"; }

YacasFraction
  = top:YacasTerm bottom:(_ "/" _ @YacasTerm)? {
      if (bottom === null) return top;
      return bottom[0] === "-" ? `${signed("-", top)}/${bottom.slice(1)}` : `${top}/${bottom}`;
    }

YacasTerm = "(" _ @YacasDecimal _ ")" / YacasDecimal

// Mathematica marks precision with a backquote, and writes *^ for e.
YacasDecimal
  = sign:Sign? _ mantissa:Mantissa ("`"+ Mantissa?)? exponent:(Exponent / ("*^" / "*10^") digits:$(Sign? [0-9]+) { return `e${digits}`; })? {
      return signed(sign, mantissa + (exponent ?? ""));
    }
  / sign:Sign? word:NotFinite { return signed(sign, word); }

// NumPy's repr and print, and Python's lists.
Numpy = _ (">>>" / "Out[" Digits "]:" / "") _ Assignment? _ @NumpyValue End

NumpyValue
  = ([a-z]+ ".")? ("array" / "asarray" / "matrix" / "tensor" / "Matrix") "(" _ rows:NumpyRows shapes:(Comma @NumpyArgument)* Comma? _ ")" {
      const size = shapes.find(Boolean);
      return size && size.includes(0) && rows.length === 0 ? { rows, size } : { rows };
    }
  / "zeros((" _ rows:Digits Comma columns:Digits _ "))" { return { rows: [], size: [Number(rows), Number(columns)] }; }
  / rows:NumpyRows { return { rows }; }

NumpyArgument
  = "shape=(" _ rows:Digits Comma columns:Digits _ ")" { return [Number(rows), Number(columns)]; }
  / ([a-z_]+ _ "=" _)? ([A-Za-z0-9_.'"<>:]+ / "(" [0-9, ]* ")") { return null; }

NumpyRows = "[" _ @NumpyRow|1.., Comma / _| Comma? _ "]" / row:NumpyRow { return row.length > 0 ? [row] : []; }

NumpyRow = "[" _ @NumpyCell|.., Comma / [ \t\n] _| Comma? _ "]" / "(" _ @NumpyCell|1.., Comma| Comma? _ ")"

// NumPy pads between the parts of a complex number, and always prints both.
NumpyCell "a number"
  = "Fraction(" _ top:$(Sign? Digits) Comma bottom:Digits _ ")" { return { at: offset(), re: `${top}/${bottom}` }; }
  / ComplexCall
  / re:NumpyReal im:(Blanks sign:Sign Blanks part:Magnitude Unit { return signed(sign, part); })? !Unit {
      return im === null ? { at: offset(), re } : { at: offset(), re, im };
    }
  / Cell

NumpyReal = Real / sign:Sign? ("np." / "numpy." / "math.") word:NotFinite { return signed(sign, word); }

// JSON: nested arrays of numbers, numbers in strings, and { re, im }.
Json = _ rows:JsonRows End { return { rows }; }

JsonRows = "[" _ @JsonRow|1.., Comma| Comma? _ "]" / row:JsonRow { return row.length > 0 ? [row] : []; }

JsonRow = "[" _ @JsonCell|.., Comma| Comma? _ "]"

JsonCell "a number"
  = Number
  / Truth
  / '"' Blanks @Cell Blanks '"'
  / "{" _ '"re"' re:JsonPart Comma '"im"' im:JsonPart _ "}" { return { at: offset(), re, im }; }
  / "{" _ '"im"' im:JsonPart Comma '"re"' re:JsonPart _ "}" { return { at: offset(), re, im }; }

JsonPart = _ ":" _ @(Real / '"' @Real '"')

// Raku's Math::Matrix.new(…), with each cell's type.
RakuLiteral = _ Assignment? _ rows:RakuCall End { return { rows }; }

RakuCall
  = ("Math::Matrix.new" / "MM") _ "(" _ @RakuRows _ ")"
  / ("Math::Matrix.new" ":" / "Math::Matrix.new" / "MM" / "") _ @RakuRows

RakuRows = RakuOpen _ @RakuRow|1.., Comma| Comma? _ RakuClose / @RakuRow|1.., Comma| Comma?

RakuOpen '"["' = "$"? [[(]

RakuClose '"]"' = [\])]

RakuRow = RakuOpen _ @RakuCell|1.., Comma| Comma? _ RakuClose

RakuCell "a number"
  = ("Int" / "Rat" / "Num" / "Complex") "Str.new(" _ @RakuNumber Comma '"' ("\\" . / [^"])* '"' _ ")"
  / RakuNumber

RakuNumber
  = tag:("FatRat" / "Rat") ".new(" _ top:$(Sign? Digits) Comma sign:Sign? bottom:Digits _ ")" {
      return { at: offset(), re: `${signed(sign, joined(top.replace("+", "")))}/${joined(bottom)}`, tag };
    }
  / "Complex.new(" _ re:Real Comma im:Real _ ")" { return { at: offset(), re, im }; }
  / "Bool::"? @Truth
  / "<" Blanks @Number Blanks ">"
  / Number
