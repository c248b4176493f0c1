// Random lines of Perl or Raku, and the means to run them through a tag. A variable such as $A becomes an operand.
import { CamelinError, Matrix } from "camelin";

/** An expression's text, and how tightly its outermost operator binds. */
export const TERM = 100;
export const term = (text) => ({ text, level: TERM });

export function lineMaker(seed) {
  const pool = Matrix.random(1, 4_000_000, { seed }).toFloat64Array();
  let used = 0;
  const random = () => pool[used++];
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  /** Brackets stand where they are needed, and now and then where they are not. */
  const within = ({ text, level }, least) => (level < least || random() < 0.05 ? `(${text})` : text);
  return {
    random,
    pick,
    within,
    times: (count, f) => Array.from({ length: count }, (_, k) => f(k)),
    /** `rise` says by how much the left and the right operand must bind more tightly. */
    infix: (left, operator, right, level, rise = [0, 1]) => ({
      text: `${within(left, level + rise[0])} ${operator} ${within(right, level + rise[1])}`,
      level,
    }),
    prefix: (operator, operand, level) => ({ text: `${operator}${within(operand, level + 1)}`, level }),
    postfix: (receiver, text) => term(within(receiver, TERM) + text),
  };
}

export function evaluated(tag, text, variables) {
  const parts = text.split(/\$([A-Za-z]\w*)/);
  return tag(
    parts.filter((_, k) => k % 2 === 0),
    ...parts.filter((_, k) => k % 2 === 1).map((name) => variables[name]),
  );
}

/** What a call writes to standard output, or null if it throws one of our errors. */
export function outputOf(call) {
  const { write } = process.stdout;
  let output = "";
  process.stdout.write = (text) => (output += text);
  try {
    call();
    return output;
  } catch (error) {
    if (error instanceof CamelinError) return null;
    throw error;
  } finally {
    process.stdout.write = write;
  }
}
