// A task as the fragment of a link, which a browser never sends to a server.
import { ARITHMETICS, OPERATIONS, type Operation, SETTINGS, type Task } from "../protocol";

/** Longer links are cut by mail and chat programs. */
const LONGEST = 16_000;
const FREE_FIELDS = ["text", "matrix", "side", "expression"] as const;
const CHOICES = {
  operation: Object.keys(OPERATIONS),
  arithmetic: ARITHMETICS,
  ...Object.fromEntries(Object.entries(SETTINGS).map(([setting, { choices }]) => [setting, choices])),
};

function fragmentOf(task: Task): string {
  const fields = [...FREE_FIELDS, ...Object.keys(CHOICES)].flatMap((key) => {
    const value = task[key as keyof Task];
    return typeof value === "string" ? [[key, value]] : [];
  });
  return `#${new URLSearchParams(fields).toString()}`;
}

/** Why the task cannot be a link, if it cannot. */
export function obstacleToLink(task: Task): string | undefined {
  if (task.files?.length) return "A link cannot hold a file.";
  return fragmentOf(task).length > LONGEST ? "This text is too long for a link." : undefined;
}

export function toFragment(task: Task): string | undefined {
  return obstacleToLink(task) ? undefined : fragmentOf(task);
}

export function fromFragment(fragment: string): Task | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  if (!fields.has("text")) return undefined;
  if (fields.get("format") === "raku") fields.set("format", "table");
  const isValid = ([key, value]: [string, string]): boolean =>
    Object.hasOwn(CHOICES, key)
      ? (CHOICES as Record<string, readonly string[]>)[key].includes(value)
      : (FREE_FIELDS as readonly string[]).includes(key);
  return { text: "", operation: "solve" as Operation, ...Object.fromEntries([...fields].filter(isValid)) };
}
