// Copies or saves one part of a result, in any format.
import { FORMAT_TABLE, TARGETS, isBinary } from "@camelin/parsers/internal";
import { computed, defineComponent, ref, watch } from "vue";
import type { Result, Target, Task } from "../protocol";
import { CopyButton, choice, faultBox, notes } from "./controls";
import { decimalOf } from "./edits";
import type { Job } from "./job";

/** "raku" is only a second name for "table". */
const CHOICES = TARGETS.filter((name) => name !== "raku");

/** The user's choices outlive a result, so that the next one is written in the same way. */
const [chosen, wanted, numbers] = [ref<Target>(), ref<string>(), ref<"fractions" | "decimals">()];

function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(URL.revokeObjectURL.bind(URL), 60_000, href);
}

export const Export = defineComponent(
  (props: { task: Task; result: Result; writing: Job<"write"> }) => {
    const place = (): number =>
      Math.max(
        props.result.parts.findIndex(({ name }) => name === wanted.value),
        0,
      );
    const target = computed(() => chosen.value ?? (props.result.parts[place()].isSparse ? "mtx" : "latex"));
    const asDecimals = computed(() => (numbers.value ? numbers.value === "decimals" : props.result.prefersDecimals));
    watch(
      [() => props.result, wanted, target, asDecimals],
      () => {
        props.writing.stop();
        props.writing.start(props.task, place(), {
          target: target.value,
          asDecimals: asDecimals.value && props.result.parts[place()].hasFractions,
          decimal: decimalOf(props.task),
        });
      },
      { immediate: true },
    );
    return () => {
      const names = props.result.parts.map(({ name }) => name);
      const { result: written, fault } = props.writing;
      const [name, isText] = [names[place()], !isBinary(target.value)];
      return (
        <div>
          <div class="controls">
            {names.length > 1 && choice("Part", name, names, (part) => (wanted.value = part))}
            {choice("Write as", target.value, CHOICES, (format) => (chosen.value = format))}
            {isText &&
              props.result.parts[place()].hasFractions &&
              choice(
                "Numbers",
                asDecimals.value ? "decimals" : "fractions",
                ["fractions", "decimals"],
                (form) => (numbers.value = form),
              )}
            <CopyButton content={isText ? (written?.text ?? written?.blob) : undefined} label="Copy" />
            <button
              disabled={!written}
              onClick={() => {
                if (written) save(written.blob, `${name}.${FORMAT_TABLE[target.value].extensions[0]}`);
              }}
            >
              Save
            </button>
          </div>
          {fault && faultBox(fault)}
          {notes([written?.note])}
          {isText && !fault && (
            <textarea
              aria-label="Written text"
              readonly
              rows={5}
              wrap="off"
              placeholder={written && "It is too long to show, but it can be copied or saved."}
              value={written?.text ?? ""}
            />
          )}
        </div>
      );
    };
  },
  { props: ["task", "result", "writing"] },
);
