// The text box, where matrices are typed or pasted.
import { defineComponent, ref } from "vue";
import type { Report, Task } from "../protocol";
import { notes, valueOf } from "./controls";
import { withSetting, withText } from "./edits";
import { settingsView } from "./settings";

export const Box = defineComponent(
  (props: { task: Task; report: Report | undefined; edit: (task: Task) => void }) => {
    const area = ref<HTMLTextAreaElement>();
    /** Whether the edit that is under way leaves nothing of the old text. */
    let isReplacing = false;
    const noteSelection = (): void => {
      const { value = "", selectionStart = 0, selectionEnd = 0 } = area.value ?? {};
      isReplacing = (value.slice(0, selectionStart) + value.slice(selectionEnd)).trim() === "";
    };
    const type = (event: Event): void => {
      const text = valueOf(event);
      props.edit(withText(props.task, text, isReplacing || text.trim() === ""));
      isReplacing = false;
    };
    const goTo = (line: number) => (): void => {
      if (!area.value) return;
      const lines = area.value.value.split("\n");
      const start = lines.slice(0, line - 1).reduce((offset, text) => offset + text.length + 1, 0);
      area.value.focus();
      area.value.setSelectionRange(start, start + (lines.at(line - 1)?.length ?? 0));
      area.value.scrollTop = (area.value.scrollHeight * (line - 2)) / lines.length;
    };

    return () => {
      const { task, report, edit } = props;
      const [line, hasFiles] = [report?.fault?.line, (task.files ?? []).length > 0];
      return (
        <div role="group" aria-label="The box">
          <label for="matrices">Matrices</label>
          <textarea
            id="matrices"
            ref={area}
            rows={hasFiles ? 3 : 7}
            wrap="off"
            spellcheck={false}
            autocapitalize="off"
            placeholder={
              hasFiles
                ? "Type more matrices here, such as\nb = [5; 1]"
                : "Type, paste or drop matrices, such as\nA = [2 1; 1 -1]; b = [5; 1]"
            }
            value={task.text}
            onBeforeinput={noteSelection}
            onInput={type}
          />
          {hasFiles && notes([report?.contents.join(", ")])}
          {(!hasFiles || task.text.trim() !== "") &&
            settingsView(
              task,
              report,
              (setting, value) => {
                edit(withSetting(task, undefined, setting, value));
              },
              line ? <button onClick={goTo(line)}>Go to line {line}</button> : undefined,
            )}
        </div>
      );
    };
  },
  { props: ["task", "report", "edit"] },
);
