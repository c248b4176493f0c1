import { addPortedExamples } from "./examples.mjs";
import { mentionsOf } from "./mentions.mjs";

/**
 * Joins the API with the porting guides: it gains their mentions of its entries, and examples from their rows.
 * @param libraries The exports of each facade, by module, on which those examples are run.
 */
export async function withGuides(api, libraries) {
  const mentions = mentionsOf(api);
  await addPortedExamples(api, mentions, libraries);
  return { ...api, mentions };
}
