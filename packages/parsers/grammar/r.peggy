// R's calls that make a matrix, as people write them and as dput does.

RSource = _ Assignment? _ @RValue End

RValue
  = bind:("rbind" / "cbind") "(" _ rows:RVector|1.., Comma| _ ")" { return { rows, transposed: bind === "cbind" }; }
  / ("matrix" / "structure") "(" _ ("data" REquals)? cells:RVector settings:(Comma @RArgument)* _ ")" {
      const given = Object.fromEntries(settings);
      const [first, second] = settings.filter(([name]) => name === "").map(([, value]) => value);
      const sizes = given.dim ?? given[".Dim"] ?? [(given.nrow ?? first)?.[0], (given.ncol ?? (given.nrow ? first : second))?.[0]];
      if (sizes.length !== 2) error("this array has other than two dimensions: take a slice of it");
      const [down, across] = sizes.map((size) => size && Number(size.re));
      const [m, n] = [down ?? cells.length / (across ?? 1), across ?? cells.length / (down ?? cells.length)];
      if (m * n !== cells.length || !Number.isInteger(m) || !Number.isInteger(n) || m < 1)
        error(`expected as many cells as the size needs, got ${cells.length}: none are recycled`);
      const byRow = (given.byrow?.[0].re ?? "0") !== "0";
      if (settings.filter(([name]) => name === "").length > 2) error("expected byrow to be named");
      return { rows: Array.from({ length: m }, (_, i) => Array.from({ length: n }, (_, j) => cells[byRow ? i * n + j : j * m + i])) };
    }
  / cells:RVector { return { rows: [cells] }; }

REquals = _ "=" _

RArgument
  = "."? "dimnames"i REquals RNames { return ["dimnames"]; }
  / name:(@$("nrow" / "ncol" / "byrow" / "dim" / ".Dim") REquals)? value:RVector { return [name ?? "", value]; }

RNames = ("list" / "c") "(" _ RNames|.., Comma| _ ")" / '"' ("\\" . / [^"])* '"' / "NULL"

RVector = "c(" _ parts:RRun|1.., Comma| _ ")" { return parts.flat(); } / RRun

RRun "a number"
  = from:$Digits ":" to:$Digits {
      const [first, count] = [Number(from), Math.abs(to - from) + 1];
      if (!((options.spread = (options.spread ?? 0) + count) <= 100_000 && first < 1e15)) error("this range is too long to spell out");
      return Array.from({ length: count }, (_, k) => ({ at: offset(), re: String(first + (to - from < 0 ? -k : k)) }));
    }
  / cell:Value { return [cell]; }
  / letter:[TF] { return [{ at: offset(), re: letter === "T" ? "1" : "0" }]; }
