import { library } from "../../scripts/bundle-options";

export default library(["src/index.ts"]);
