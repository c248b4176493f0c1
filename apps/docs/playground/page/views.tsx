// What the worker found, laid out.
import type { VNode } from "vue";
import type { Overview, Result } from "../protocol";
import { CopyButton, notes } from "./controls";
import { Figure } from "./figure";
import { Formula } from "./typeset";

export function overviewView({ chosen, latex, note, facts, picture }: Overview): VNode {
  return (
    <section class="overview" aria-label="The matrix">
      <h2>{chosen}</h2>
      <Formula latex={latex} />
      {notes([note])}
      <dl class="facts">{facts.map(([name, value]) => [<dt>{name}</dt>, <dd>{value}</dd>])}</dl>
      <Figure picture={picture} />
    </section>
  );
}

/** `exporter` copies the result's parts, if it has any. */
export function resultView(result: Result, exporter: VNode | false): VNode {
  const { parts, pictures, steps, printed, code } = result;
  return (
    <div class="result">
      {notes(result.notes)}
      {printed !== undefined && (
        <pre class="printed" tabindex={0}>
          {printed}
        </pre>
      )}
      <div class="row">
        {pictures.map((picture) => (
          <Figure key={picture.kind + picture.title} picture={picture} />
        ))}
      </div>
      <div class="row parts">
        {parts.map(({ latex, note }) => (
          <div>
            <Formula latex={latex} />
            {notes([note])}
          </div>
        ))}
      </div>
      {steps.length > 0 && (
        <details open>
          <summary>Row operations</summary>
          <ol class="row steps">
            {steps.map((latex) => (
              <li>
                <Formula latex={latex} />
              </li>
            ))}
          </ol>
        </details>
      )}
      {exporter && [<h2>Copy or save</h2>, exporter]}
      {code !== "" && [
        <h2>In TypeScript</h2>,
        <pre class="code" tabindex={0}>
          {code}
        </pre>,
        <CopyButton content={code} label="Copy the code" />,
      ]}
    </div>
  );
}
