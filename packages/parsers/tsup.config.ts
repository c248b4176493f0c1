import { library } from "../../scripts/bundle-options";

export default library(["src/index.ts", "src/xlsx.ts", "src/hdf5.ts", "src/printf.ts", "src/internal.ts"]);
