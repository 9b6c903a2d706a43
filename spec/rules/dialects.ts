import { SINCE_2008, topic } from "./rule.js";

const common = { title: "Dialects", dialects: SINCE_2008, source: "caf-ts" };

export const dialects = topic("dialects", common, {
  feature: {
    sentence: "A program uses only the parallel features of the dialect that --std names.",
    breach: "static",
  },
});
