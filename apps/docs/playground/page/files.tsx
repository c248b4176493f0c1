// The open files, each with its own settings. A file can be dropped anywhere on the page.
import { decode } from "@camelin/parsers/internal";
import { type VNode, defineComponent, onMounted, onUnmounted, ref, watch } from "vue";
import { LONGEST_SHOWN, type OpenFile, type Report, type Task } from "../protocol";
import { choice, faultBox, notes } from "./controls";
import { withFiles, withSetting, withoutFile } from "./edits";
import { settingsView } from "./settings";

const MOST_LISTED = 12;

interface Props {
  task: Task;
  reports: readonly Report[];
  edit: (task: Task) => void;
}

export const Files = defineComponent(
  (props: Props) => {
    const refusal = ref<string>();
    watch(
      () => props.task.text,
      () => (refusal.value = undefined),
    );
    const open = (list: FileList | null | undefined): void => {
      const files = Array.from(list ?? []);
      const [empty, others] = [files.filter(({ size }) => size === 0), files.filter(({ size }) => size > 0)];
      refusal.value = empty.map(({ name }) => `${name} is empty, so it was not opened`).join("\n") || undefined;
      if (others.length > 0) props.edit(withFiles(props.task, others));
    };
    const pick = (event: Event): void => {
      const picker = event.target as HTMLInputElement;
      open(picker.files);
      picker.value = "";
    };
    const drag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "drop") open(event.dataTransfer.files);
    };
    onMounted(() => {
      for (const type of ["dragover", "drop"] as const) addEventListener(type, drag);
    });
    onUnmounted(() => {
      for (const type of ["dragover", "drop"] as const) removeEventListener(type, drag);
    });

    const moveToBox = async ({ id, file, ...settings }: OpenFile): Promise<void> => {
      try {
        const text = decode(await file.arrayBuffer());
        if (props.task.text.trim() === "") props.edit({ ...withoutFile(props.task, id), ...settings, text });
      } catch {
        refusal.value = `${file.name} is not text, so it cannot be edited`;
      }
    };
    const fileView = (opened: OpenFile): VNode => {
      const [{ task, edit }, { id, file }] = [props, opened];
      const report = props.reports.find((each) => each.id === id);
      const { contents = [], settings = [], sheets = [] } = report ?? {};
      const fitsBox = settings.includes("format") && file.size <= LONGEST_SHOWN && task.text.trim() === "";
      const remove = (): void => {
        edit(withoutFile(task, id));
      };
      const addSheet = (sheet: string | undefined): void => {
        if (sheet !== undefined) edit(withFiles(task, [file], { sheet }));
      };
      return (
        <div class="file" role="group" aria-label={file.name} key={id}>
          <div class="controls">
            <strong>{file.name}</strong>
            {fitsBox && <button onClick={() => void moveToBox(opened)}>Edit in the box</button>}
            <button onClick={remove}>Remove</button>
            {sheets.length > 1 && choice("Add a sheet", undefined, sheets, addSheet, "choose one")}
          </div>
          {notes([contents.slice(0, MOST_LISTED).join(", ") + (contents.length > MOST_LISTED ? " and more" : "")])}
          {report &&
            settingsView(opened, report, (setting, value) => {
              edit(withSetting(task, id, setting, value));
            })}
        </div>
      );
    };

    return () => (
      <div>
        {props.task.files?.map(fileView)}
        {refusal.value && faultBox({ message: refusal.value })}
        <div class="controls">
          <label class="picker">
            Open a file
            <input type="file" multiple onChange={pick} />
          </label>
          <span class="note">or drop it anywhere</span>
        </div>
      </div>
    );
  },
  { props: ["task", "reports", "edit"] },
);
