// The choice of an operation, and of what it needs.
import type { VNode } from "vue";
import { ALL_ONES, LAST_COLUMN, OPERATIONS, type Operation, type Overview, type Task } from "../protocol";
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

export function operands(task: Task, { names, chosen }: Overview, usedSide: string | undefined, change: Change): VNode {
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
          placeholder={`Operators only, such as $${chosen} ** 2 - 3 * $${chosen}`}
          value={task.expression}
          onInput={(event) => {
            change({ expression: valueOf(event) });
          }}
        />
      </div>
    );
  const sides = [...names.filter((name) => name !== chosen), LAST_COLUMN, ALL_ONES];
  return (
    <div class="controls">
      {names.length > 1 &&
        choice("Take as A", chosen, names, (matrix) => {
          change({ matrix });
        })}
      {(task.operation === "solve" || task.operation === "iterate") &&
        choice(
          "Right-hand side",
          sides.find((side) => side === task.side),
          sides,
          (side) => {
            change({ side });
          },
          task.side === undefined && usedSide !== undefined ? `automatic: ${usedSide}` : "automatic",
        )}
    </div>
  );
}
