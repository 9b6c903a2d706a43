import { SINCE_2023, topic } from "./rule.js";

const common = { title: "Put with notification", dialects: SINCE_2023, source: "Fortran 2023" };

export const notify = topic("notify", common, {
  put: {
    sentence:
      "An assignment with NOTIFY= stores its data and then adds one to the count of the notify variable on the same image.",
  },
  wait: {
    sentence:
      "NOTIFY WAIT waits until the count reaches its threshold, which is at least one, and subtracts the threshold.",
  },
  variable: {
    sentence: "NOTIFY= and NOTIFY WAIT take a scalar variable of type NOTIFY_TYPE that is not coindexed.",
    breach: "constraint",
  },
  selector: {
    sentence: "NOTIFY= appears only in the variable of an intrinsic assignment.",
    breach: "constraint",
  },
  coarray: {
    sentence: "A variable that is or holds a notify variable is a coarray.",
    breach: "constraint",
  },
  definition: {
    sentence:
      "A notify variable is changed only by NOTIFY= and NOTIFY WAIT, though it may be allocated without SOURCE= and passed to an INTENT(INOUT) dummy.",
    breach: "constraint",
  },
});
