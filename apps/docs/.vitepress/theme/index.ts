import type { Theme } from "vitepress";
import DefaultTheme from "vitepress/theme";
import { defineAsyncComponent } from "vue";
import "./site.css";
import "./tables.css";

export default {
  extends: DefaultTheme,
  enhanceApp({ app }) {
    app.component(
      "Playground",
      defineAsyncComponent(async () => (await import("../../playground/page/playground")).Playground),
    );
    app.component(
      "Scene",
      defineAsyncComponent(async () => (await import("../../scene/scene")).Scene),
    );
  },
} satisfies Theme;
