import { IOSTAT, IoError } from "../errors.js";
import type { Attendance, Opened, Outcome } from "./messages.js";

type Attendee = Attendance & { readonly image: number };

function disagreement(first: Attendee, other: Attendee): IoError | undefined {
  const names = Object.keys({ ...first.specifiers, ...other.specifiers });
  const name = names.find((each) => first.specifiers[each] !== other.specifiers[each]);
  if (name === undefined) return undefined;
  const side = ({ specifiers, image }: Attendee): string =>
    `${name in specifiers ? `'${specifiers[name]}'` : "absent"} on image ${image}`;
  const what = name === "statement" ? "the statement" : `${name.toUpperCase()}=`;
  const message = `The images of the connect team disagree: ${what} is ${side(first)} but ${side(other)}`;
  return new IoError(IOSTAT.optionConflict, message, { rule: first.rule });
}

function firstFailure(attendees: readonly Attendee[]): IoError | undefined {
  for (const attendee of attendees) {
    const differs = disagreement(attendees[0], attendee);
    if (differs) return differs;
  }
  const failure = attendees.find((attendee) => attendee.failure)?.failure;
  return failure && new IoError(failure.stat, failure.message, failure.details);
}

/**
 * Joins the OPEN or CLOSE statements of a connect team into one. Every image attends between the statement's two team
 * synchronisations, and asks for the outcome after the second. So a team's lowest image names its meeting.
 */
export class Meetings {
  private readonly gathering = new Map<number, Attendee[]>();
  private readonly outcomes = new Map<number, Outcome | IoError>();

  constructor(private readonly carryOut: (attendance: Attendance) => Opened | undefined) {}

  attend(attendance: Attendance, image: number): void {
    const attendees = this.gathering.get(attendance.leader) ?? [];
    attendees.push({ ...attendance, image });
    this.gathering.set(attendance.leader, attendees);
    if (attendees.length < attendance.size) return;
    this.gathering.delete(attendance.leader);
    attendees.sort((a, b) => a.image - b.image);
    const outcome = firstFailure(attendees) ?? this.decide(attendees);
    for (const attendee of attendees) this.outcomes.set(attendee.image, outcome);
  }

  private decide(attendees: readonly Attendee[]): Outcome | IoError {
    const freeUnit = attendees.reduce((lowest, attendee) => Math.min(lowest, attendee.freeUnit ?? 0), 0);
    try {
      return { opened: this.carryOut(attendees[0]), freeUnit };
    } catch (error) {
      if (!(error instanceof IoError)) throw error;
      const rule = attendees.length > 1 ? "tr-io/shared-error" : undefined;
      return new IoError(error.stat, error.message, { rule, ...error.details });
    }
  }

  outcome(leader: number, rule: string, image: number): Outcome {
    const outcome = this.outcomes.get(image);
    this.outcomes.delete(image);
    if (outcome instanceof IoError) throw outcome;
    if (outcome) return outcome;
    if (this.gathering.get(leader)?.some((attendee) => attendee.image === image)) this.gathering.delete(leader);
    throw new IoError(IOSTAT.optionConflict, "Not every image of the connect team executed this statement", { rule });
  }
}
