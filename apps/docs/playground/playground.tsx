import { FORMATS, type Format } from "@camelin/parsers";
import { decode } from "@camelin/parsers/internal";
import { type VNode, defineComponent, onMounted, ref, shallowRef, watch } from "vue";
import { useJob } from "./job";
import type { Input } from "./reading";
import { Solver } from "./solver";
import { CopyButton, faultBox, overview, typeset, valueOf } from "./views";

const SAMPLE =
  "A = [ 4 -1  0 -1  0\n     -1  4 -1  0  0\n      0 -1  4 -1 -1\n     -1  0 -1  4  0\n      0  0 -1  0  3];\n";
/** A text box slows down long before the library does. */
const LONGEST_SHOWN = 200_000;

function choice(label: string, value: string, options: readonly string[], choose: (value: string) => void): VNode {
  const id = label.replaceAll(" ", "-");
  return (
    <span>
      <label for={id}>{label}</label>{" "}
      <select
        id={id}
        onChange={(event) => {
          choose(valueOf(event));
        }}
      >
        {options.map((option) => (
          <option value={option} selected={option === value}>
            {option || "detect"}
          </option>
        ))}
      </select>
    </span>
  );
}

export const Playground = defineComponent(() => {
  const input = shallowRef<Input>({ text: SAMPLE });
  const target = ref<Format>("latex");
  const area = ref<HTMLTextAreaElement>();
  const [reading, writing] = [useJob("inspect"), useJob("convert")];
  const change = (parts: Partial<Input>): void => {
    input.value = { ...input.value, ...parts };
  };
  onMounted(() => {
    watch(
      input,
      () => {
        reading.start(input.value);
      },
      { immediate: true },
    );
    watch(
      [input, target],
      () => {
        writing.start(input.value, target.value);
      },
      { immediate: true },
    );
  });

  const open = async (files: FileList | null | undefined): Promise<void> => {
    try {
      if (files?.length) change({ text: decode(await files[0].arrayBuffer()) });
    } catch (error) {
      reading.stop();
      reading.fault = { message: (error as Error).message };
    }
  };
  const drop = (event: DragEvent): void => {
    if (event.dataTransfer?.files.length) event.preventDefault();
    void open(event.dataTransfer?.files);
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
    const { text, format = "", decimal = "" } = input.value;
    const [isShown, line, written] = [text.length <= LONGEST_SHOWN, reading.fault?.line, writing.result ?? ""];
    return (
      <div
        class="playground"
        onDragover={(event) => {
          event.preventDefault();
        }}
        onDrop={drop}
      >
        <label for="matrix">Matrix</label>
        <textarea
          id="matrix"
          ref={area}
          rows={7}
          wrap="off"
          spellcheck={false}
          placeholder={
            isShown ? "Paste a matrix, or drop a file" : `${text.length} characters are loaded, too many to show`
          }
          value={isShown ? text : ""}
          onInput={(event) => {
            change({ text: valueOf(event) });
          }}
        />
        <div class="controls">
          <input
            type="file"
            aria-label="Open a file"
            onChange={(event) => void open((event.target as HTMLInputElement).files)}
          />
          {choice("Format", format, ["", ...FORMATS], (value) => {
            change({ format: FORMATS.find((name) => name === value) });
          })}
          {choice("Decimal mark", decimal, ["", ".", ","], (value) => {
            change({ decimal: value === "." || value === "," ? value : undefined });
          })}
        </div>
        {reading.busy && !isShown && <p class="note">Reading…</p>}
        {reading.fault &&
          faultBox(
            reading.fault,
            line && isShown ? <button onClick={goTo(line)}>Go to line {line}</button> : undefined,
          )}
        {reading.result && [typeset(reading.result), overview(reading.result)]}
        <div hidden={!reading.result}>
          <h2>Convert</h2>
          <div class="controls">
            {choice("Write as", target.value, FORMATS, (value) => (target.value = value as Format))}
            <CopyButton text={written} label="Copy" />
          </div>
          {reading.result && writing.fault && faultBox(writing.fault)}
          <textarea
            aria-label="Written text"
            readonly
            rows={7}
            wrap="off"
            placeholder={written && "Too long to show, but it can be copied"}
            value={written.length <= LONGEST_SHOWN ? written : ""}
          />
          <Solver input={input.value} />
        </div>
      </div>
    );
  };
});
