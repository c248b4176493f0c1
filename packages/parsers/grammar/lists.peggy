// The formats that are lists of lists. A flat list is one row.

// Yacas and Mathematica.
Yacas = _ ("Out>" / "In>" / ("Out" / "In") "[" Digits "]" ":"? "=" / "")  _ Assignment? _ rows:YacasRows End { return { rows }; }

YacasRows = "{" _ @YacasRow|1.., Comma| Comma? _ "}" / row:YacasRow { return row.length > 0 ? [row] : []; }

YacasRow = "{" _ @YacasCell|.., Comma| Comma? _ "}"

Comma '","' = _ "," _

YacasCell "a number"
  = Call
  / "Complex" [([] _ re:YacasReal Comma im:YacasReal _ [)\]] { return { at: offset(), re, im }; }
  / im:YacasImaginary { return { at: offset(), re: "0", im }; }
  / re:YacasReal im:(_ sign:Sign _ part:YacasImaginary { return signed(sign, part); })? {
      return im === null ? { at: offset(), re } : { at: offset(), re, im };
    }
  / Value

YacasImaginary
  = @YacasReal _ "*"? _ "I" ![a-z/]
  / sign:Sign? "(" top:Decimal [* ] "I)" bottom:Divisor { return signed(sign, over(top, bottom)); }
  / sign:Sign? &(Decimal "*I/" / "I") size:ImaginaryPart { return signed(sign, size); }

YacasReal
  = sign:Sign? "(" _ inner:YacasFraction _ ")" !(_ "/") { return signed(sign, inner); }
  / YacasFraction
  / "Undefined" { return "NaN"; }

YacasFraction
  = top:YacasTerm bottom:(_ "/" _ @YacasTerm)? { return over(top, bottom); }

YacasTerm = "(" _ @YacasDecimal _ ")" / YacasDecimal

YacasDecimal = sign:Sign? _ size:(Decimal / NotFinite) { return signed(sign, size); }

// NumPy's repr and print, and Python's lists.
Numpy = _ (">>>" / "Out[" Digits "]:" / "") _ Assignment? _ @NumpyValue End

NumpyValue
  = NumpyOpening rows:NumpyRows shapes:(Comma @NumpyArgument)* Comma? _ ")" {
      const size = shapes.find(Boolean);
      return size && size.includes(0) && rows.length === 0 ? { rows, size } : { rows };
    }
  / NumpyMatrix "'" rows:NumpyString "'" (Comma NumpyArgument)* _ ")" { return { rows }; }
  / NumpyMatrix '"' rows:NumpyString '"' (Comma NumpyArgument)* _ ")" { return { rows }; }
  / "zeros((" _ rows:Digits Comma columns:Digits _ "))" { return { rows: [], size: [Number(rows), Number(columns)] }; }
  / rows:NumpyRows { return { rows }; }

NumpyOpening = ([a-z]+ ".")? ("array"i / "asarray" / "tensor" / ("Immutable" / "Mutable")? "Dense"? "matrix"i) "(" _

// NumPy's matrix also takes its rows in a string, as Matlab writes them.
NumpyMatrix = ([a-z]+ ".")? ("matrix" / "asmatrix" / "mat") "(" _

NumpyString = Blanks "["? @MatlabRow|1.., Blanks ";"| Blanks "]"? Blanks

NumpyArgument
  = "shape=(" _ rows:Digits Comma columns:Digits _ ")" { return [Number(rows), Number(columns)]; }
  / ([a-z_]+ _ "=" _)? ([A-Za-z0-9_.'"<>:]+ / "(" [0-9, ]* ")") { return null; }

NumpyRows = "[" _ @NumpyRow|1.., Comma / _| Comma? _ "]" / row:NumpyRow { return row.length > 0 ? [row] : []; }

NumpyRow = NumpyList / NumpyOpening @NumpyList (Comma NumpyArgument)* _ ")"

NumpyList = "[" _ @NumpyCell|.., Comma / [ \t\n] _| Comma? _ "]" / "(" _ @NumpyCell|1.., Comma| Comma? _ ")"

// NumPy pads between the parts of a complex number, and always prints both.
NumpyCell "a number"
  = re:Real Blank+ sign:Sign part:(Decimal / NotFinite) Unit { return { at: offset(), re, im: signed(sign, part) }; }
  / Value
  / Imaginary

// JSON: nested arrays of numbers, numbers in strings, and { re, im }.
Json = _ rows:JsonRows End { return { rows }; }

JsonRows = "[" _ @JsonRow|1.., Comma| Comma? _ "]" / row:JsonRow { return row.length > 0 ? [row] : []; }

JsonRow = "[" _ @JsonCell|.., Comma| Comma? _ "]"

JsonCell "a number"
  = Value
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

RakuRow = RakuOpen _ @RakuCell|1.., Comma| Comma? _ RakuClose / "<" _ @Number|1.., [ \t\n] _| _ ">"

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
  / Value
