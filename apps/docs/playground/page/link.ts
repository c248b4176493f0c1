// A task as the fragment of a link, which a browser never sends to a server.
import { FORMATS } from "@camelin/parsers";
import { ARITHMETICS, OPERATIONS, type Operation, type Task } from "../protocol";

/** Longer links are cut by mail and chat programs. */
const LONGEST = 16_000;

/** Nothing, if the task holds a file or is too long. */
export function toFragment({ file, ...task }: Task): string | undefined {
  const fields = Object.entries<string | undefined>(task).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, value]],
  );
  const fragment = `#${new URLSearchParams(fields).toString()}`;
  return file || fragment.length > LONGEST ? undefined : fragment;
}

export function fromFragment(fragment: string): Task | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const free = (key: string): string | undefined => fields.get(key) ?? undefined;
  const among = <T>(key: string, choices: readonly T[]): T | undefined =>
    choices.find((choice) => choice === free(key));
  const text = free("text");
  if (text === undefined) return undefined;
  return {
    text,
    operation: among("operation", Object.keys(OPERATIONS) as Operation[]) ?? "solve",
    arithmetic: among("arithmetic", ARITHMETICS),
    format: among("format", FORMATS),
    decimal: among("decimal", [".", ","] as const),
    matrix: free("matrix"),
    side: free("side"),
    expression: free("expression"),
  };
}
