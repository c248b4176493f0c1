// Where the matrices come in: typed, pasted, dropped or opened.
import { FORMATS } from "@camelin/parsers";
import { decode, formatOfName } from "@camelin/parsers/internal";
import { defineComponent, ref } from "vue";
import { ARITHMETICS, type Fault, type Input, LONGEST_SHOWN, isWorkbook } from "../protocol";
import { choice, faultBox, valueOf } from "./controls";

/** Short text goes into the box. The worker reads anything else, and says what is wrong with it. */
async function inputOf(file: File): Promise<Partial<Input>> {
  const bytes = file.size > LONGEST_SHOWN ? Promise.reject(new RangeError()) : file.arrayBuffer();
  const text = await bytes.then(decode).catch(() => undefined);
  const start =
    text ??
    (await file
      .slice(0, 2)
      .text()
      .catch(() => ""));
  const format = formatOfName(file.name) === "mtx" && !start.trimStart().startsWith("%%") ? "mtx" : undefined;
  return { text: text ?? "", file: text === undefined ? file : undefined, format, sheet: undefined };
}

export const Box = defineComponent(
  (props: { input: Input; fault: Fault | undefined; change: (parts: Partial<Input>) => void }) => {
    const area = ref<HTMLTextAreaElement>();
    const open = async (file: File | undefined): Promise<void> => {
      if (file) props.change(await inputOf(file));
    };
    const pick = (event: Event): void => {
      const picker = event.target as HTMLInputElement;
      void open(picker.files?.[0]).then(() => (picker.value = ""));
    };
    const drop = (event: DragEvent): void => {
      if (event.dataTransfer?.files.length) event.preventDefault();
      void open(event.dataTransfer?.files[0]);
    };
    const type = (event: Event): void => {
      const text = valueOf(event);
      const isLong = text.length > LONGEST_SHOWN;
      props.change({ text: isLong ? "" : text, file: isLong ? new File([text], "matrix.txt") : undefined });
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
      const { input, fault, change } = props;
      const line = input.file ? undefined : fault?.line;
      return (
        <div
          onDragover={(event) => {
            event.preventDefault();
          }}
          onDrop={drop}
        >
          <label for="matrices">Matrices</label>
          <textarea
            id="matrices"
            ref={area}
            rows={7}
            wrap="off"
            spellcheck={false}
            autocapitalize="off"
            placeholder={
              input.file
                ? `${input.file.name} is loaded.\nType here to replace it.`
                : "Type, paste or drop matrices, such as\nA = [2 1; 1 -1]; b = [5; 1]"
            }
            value={input.text}
            onInput={type}
          />
          {fault && faultBox(fault, line ? <button onClick={goTo(line)}>Go to line {line}</button> : undefined)}
          <div class="controls">
            <input type="file" aria-label="Open a file" onChange={pick} />
            {choice("Arithmetic", input.arithmetic ?? "auto", ARITHMETICS, (arithmetic) => {
              change({ arithmetic });
            })}
            {isWorkbook(input.file) ? (
              <span>
                <label for="sheet">Sheet</label>{" "}
                <input
                  id="sheet"
                  type="text"
                  value={input.sheet}
                  onInput={(event) => {
                    change({ sheet: valueOf(event) || undefined });
                  }}
                />
              </span>
            ) : (
              choice(
                "Format",
                input.format,
                FORMATS,
                (format) => {
                  change({ format });
                },
                "detect",
              )
            )}
            {choice(
              "Decimal mark",
              input.decimal,
              [".", ","] as const,
              (decimal) => {
                change({ decimal });
              },
              "detect",
            )}
          </div>
        </div>
      );
    };
  },
  { props: ["input", "fault", "change"] },
);
