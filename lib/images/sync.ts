import { ErrorCondition } from "../diagnostics/violation.js";
import { ACTIVE, STAT, STAT_REPEATED_IMAGE } from "./constants.js";
import type { Blocking } from "./coroutine.js";
import { failedImage, nameImages, noSuchImage, stoppedImage } from "./errors.js";
import { meet } from "./meeting.js";
import { OCCASION } from "./occasions.js";
import { NOTIFIES, type Pair, type Pairs, pairsOf, SYNCS } from "./pairs.js";
import type { ParallelImage } from "./parallel-image.js";
import { Operation, type Wait } from "./suspensions.js";

const SYNC_ALL = OCCASION["SYNC ALL"];

export function* syncAll(image: ParallelImage): Blocking {
  image.begin("SYNC ALL");
  const failed = yield* meet(image, image.team, SYNC_ALL);
  if (failed) throw failedImage("SYNC ALL", failed);
}

export function syncMemory(image: ParallelImage): void {
  image.begin("SYNC MEMORY");
  // Any atomic update is a fence.
  image.engine.add(image.index, image.control, 0);
  image.poll();
}

/** As the count of an image set, this stands for an asterisk. */
export const EVERY_IMAGE = -1;

/** The other images of a set of `count` default integers. */
function partnersOf(image: ParallelImage, pairs: Pairs, set: number, count: number): Pair[] {
  const { team } = image;
  const mark = ++pairs.mark;
  const partners: Pair[] = [];
  for (let position = 0; position < (count === EVERY_IMAGE ? team.size : count); position++) {
    const index = count === EVERY_IMAGE ? position + 1 : image.heap.i32[(set >>> 2) + position];
    if (index < 1 || index > team.size) throw noSuchImage("an image of the set", index, team.size, "sync/image-set");
    const pair = pairs.with(team.member(index));
    if (pair.mark === mark) {
      throw new ErrorCondition(STAT_REPEATED_IMAGE, "invalid-image", `the image set names image ${index} twice`, {
        rule: "sync/image-set",
        hint: "On a ring of two images, the left and the right neighbour are the same.",
      });
    }
    pair.mark = mark;
    if (index !== team.index) partners.push(pair);
  }
  return partners;
}

const channel = (from: number, to: number): string => `${from}>${to}`;
const matching = (from: number, to: number, pair: Pair): string => `${channel(from, to)}#${pair.sent[SYNCS]}`;

/** Raises the error condition for a partner that has stopped without sending, and says whether one has failed so. */
function failedPartner(image: ParallelImage, partners: readonly Pair[], counter: number): number {
  let failed = 0;
  for (const pair of partners) {
    // The status is read first: an image that has ended sends no more.
    const status = image.engine.status(pair.other);
    if (status === ACTIVE || pair.hasArrived(counter)) continue;
    if (status === STAT.stoppedImage) throw stoppedImage(image.statement, pair.other);
    failed ||= pair.other;
  }
  return failed;
}

function describePartners(image: ParallelImage, partners: readonly Pair[], counter: number): Wait {
  const isLate = (pair: Pair): boolean => !pair.hasArrived(counter) && image.engine.status(pair.other) === ACTIVE;
  const on = partners.filter(isLate).map((pair) => pair.other);
  return { what: nameImages(on), on };
}

/** Waits until each partner has sent or failed. Gives one that has failed without sending, or 0. */
function* awaitPartners(image: ParallelImage, partners: readonly Pair[], counter: number): Blocking<number> {
  const { engine } = image;
  let failed = 0;
  for (const pair of partners) {
    while (!pair.hasArrived(counter)) {
      if (engine.departures > 0) {
        const isActive = engine.status(pair.other) === ACTIVE;
        failed = failedPartner(image, partners, counter);
        if (!isActive) break;
      }
      yield image.watch(pair.other, pair.watched, pair.seen, () => describePartners(image, partners, counter));
    }
  }
  return failed;
}

function take(image: ParallelImage, partners: readonly Pair[], counter: number, hasFailures: boolean): void {
  for (const pair of partners) {
    if (hasFailures && !pair.hasArrived(counter)) continue;
    pair.take(counter);
    if (counter === SYNCS) image.observer?.acquire?.(image, "sync-images", matching(pair.other, image.index, pair), 1);
    else image.observer?.acquire?.(image, "query", channel(pair.other, image.index), 1);
  }
}

export function* syncImages(image: ParallelImage, set: number, count: number): Blocking {
  image.begin("SYNC IMAGES");
  const pairs = pairsOf(image);
  const partners = partnersOf(image, pairs, set, count);
  for (const pair of partners) {
    pair.send(SYNCS, 1);
    image.observer?.release?.(image, "sync-images", matching(image.index, pair.other, pair));
  }
  let failed: number | undefined;
  try {
    failed = yield* awaitPartners(image, partners, SYNCS);
  } catch (condition) {
    // The statement has been executed, so it still matches the next one of each active partner.
    for (const pair of partners) pair.take(SYNCS);
    failed = 0;
    throw condition;
  } finally {
    if (failed === undefined) for (const pair of partners) pair.retract(SYNCS);
  }
  take(image, partners, SYNCS, failed !== 0);
  if (failed) throw failedImage("SYNC IMAGES", failed);
}

/** The TR's NOTIFY. */
export function* notify(image: ParallelImage, set: number, count: number): Blocking {
  image.begin("NOTIFY");
  for (const pair of partnersOf(image, pairsOf(image), set, count)) {
    if (image.chosen) yield new Operation("query", channel(image.index, pair.other), "add");
    image.observer?.release?.(image, "query", channel(image.index, pair.other));
    pair.send(NOTIFIES, 1);
  }
}

/** The TR's QUERY. Says whether it is satisfied. */
export function* query(image: ParallelImage, set: number, count: number, blocks: boolean): Blocking<boolean> {
  image.begin("QUERY");
  const partners = partnersOf(image, pairsOf(image), set, count);
  let ready = true;
  if (!blocks) {
    for (const pair of partners) {
      if (image.chosen) yield new Operation("query", channel(pair.other, image.index), "read");
      ready &&= pair.hasArrived(NOTIFIES);
    }
  }
  if (!ready) {
    image.poll();
    return false;
  }
  const failed = yield* awaitPartners(image, partners, NOTIFIES);
  if (failed) throw failedImage("QUERY", failed);
  image.spinning = false;
  take(image, partners, NOTIFIES, false);
  return true;
}
