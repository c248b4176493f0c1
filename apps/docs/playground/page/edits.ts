// How the task changes with its input. Settings that were made for one input do not outlast it.
import { LONGEST_SHOWN, type OpenFile, SETTINGS, type Setting, type Settings, type Task, isEmpty } from "../protocol";
import { EXAMPLES } from "./examples";

const NO_SETTINGS = Object.fromEntries(Object.keys(SETTINGS).map((setting) => [setting, undefined]));
const NO_CHOICES = { matrix: undefined, side: undefined, arithmetic: undefined };

function examplesWith({ text, files = [], expression }: Task): string[] {
  const fits = (example: Task): boolean => example.text === text && example.expression === expression;
  return files.length > 0 ? [] : Object.keys(EXAMPLES).filter((name) => fits(EXAMPLES[name]));
}

export function exampleOf(task: Task): string | undefined {
  return examplesWith(task).find((name) => EXAMPLES[name].operation === task.operation);
}

/** Whether the task holds anything that the user typed or opened. */
export function isUsersOwn(task: Task): boolean {
  return !isEmpty(task) && examplesWith(task).length === 0;
}

const hasExampleText = ({ text }: Task): boolean => Object.values(EXAMPLES).some((example) => example.text === text);

/** The id starts with the time, so that a stored copy of the file can be told to be old. */
function opened(file: File): OpenFile {
  return { id: `${Date.now()}-${Math.random().toString(36).slice(2)}`, file };
}

/** Files join the user's own text, and take the place of an example's. */
export function withFiles(task: Task, files: readonly File[], settings?: Settings): Task {
  return {
    ...task,
    ...(hasExampleText(task) && { text: "", ...NO_SETTINGS }),
    ...NO_CHOICES,
    files: [...(task.files ?? []), ...files.map((file) => ({ ...opened(file), ...settings }))],
    isTextNewer: false,
  };
}

export function withoutFile(task: Task, id: string): Task {
  return { ...task, ...NO_CHOICES, files: task.files?.filter((file) => file.id !== id) };
}

export function withSetting(task: Task, id: string | undefined, setting: Setting, value: string | undefined): Task {
  if (id === undefined) return { ...task, [setting]: value };
  return { ...task, files: task.files?.map((file) => (file.id === id ? { ...file, [setting]: value } : file)) };
}

/** A decimal comma is also the user's way of writing, so it stays for new text that has such commas and no other reading. */
function suitsComma(text: string): boolean {
  return /\d,\d/.test(text) && !/\d\.\d|^[-+\d]+(,[-+\d]+)+\s*$/m.test(text);
}

/** `isNew` tells text that has taken the place of the old from an edit of it. Text too long for the box becomes a file. */
export function withText(task: Task, text: string, isNew: boolean): Task {
  if (text.length > LONGEST_SHOWN)
    return withFiles({ ...task, ...NO_SETTINGS, text: "" }, [
      new File([text], `pasted-${(task.files ?? []).length + 1}.txt`),
    ]);
  // What was set beside an empty box is meant for the text that comes.
  if (!isNew || task.text.trim() === "") return { ...task, text, isTextNewer: true };
  const decimal = task.decimal === "," && suitsComma(text) ? "," : undefined;
  return { ...task, ...NO_SETTINGS, ...NO_CHOICES, decimal, text, isTextNewer: true };
}

/** The mark to write with. */
export function decimalOf({ decimal, files = [] }: Task): "," | undefined {
  return [decimal, ...files.map((file) => file.decimal)].includes(",") ? "," : undefined;
}
