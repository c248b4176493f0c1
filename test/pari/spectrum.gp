\\ For a rational matrix, prints its characteristic polynomial and eigenvalues as JSON. It factors the polynomial, and
\\ takes each geometric multiplicity from a rank over the factor's number field.
default(realprecision, 1200);
decimal(t) = if(abs(t) < 1e-900, "0", strprintf("%.40e", t));
eigenvalues(a, f, algebraic) = {
  my(geometric = if(algebraic == 1, 1, #a - matrank(a - Mod(x, f))));
  my(exact = if(poldegree(f) == 1, Str(-polcoef(f, 0) / pollead(f)), ""));
  [[decimal(real(z)), decimal(imag(z)), exact, algebraic, geometric] | z <- Vec(polroots(f))];
}
report(a) = {
  my(p = charpoly(a), parts = factor(p));
  print([[Str(c) | c <- Vecrev(p)], concat(vector(#parts~, k, eigenvalues(a, parts[k, 1], parts[k, 2])))]);
}
