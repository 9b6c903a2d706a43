import { TR, topic } from "./rule.js";

const common = { title: "NOTIFY and QUERY of the TR", dialects: TR, source: "TR 2.3" };

export const trNotify = topic("tr-notify", common, {
  counts: {
    sentence:
      "NOTIFY adds one to a count for each other image of its set without waiting, and notifications may be left over at the end.",
  },
  blocking: {
    sentence: "QUERY waits for a notification from every other image of its set, and takes one from each.",
  },
  ready: {
    sentence:
      "QUERY with READY= never waits, and takes one notification from every other image of its set or none at all.",
  },
  "ready-variable": {
    sentence: "READY= takes a scalar logical variable.",
    breach: "constraint",
  },
  order: {
    sentence: "What an image did before a NOTIFY is seen after the QUERY that takes that notification.",
  },
});
