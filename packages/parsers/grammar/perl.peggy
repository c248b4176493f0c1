// Calls of the constructors of Math::MatrixReal, on the class or on a matrix, with their cells written out.

PerlCall
  = _ Assignment? _ ("Math::MatrixReal" / "$" [A-Za-z0-9_]+) _ "->" _ grid:PerlConstructor End { return grid; }

PerlConstructor
  = "new_from_rows" PerlOpen rows:PerlLines PerlClose { return { rows }; }
  / ("new_from_cols" / "new_from_columns") PerlOpen rows:PerlLines PerlClose { return { rows, transposed: true }; }
  / "new_from_string" PerlOpen rows:PerlString { return { rows }; }
  / "new_diag" PerlOpen diagonal:PerlList PerlClose {
      return { rows: [], size: [diagonal.length, diagonal.length], entries: diagonal.map((cell, k) => [k, k, cell]) };
    }
  / "new_tridiag" PerlOpen lower:PerlList Comma diagonal:PerlList Comma upper:PerlList PerlClose {
      const n = diagonal.length;
      if (lower.length !== n - 1 || upper.length !== n - 1) error(`expected ${n - 1} cells below the diagonal and as many above it`);
      const entries = [lower, diagonal, upper].flatMap((cells, band) => cells.map((cell, k) => [k + (band === 0), k + (band === 2), cell]));
      return { rows: [], size: [n, n], entries };
    }
  / "reshape" PerlOpen size:PerlSize Comma cells:PerlList PerlClose {
      if (cells.length !== size[0] * size[1]) error(`expected ${size[0] * size[1]} cells, got ${cells.length}`);
      return { rows: [], size, entries: cells.map((cell, k) => [k % size[0], Math.floor(k / size[0]), cell]) };
    }
  / "new" PerlOpen size:PerlSize PerlClose { return { rows: [], size }; }
  / "new_random" { error("this makes random cells, and is not evaluated: give the cells, as with new_from_rows"); }

PerlOpen = _ "(" _

PerlClose = Comma? _ ")"

PerlSize = rows:Digits Comma columns:Digits { return [Number(joined(rows)), Number(joined(columns))]; }

PerlLines = "[" _ @(PerlList / '"' PerlBreak @PerlRow PerlBreak '"' / "'" _ @PerlRow _ "'")|1.., Comma| Comma? _ "]"

PerlList = "[" _ @PerlCell|1.., Comma| Comma? _ "]" / "[" _ "qw" _ [(/] _ @PerlNumber|1.., [ \t\n] _| _ [)/] _ "]"

// Perl reads a number that starts with 0 as octal.
PerlCell "a number"
  = Sign? "0" [0-9] { error("Perl reads a number with a leading 0 as octal: write it without"); }
  / PerlNumber

PerlNumber = re:Real { return { at: offset(), re }; }

PerlRow = "[" Blanks @PerlNumber|1.., Blank+| Blanks "]"

PerlBreak = ([ \t\n] / "\\" [nt])*

// Strings joined by points, or a here-document.
PerlString
  = parts:('"' PerlBreak @(@PerlRow PerlBreak)+ '"' / "'" _ @(@PerlRow _)+ "'")|1.., _ "." _| PerlClose { return parts.flat(); }
  / "<<" "~"? ['"]? [A-Za-z0-9_]+ ['"]? PerlClose _ ";" _ @(@PerlRow _)+ [A-Za-z0-9_]+
