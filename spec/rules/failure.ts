import { SINCE_2018, topic } from "./rule.js";

const common = { title: "Failed images", dialects: SINCE_2018, source: "Reid 3.2" };

export const failure = topic("failure", common, {
  "fail-image": {
    sentence: "After FAIL IMAGE an image executes nothing more, and the others go on.",
    source: "Reid 3.17",
  },
  lists: {
    sentence:
      "FAILED_IMAGES and STOPPED_IMAGES list the images of a team that are known to have failed or stopped, in increasing order.",
    source: "Reid 3.18",
  },
  "image-status": {
    sentence:
      "IMAGE_STATUS takes the index of an image of the team, and says whether it has failed, has stopped or is active.",
    breach: "dynamic",
    source: "Reid 3.18",
  },
  synchronisation: {
    sentence:
      "An image control statement that involves a failed image is an error, which STAT= reports as STAT_FAILED_IMAGE after acting on the active images.",
    breach: "error-condition",
    source: "Reid 3.21",
  },
  precedence: {
    sentence: "Where a statement meets both a stopped and a failed image, STAT= reports the stopped one.",
    source: "Reid 3.21",
  },
  selector: {
    sentence:
      "An access to a failed image does nothing and execution goes on, with STAT_FAILED_IMAGE in the selector's STAT=.",
    source: "Reid 3.10",
  },
  collective: {
    sentence: "A collective in a team with a failed image is an error, which STAT reports as STAT_FAILED_IMAGE.",
    breach: "error-condition",
    source: "Reid 3.19",
  },
  atomic: {
    sentence: "An atomic subroutine on a failed image is an error, which STAT reports as STAT_FAILED_IMAGE.",
    breach: "error-condition",
    source: "Reid 3.20",
  },
  lock: {
    sentence:
      "A lock on a failed image gives STAT_FAILED_IMAGE, and one whose holder failed is released and gives STAT_UNLOCKED_FAILED_IMAGE.",
    breach: "error-condition",
    source: "Reid 3.7",
  },
  critical: {
    sentence: "If an image fails inside a CRITICAL construct, the next one enters with STAT_FAILED_IMAGE.",
    source: "Reid 3.6",
  },
  recovery: {
    sentence: "The active images can form a new team, and work on in it with no further sign of the failure.",
  },
});
