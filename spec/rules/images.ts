import { NOT_1998, SINCE_2008, SINCE_2018, topic } from "./rule.js";

const common = { title: "Images and termination", dialects: SINCE_2008, source: "Fortran 2008" };

export const images = topic("images", common, {
  identity: {
    sentence: "Every image runs the whole program on its own data, and has its own index from 1 to NUM_IMAGES().",
  },
  stop: {
    sentence:
      "STOP, or the end of the main program, ends the executing image alone, and its coarrays stay readable until all have stopped.",
    dialects: NOT_1998,
  },
  "error-stop": {
    sentence: "ERROR STOP on any image ends all of them, even those that are waiting.",
  },
  "stop-code": {
    sentence: "A stop code may be any integer or character expression, and QUIET= keeps it from being shown.",
    dialects: SINCE_2018,
    source: "Reid 5.8",
  },
  stopped: {
    sentence:
      "A statement that has to synchronise with a stopped image is an error, which STAT= reports as STAT_STOPPED_IMAGE.",
    breach: "error-condition",
  },
  "random-init": {
    sentence:
      "Each image has its own random sequence, and RANDOM_INIT says whether it repeats and whether it differs from the others'.",
    dialects: SINCE_2018,
    source: "Reid 5.14",
  },
});
