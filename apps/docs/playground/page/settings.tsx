// The controls for reading one text or file, with what came of it.
import type { VNode } from "vue";
import { OF_TEXTS, type Report, SETTINGS, type Setting, type Settings } from "../protocol";
import { choice, faultBox, notes, valueOf } from "./controls";

export type Choose = (setting: Setting, value: string | undefined) => void;

const UNSET: Partial<Record<Setting, string>> = { missing: "refuse", sheet: "the first with numbers" };

function control(setting: Setting, value: string | undefined, sheets: readonly string[], choose: Choose): VNode {
  const { label, choices } = SETTINGS[setting];
  const chooseThis = (chosen: string | undefined): void => {
    choose(setting, chosen);
  };
  if (setting !== "range")
    return choice(label, value, setting === "sheet" ? sheets : choices, chooseThis, UNSET[setting] ?? "detect");
  return (
    <label>
      {label}{" "}
      <input
        type="text"
        size={8}
        placeholder="B2:D10"
        value={value}
        onChange={(event) => {
          chooseThis(valueOf(event).trim() || undefined);
        }}
      />
    </label>
  );
}

/** `action` is offered beside a fault. */
export function settingsView(settings: Settings, report: Report | undefined, choose: Choose, action?: VNode): VNode {
  return (
    <div>
      {report?.fault && faultBox(report.fault, action)}
      {notes(report?.notes ?? [])}
      <div class="controls">
        {(report?.settings ?? OF_TEXTS).map((setting) =>
          control(setting, settings[setting], report?.sheets ?? [], choose),
        )}
      </div>
    </div>
  );
}
