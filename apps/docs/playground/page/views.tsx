// What the worker found, laid out.
import { type VNode, defineComponent } from "vue";
import type { Overview, Result } from "../protocol";
import { CopyButton, notes } from "./controls";
import { Figure } from "./figure";
import { Formula } from "./typeset";

/** On a narrow screen it stands between the input and the result, so all but the matrix starts folded. */
export const OverviewView = defineComponent(
  (props: { overview: Overview }) => {
    const startsOpen = matchMedia("(min-width: 900px)").matches;
    return () => {
      const { chosen, summary, latex, note, facts, picture } = props.overview;
      return (
        <section class="overview" aria-label="The matrix">
          <h2>{chosen}, as it was read</h2>
          {notes([summary])}
          <Formula latex={latex} />
          {notes([note])}
          <details open={startsOpen}>
            <summary>Properties</summary>
            <dl class="facts">{facts.map(([name, value]) => [<dt>{name}</dt>, <dd>{value}</dd>])}</dl>
            <Figure picture={picture} />
          </details>
        </section>
      );
    };
  },
  { props: ["overview"] },
);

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
        {parts.map(({ latex, rounded, note }) => (
          <div>
            <div class="row part">
              <Formula latex={latex} />
              {rounded && <Formula latex={rounded} />}
            </div>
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
