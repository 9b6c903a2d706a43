import type { Place } from "../../lib/diagnostics/diagnostic.js";
import { Rejection, type Reporter, reject } from "../reporter.js";
import type { Entity } from "../tree/entities.js";

/** `publish` makes a half-built entity visible to its own declaration, as `real, parameter :: x = huge(x)` needs. */
export type Build = (publish: (entity: Entity) => void) => Entity;

/**
 * What a local name stands for. The entity is built when it is first needed, so that declarations can refer to one
 * another in any order. A faulty declaration is reported once, and later uses of its name are rejected silently.
 */
export class Slot {
  private entity?: Entity;
  private state: "waiting" | "building" | "settled" = "waiting";

  constructor(
    readonly name: string,
    readonly place: Place,
    private readonly build: Build,
  ) {}

  resolve(reporter: Reporter): Entity {
    if (this.state === "waiting") {
      this.state = "building";
      this.entity = reporter.attempt(() =>
        this.build((entity) => {
          this.entity = entity;
        }),
      );
      this.state = "settled";
    }
    if (this.entity) return this.entity;
    if (this.state === "settled") throw new Rejection();
    return reject("declaration", `the declaration of '${this.name}' depends on itself`, this.place);
  }
}

/** For a name whose cause of failure has been reported. */
export function faultySlot(name: string, place: Place): Slot {
  return new Slot(name, place, () => {
    throw new Rejection();
  });
}
