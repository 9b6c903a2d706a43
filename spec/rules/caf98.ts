import { topic } from "./rule.js";

const common = { title: "The language of 1998", dialects: ["caf98"] as const, source: "Co-Array Fortran 1998" };

export const caf98 = topic("caf98", common, {
  "sync-team": {
    sentence:
      "SYNC_TEAM without WAIT synchronises the images that it lists, or for a scalar this image and that one, and SYNC_ALL is SYNC_TEAM of every image.",
  },
  wait: {
    sentence:
      "With WAIT an image waits only for the corresponding calls of the images that it lists, and sees what they did before those.",
  },
  "wait-in-team": { sentence: "WAIT lists only images of the team.", breach: "dynamic" },
  arguments: { sentence: "TEAM and WAIT are integer scalars or vectors.", breach: "constraint" },
  critical: {
    sentence:
      "One image at a time is between START_CRITICAL and END_CRITICAL, wherever in the program they stand, and such pairs nest.",
  },
  "critical-count": { sentence: "Each END_CRITICAL undoes a START_CRITICAL of the same image.", breach: "dynamic" },
  "image-count": {
    sentence:
      "LOG2_IMAGES is the base-2 logarithm of the number of images, rounded down, and REM_IMAGES counts the images beyond that power of two.",
  },
  "this-image": { sentence: "THIS_IMAGE of a coarray of corank one is a scalar." },
  section: {
    sentence: "A triplet or a vector as a cosubscript adds a dimension over images, after the local dimensions.",
  },
  "section-argument": {
    sentence: "A section of images is defined only by intrinsic assignment or input, never through an argument.",
    breach: "constraint",
  },
  declarations: {
    sentence: "DIMENSION may give cobounds, and a coarray is saved unless it is allocatable or a dummy argument.",
  },
  storage: {
    sentence: "A coarray may be in named COMMON, and in EQUIVALENCE with other coarrays only.",
    breach: "constraint",
  },
  stop: { sentence: "STOP halts all images." },
  "io-team": {
    sentence:
      "TEAM= in OPEN, CLOSE and the positioning statements lists the images that share the unit, and synchronises them.",
  },
  "sync-file": {
    sentence:
      "SYNC_FILE hands this image's records to the file and makes it read the file afresh, and ignores a unit that is not connected.",
  },
});
