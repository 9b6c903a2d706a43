import { ACTIVE } from "./constants.js";
import type { Blocking } from "./coroutine.js";
import { failedImage, nameImages, stoppedImage } from "./errors.js";
import { CONTROL, RECORD, TICKET } from "./layout.js";
import type { Occasion } from "./occasions.js";
import type { ParallelImage } from "./parallel-image.js";
import { NEW_ROUND, TURNING_POINT, type Wait } from "./suspensions.js";
import type { Team } from "./team.js";
import { type Agenda, checkAgreement } from "./tickets.js";

// Everything that a whole team does together is a meeting. Each image fills its ticket and counts itself in. The last
// one takes the chair: it compares the tickets, does the work while the others wait, and then lets them go.

/** The flags of `RECORD.round`. */
const HAS_STOPPED = 1;
const HAS_FAILED = 2;
/** The last image that was missing has failed, so one of those that wait must take the chair. */
const VACANT = 4;
const ONE_ROUND = 8;

const MISSING = 0xffff;
const ONE_FAILED = 0x10000;

const keyOf = (team: Team): string => `${team.home}@${team.record}#${team.round / ONE_ROUND}`;

/**
 * Gives the index of a failed image of the team, or 0. With a stopped one it raises the error condition at once.
 * Without an agenda, the ticket's signature is not looked at.
 */
export function* meet(image: ParallelImage, team: Team, occasion: Occasion, agenda?: Agenda): Blocking<number> {
  const { engine } = image;
  const { home, record } = team;
  if (image.chosen) yield TURNING_POINT;
  let count = arrive(image, team, occasion);
  let word = 0;
  let held = false;
  try {
    while ((count & MISSING) !== 0) {
      word = engine.load(home, record + RECORD.round);
      if ((word & -ONE_ROUND) !== team.round) break;
      if (word & HAS_STOPPED) throw stoppedImage(occasion.name, engine.load(home, record + RECORD.stoppedImage));
      if (word & VACANT) count = claimChair(image, team) ?? count;
      else yield image.watch(home, record + RECORD.round, word, (memo) => describeMeeting(image, team, memo));
    }
    if ((count & MISSING) === 0) {
      const failures = count >>> 16;
      checkAgreement(image, team, occasion, agenda, failures > 0);
      const work = agenda?.decide?.(image, team, failures > 0);
      if (work) yield* work;
      word = adjourn(image, team, failures);
    }
    held = true;
  } finally {
    if (!held) withdraw(image, team);
  }
  leave(image, team, occasion);
  if (image.takesTurns && (count & MISSING) === 0) yield team.id === 1 ? NEW_ROUND : undefined;
  return word & HAS_FAILED ? engine.load(home, record + RECORD.failedImage) : 0;
}

/** A meeting with nothing to decide, at which a failed image is an error condition. */
export function* synchronise(image: ParallelImage, team: Team, occasion: Occasion): Blocking {
  const failed = yield* meet(image, team, occasion);
  if (failed) throw failedImage(occasion.name, failed);
}

function arrive(image: ParallelImage, team: Team, occasion: Occasion): number {
  const { i32 } = image.heap;
  const at = image.control >>> 2;
  // A ticket that stays as it is stays in the chair's cache.
  if (i32[at + TICKET.occasion / 4] !== occasion.id) i32[at + TICKET.occasion / 4] = occasion.id;
  if (i32[at + TICKET.place / 4] !== image.place) i32[at + TICKET.place / 4] = image.place;
  i32[at + CONTROL.attending / 4] = team.record;
  image.observer?.release?.(image, occasion.orders ? "meeting" : "collective", keyOf(team));
  return image.engine.add(team.home, team.record + RECORD.count, -1) - 1;
}

function claimChair({ engine }: ParallelImage, { home, record }: Team): number | undefined {
  const claimed = engine.update("and", home, record + RECORD.round, ~VACANT) & VACANT;
  return claimed ? engine.load(home, record + RECORD.count) : undefined;
}

/** All other active images of the team are waiting, so nothing else changes its record. */
function adjourn({ engine, heap }: ParallelImage, { home, record, round, size }: Team, failures: number): number {
  const count = (failures * ONE_FAILED + size - failures) | 0;
  const word = (round + ONE_ROUND) | (failures > 0 ? HAS_FAILED : 0);
  if (engine.sharesHeap) heap.i32[(record + RECORD.count) >>> 2] = count;
  else engine.store(home, record + RECORD.count, count);
  engine.store(home, record + RECORD.round, word);
  engine.wake(home, record + RECORD.round);
  return word;
}

function leave(image: ParallelImage, team: Team, occasion: Occasion): void {
  image.heap.i32[(image.control + CONTROL.attending) >>> 2] = 0;
  image.observer?.acquire?.(image, occasion.orders ? "meeting" : "collective", keyOf(team), team.size);
  team.round = (team.round + ONE_ROUND) | 0;
}

/** The image gives up the meeting, for an error condition or because it is interrupted. The team can meet again. */
function withdraw(image: ParallelImage, team: Team): void {
  const { engine } = image;
  image.heap.i32[(image.control + CONTROL.attending) >>> 2] = 0;
  const round = engine.update("and", team.home, team.record + RECORD.round, ~VACANT) & -ONE_ROUND;
  if (round === team.round) engine.add(team.home, team.record + RECORD.count, 1);
  team.round = round;
}

/** Every present and future meeting of the team ends with STAT_STOPPED_IMAGE. */
export function stopAttending({ engine, index }: ParallelImage, { home, record }: Team): void {
  engine.compareExchange(home, record + RECORD.stoppedImage, 0, index);
  engine.update("or", home, record + RECORD.round, HAS_STOPPED);
  engine.wake(home, record + RECORD.round);
}

/** The team goes on meeting without the image. */
export function failToAttend({ engine, index }: ParallelImage, { home, record }: Team): void {
  engine.compareExchange(home, record + RECORD.failedImage, 0, index);
  if ((engine.add(home, record + RECORD.count, ONE_FAILED - 1) & MISSING) !== 1) return;
  engine.update("or", home, record + RECORD.round, VACANT);
  engine.wake(home, record + RECORD.round);
}

function describeMeeting(image: ParallelImage, team: Team, memo: Map<unknown, Wait>): Wait {
  const { engine } = image;
  const known = memo.get(keyOf(team));
  if (known) return known;
  const isAbsent = (member: number): boolean =>
    engine.status(member) === ACTIVE &&
    engine.load(member, image.controlOf(member) + CONTROL.attending) !== (team.record | 0);
  const on = team.members().filter(isAbsent);
  const wait = { what: on.length > 0 ? nameImages(on) : "its team", on };
  memo.set(keyOf(team), wait);
  return wait;
}
