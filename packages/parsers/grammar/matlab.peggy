// Matlab and Octave source, and what their consoles print.

Matlab = _ @(MatlabSource / MatlabConsole)

MatlabSource
  = Assignment? _ "zeros(" _ rows:$Digits _ "," _ columns:$Digits _ ")" End {
      return { rows: [], size: [Number(rows), Number(columns)] };
    }
  / Assignment? _ "[](" rows:$Digits "x" columns:$Digits ")" End { return { rows: [], size: [Number(rows), Number(columns)] }; }
  / Assignment? _ "[" MatlabBreak? rows:MatlabRow|.., MatlabBreak| MatlabBreak? MatlabGap? "]" turn:$("."? "'")? End {
      return { rows, transposed: turn !== "", conjugated: turn === "'" };
    }

MatlabGap "a blank" = (Blank / "..." Rest "\n")+

MatlabBreak "the end of the row" = (MatlabGap? (";" / BlockComment / Comment? "\n"))+

BlockComment = [%#] "{" Blanks "\n" (!([%#] "}") .)* ([%#] "}" / !.)

MatlabRow = MatlabGap? @("[" MatlabGap? @MatlabCells MatlabGap? "]" / MatlabCells)

MatlabCells = @MatlabCell|1.., (MatlabGap? "," MatlabGap? / MatlabGap)| (MatlabGap? ",")?

MatlabCell = @(ComplexCall / Cell / LoneUnit) NoArithmetic

LoneUnit "a number" = sign:Sign? Unit { return { at: offset(), re: "0", im: signed(sign, "1") }; }

NoArithmetic
  = (Blanks [*/^:] / [+-] / Blank+ [+-] Blank) {
      error("this is arithmetic, which is not evaluated: give its value, or put the sign next to its number");
    }
  / ""

MatlabConsole
  = Assignment BlankLines (ConsoleKind BlankLines)? scale:(@ScaleFactor BlankLines)? blocks:ConsoleBlock+ End {
      return { scale, blocks };
    }

ConsoleKind "a heading"
  = Blanks ("Diagonal Matrix" / "Permutation Matrix" / Digits [x×] Digits Blank+ [a-z0-9 ]+) LineEnd

ScaleFactor "a scale factor"
  = Blanks re:(@Decimal Blanks "*" / "Common scale factor is" Blanks @Decimal) LineEnd { return { at: offset(), re }; }

ConsoleBlock = heading:(@ColumnHeading BlankLines)? rows:(@ConsoleRow BlankLines)+ { return { at: offset(), heading, rows }; }

ColumnHeading "a heading"
  = Blanks "column"i "s"i? Blank+ first:Digits last:(Blank+ ("through"i / "and"i / "to"i) Blank+ @Digits)? ":"? LineEnd {
      return [Number(first), Number(last ?? first)];
    }

ConsoleRow = Blanks @Cell|1.., Blank+| ";"? LineEnd
