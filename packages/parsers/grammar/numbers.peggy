// The number rules that every format shares. A cell becomes a Literal: see src/read/literal.ts.
{{
const signed = (sign, text) => (sign !== "-" ? text : text[0] === "-" ? text.slice(1) : `-${text}`);
const joined = (digits) => (digits.includes("_") ? digits.replaceAll("_", "") : digits);
const listOf = (first, rest) => (rest.unshift(first), rest);
}}

Sign = [+-]

Digits = $([0-9]+ ("_" [0-9]+)*)

// Fortran writes D or Q for E.
Exponent = [eEdDqQ] digits:$(Sign? [0-9]+) { return `e${digits}`; }

Mantissa = digits:$(Digits ("." !"." Digits?)? / "." Digits) { return joined(digits); }

Decimal = mantissa:Mantissa exponent:Exponent? { return exponent === null ? mantissa : mantissa + exponent; }

Radix = digits:$("0x"i [0-9a-fA-F]+ / "0o" [0-7]+ / "0b" [01]+) { return String(BigInt(digits)); }

NotFinite
  = ("infinity"i / "inf"i / "∞") { return "Infinity"; }
  / "nan"i { return "NaN"; }

Magnitude
  = Radix
  / top:Decimal bottom:(Blanks "/" Blanks @Decimal)? { return bottom === null ? top : `${top}/${bottom}`; }
  / NotFinite

Real "a number" = sign:Sign? magnitude:Magnitude { return signed(sign, magnitude); }

Unit = "\\"? ("im" / [ijIJ]) ![A-Za-z]

// `1 +2i` is two cells and `1 + 2i` is one, as in Matlab.
ImaginarySign = @Sign Blanks / Blank+ @Sign Blank+

ImaginaryPart = @Magnitude "*"? Unit / Unit { return "1"; }

Number "a number"
  = re:Real rest:("*"? Unit { return true; } / ImaginarySign ImaginaryPart)? {
      if (rest === null) return { at: offset(), re };
      return rest === true ? { at: offset(), re: "0", im: re } : { at: offset(), re, im: signed(...rest) };
    }

Truth "a number" = word:("true"i / "false"i) { return { at: offset(), re: word.length === 4 ? "1" : "0", tag: "Bool" }; }

// Python's and Matlab's way to write a complex number with any parts.
ComplexCall "a number" = "complex"i "(" _ re:Real _ "," _ im:Real _ ")" { return { at: offset(), re, im }; }

// Past 99, Fortran drops the E.
LongExponent = sign:Sign? mantissa:$([0-9]? "." [0-9]|4..|) exponent:$(Sign [1-3] [0-9] [0-9]) ![0-9.ij] {
  return { at: offset(), re: signed(sign, `${mantissa}e${exponent}`) };
}

Cell "a number" = LongExponent / Number / Truth / "(" Blanks number:Number Blanks ")" &{ return "im" in number; } { return number; }

LoneCell = cell:Cell !. { return cell; } / .* { return null; }
