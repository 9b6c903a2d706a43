import { SINCE_2008, topic } from "./rule.js";

const common = { title: "SYNC statements", dialects: SINCE_2008, source: "Fortran 2008" };

export const sync = topic("sync", common, {
  all: {
    sentence: "No image passes SYNC ALL until every image of the current team has reached one as often.",
  },
  images: {
    sentence:
      "SYNC IMAGES waits for each image of its set to name the executing image in as many SYNC IMAGES statements.",
  },
  "image-set-form": {
    sentence: "An image set is an asterisk, an integer scalar or an integer array of rank one.",
    breach: "constraint",
  },
  "image-set": {
    sentence: "An image set holds indices of images of the current team, none of them twice.",
    breach: "dynamic",
  },
  memory: {
    sentence:
      "SYNC MEMORY ends a segment without waiting, so that atomic subroutines can order the segments of two images.",
  },
});
