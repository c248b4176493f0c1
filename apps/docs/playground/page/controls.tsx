import { type VNode, defineComponent, ref, useId } from "vue";
import type { Fault } from "../protocol";

export function valueOf(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

interface ChoiceProps {
  label: string;
  names: readonly string[];
  place: number;
  choose: (place: number) => void;
}

/** A component, so that each has an id of its own, also where two files have the same settings. */
const Choice = defineComponent(
  (props: ChoiceProps) => {
    const id = useId();
    const choose = (event: Event): void => {
      props.choose((event.target as HTMLSelectElement).selectedIndex);
    };
    return () => (
      <span>
        <label for={id}>{props.label}</label>{" "}
        <select id={id} value={props.names[props.place]} onChange={choose}>
          {props.names.map((name) => (
            <option value={name}>{name}</option>
          ))}
        </select>
      </span>
    );
  },
  { props: ["label", "names", "place", "choose"] },
);

/** A labelled list. `blank` names the choice of nothing, if there is one. */
export function choice<T extends string>(
  label: string,
  value: T | undefined,
  options: readonly T[],
  choose: (value: T | undefined) => void,
  blank?: string,
): VNode {
  const all = blank === undefined ? options : [undefined, ...options];
  return (
    <Choice
      key={label}
      label={label}
      names={all.map((option) => option ?? blank ?? "")}
      place={Math.max(all.indexOf(value as T), 0)}
      choose={(place) => {
        choose(all[place]);
      }}
    />
  );
}

export function notes(texts: readonly (string | undefined)[]): VNode[] {
  return texts.filter(Boolean).map((text) => <p class="note">{text}</p>);
}

export function faultBox({ message }: Fault, action?: VNode): VNode {
  return (
    <div class="fault" role="alert">
      <pre>{message}</pre>
      {action}
    </div>
  );
}

/** It is disabled while there is nothing to copy. */
export const CopyButton = defineComponent(
  (props: { content: string | Blob | undefined; label: string }) => {
    const outcome = ref<{ content: unknown; note: string }>();
    const copy = async (): Promise<void> => {
      const { content = "" } = props;
      try {
        await navigator.clipboard.writeText(typeof content === "string" ? content : await content.text());
        outcome.value = { content, note: "Copied." };
      } catch {
        outcome.value = { content, note: "The browser refused to copy." };
      }
    };
    return () => (
      <span>
        <button disabled={props.content === undefined} onClick={() => void copy()}>
          {props.label}
        </button>{" "}
        <span class="note" role="status">
          {outcome.value?.content === props.content ? outcome.value?.note : ""}
        </span>
      </span>
    );
  },
  { props: ["content", "label"] },
);
