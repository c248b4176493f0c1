import katex from "katex";
import "katex/dist/katex.min.css";
import { defineComponent } from "vue";

/** A component, so that a formula is typeset again only when it changes. A wide one scrolls, also by keyboard. */
export const Formula = defineComponent(
  (props: { latex: string }) => () => {
    const tall = props.latex.replace(/\\begin\{array\}[^]*/, (array) => array.replaceAll("\\frac", "\\dfrac"));
    const latex = `\\def\\arraystretch{${tall === props.latex ? 1 : 2.2}}${tall}`;
    const html = katex.renderToString(latex, { displayMode: true, throwOnError: false });
    return <div class="typeset" tabindex={latex.length > 250 ? 0 : undefined} innerHTML={html} />;
  },
  { props: ["latex"] },
);
