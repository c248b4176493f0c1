import type { Theme } from "vitepress";
import DefaultTheme from "vitepress/theme";
import { defineAsyncComponent } from "vue";
import "./site.css";

export default {
  extends: DefaultTheme,
  enhanceApp({ app }) {
    app.component(
      "Playground",
      defineAsyncComponent(async () => (await import("../../playground/playground")).Playground),
    );
    app.component(
      "TurningSolid",
      defineAsyncComponent(async () => (await import("../../playground/solid")).TurningSolid),
    );
  },
} satisfies Theme;
