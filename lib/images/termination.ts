import { writeStandardError } from "../io/units/table.js";
import { STAT } from "./constants.js";
import type { Blocking } from "./coroutine.js";
import { Ending, type StopCode } from "./ending.js";
import type { Image } from "./image.js";
import { failToAttend, stopAttending } from "./meeting.js";
import type { ParallelImage } from "./parallel-image.js";
import { Operation } from "./suspensions.js";

/** STOP and ERROR STOP. The code is shown once every procedure has been left, so that none need be able to wait. */
export function stop(_image: Image, error: boolean, code: StopCode | undefined, quiet: boolean): never {
  throw new Ending(error ? "error-stopped" : "stopped", code, !quiet && (error || code !== undefined));
}

/** Shows a stop code as gfortran does. */
export function* announce(image: Image, { state, stopCode }: Ending): Blocking {
  yield* writeStandardError(image, `${state === "stopped" ? "STOP" : "ERROR STOP"} ${stopCode ?? ""}\n`);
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
