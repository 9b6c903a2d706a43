import { expect, test } from "vitest";
import { renderStats } from "./stats.js";

test("pairs without messages come last, and only for the longest waits", () => {
  const waits = [1, 2, 3, 4, 5].map((to) => ({ from: 6, to, messages: 0, bytes: 0, waiting: to / 100 }));
  const brief = { from: 1, to: 2, messages: 0, bytes: 0, waiting: 1e-5 };
  const busy = { from: 7, to: 1, messages: 2, bytes: 16, waiting: 0 };
  const text = renderStats({ messages: 2, bytes: 16, waiting: 0.15, lines: [], pairs: [brief, ...waits, busy] });
  expect(text.match(/\d -> \d/g)).toEqual(["7 -> 1", "6 -> 3", "6 -> 4", "6 -> 5"]);
});
