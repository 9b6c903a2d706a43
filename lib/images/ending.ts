export type StopCode = number | bigint | string;

/** Thrown by STOP, ERROR STOP and FAIL IMAGE, to leave every procedure that the image is in. */
export class Ending {
  constructor(
    readonly state: "stopped" | "error-stopped" | "failed",
    readonly stopCode?: StopCode,
    readonly isAnnounced = false,
    /** The other images end with it. */
    readonly haltsAll = false,
  ) {}
}
