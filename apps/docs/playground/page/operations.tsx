// The choice of an operation, and of what it needs.
import type { VNode } from "vue";
import { OPERATIONS, type Operation, type Overview, type Task } from "../protocol";
import { choice, valueOf } from "./controls";

type Change = (parts: Partial<Task>) => void;

/** Radio buttons, so that the arrow keys go from one to the next. */
export function operationButtons({ operation }: Task, change: Change): VNode {
  return (
    <div class="operations" role="radiogroup" aria-label="Operation">
      {Object.entries(OPERATIONS).map(([name, title]) => (
        <label>
          <input
            type="radio"
            name="operation"
            checked={name === operation}
            onChange={() => {
              change({ operation: name as Operation });
            }}
          />
          <span>{title}</span>
        </label>
      ))}
    </div>
  );
}

export function operands(
  task: Task,
  { names, chosen, sides }: Overview,
  usedSide: string | undefined,
  change: Change,
): VNode {
  if (task.operation === "perl" || task.operation === "raku")
    return (
      <div class="controls">
        <label for="expression">Expression</label>
        <input
          id="expression"
          type="text"
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          placeholder={`Such as $${chosen} ** 2 - 3 * $${chosen}`}
          value={task.expression}
          onInput={(event) => {
            change({ expression: valueOf(event) });
          }}
        />
      </div>
    );
  return (
    <div class="controls">
      {names.length > 1 &&
        choice("Take as A", chosen, names, (matrix) => {
          change({ matrix, side: undefined });
        })}
      {(task.operation === "solve" || task.operation === "iterate") &&
        choice(
          "Right-hand side",
          sides.find((side) => side === task.side),
          sides,
          (side) => {
            change({ side });
          },
          usedSide !== undefined && usedSide !== task.side ? `automatic: ${usedSide}` : "automatic",
        )}
    </div>
  );
}
