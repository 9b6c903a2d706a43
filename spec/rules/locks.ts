import { SINCE_2008, topic } from "./rule.js";

const common = { title: "Locks", dialects: SINCE_2008, source: "Fortran 2008" };

export const locks = topic("locks", common, {
  exclusion: {
    sentence: "One image at a time holds a lock, and it sees all that earlier holders did.",
  },
  acquired: {
    sentence: "LOCK with ACQUIRED_LOCK= never waits, and says whether it took the lock.",
  },
  variable: {
    sentence: "LOCK and UNLOCK take a scalar variable of type LOCK_TYPE, and ACQUIRED_LOCK= a scalar logical variable.",
    breach: "constraint",
  },
  coarray: {
    sentence: "A variable that is or holds a lock is a coarray.",
    breach: "constraint",
    source: "J3/09-168r2",
  },
  definition: {
    sentence:
      "A lock is changed only by LOCK and UNLOCK, though it may be allocated without SOURCE= and passed to an INTENT(INOUT) dummy.",
    breach: "constraint",
    source: "J3/09-168r2",
  },
  "already-held": {
    sentence: "Locking a lock that the image already holds is an error, which STAT= reports as STAT_LOCKED.",
    breach: "error-condition",
  },
  "not-locked": {
    sentence: "Unlocking a lock that no image holds is an error, which STAT= reports as STAT_UNLOCKED.",
    breach: "error-condition",
  },
  "other-holder": {
    sentence: "Unlocking a lock that another image holds is an error, which STAT= reports as STAT_LOCKED_OTHER_IMAGE.",
    breach: "error-condition",
  },
});
