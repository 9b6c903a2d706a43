import { writeStandardError } from "../io/units/table.js";
import { STAT } from "./constants.js";
import type { Blocking } from "./coroutine.js";
import { Ending, type StopCode } from "./ending.js";
import type { Image } from "./image.js";
import { failToAttend, stopAttending } from "./meeting.js";
import type { ParallelImage } from "./parallel-image.js";
import { Operation } from "./suspensions.js";

/** STOP and ERROR STOP. The code is shown once every procedure has been left, so that none need be able to wait. */
export function stop(
  _image: Image,
  error: boolean,
  code: StopCode | undefined,
  quiet: boolean,
  haltsAll: boolean,
): never {
  const isAnnounced = !quiet && (error || code !== undefined);
  throw new Ending(error ? "error-stopped" : "stopped", code, isAnnounced, Boolean(error || haltsAll));
}

/** Shows a stop code as gfortran does. */
export function* announce(image: ParallelImage, { state, stopCode, isAnnounced, haltsAll }: Ending): Blocking {
  if (isAnnounced && !image.isRunOver)
    yield* writeStandardError(image, `${state === "stopped" ? "STOP" : "ERROR STOP"} ${stopCode ?? ""}\n`);
  // The checker lets the other images get as far as they can first, so that it sees their races.
  if (haltsAll && state === "stopped" && image.chosen) yield new Operation("status", "stopped", "end");
}

export function failImage(): never {
  throw new Ending("failed");
}

/** The image has stopped or failed, and the others go on without it. */
export function* depart(image: ParallelImage, { state }: Ending): Blocking {
  yield* image.finish();
  if (image.chosen) yield new Operation("status", state, "end");
  const status = state === "failed" ? STAT.failedImage : STAT.stoppedImage;
  image.observer?.ended?.(image, status);
  image.engine.announce(image.index, status);
  const leave = state === "failed" ? failToAttend : stopAttending;
  for (const team of image.teams) if (team.record !== 0) leave(image, team);
}
