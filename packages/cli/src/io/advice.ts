/** Rewrites a message of the library so that it names this command's flags in place of options. */
export function optionsToFlags(message: string): string {
  return message
    .replaceAll("the option format", "--from")
    .replace(/the option (decimal|header|labels|missing|variable|sheet|range)/g, "--$1")
    .replace("--labels to its index or name", "--label-column to its index or name")
    .replace("--labels names", "--label-column names")
    .replace("round the matrix with toFloat", "leave out --exact, or write a text format")
    .replace("use eig on floats", "leave out --exact")
    .replace('the type "rational"', "--exact")
    .replace('read it with the type "complex" or "auto"', "leave out --exact")
    .replace("raise the option symmetryTolerance, or ", "")
    .replace("like sizes, or use solve", "like sizes, or leave out --method")
    .replace(/\b(lstsq) (has no such|gives its best)/, "--method $1 $2")
    .replace("try incompleteLU", "try --preconditioner ilut")
    .replace("give a printf format", "give a --format");
}
