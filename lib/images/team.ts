import type { Heap } from "../memory/heap.js";

/** The teams that one execution of FORM TEAM made. */
export interface Formation {
  /** The same on all their images, and on no other formation from the same parent. */
  readonly serial: number;
  readonly parent: Team;
  readonly number: number;
  /** In this image's heap: how many teams there are, and then the number and the roster of each, in order. */
  readonly directory: number;
}

/** A team, as one of its images knows it. */
export class Team {
  readonly size: number;
  readonly depth: number;
  /** The meetings that this image has completed, in the form of `RECORD.round`. */
  round = 0;
  /** What the image's FORM TEAM statements made last, by their place and arguments. */
  children?: Map<string, Team>;

  /**
   * `index` is this image's position in the roster. `home` is the image that holds the record, which a team of the
   * TR gets only when its images first meet.
   */
  constructor(
    private readonly heap: Heap,
    readonly id: number,
    readonly kind: "team_type" | "image_team",
    readonly roster: number,
    readonly index: number,
    public home: number,
    public record: number,
    readonly formation?: Formation,
  ) {
    this.size = heap.i32[roster >>> 2];
    this.depth = formation ? formation.parent.depth + 1 : 0;
  }

  get parent(): Team | undefined {
    return this.formation?.parent;
  }

  /** The index in the initial team of the image that has this index here. */
  member(index: number): number {
    return this.heap.i32[(this.roster >>> 2) + index];
  }

  members(): number[] {
    return Array.from({ length: this.size }, (_, position) => this.member(position + 1));
  }

  /** Whether the other team is this one or descends from it. */
  encloses(other: Team): boolean {
    let team: Team | undefined = other;
    while (team && team !== this) team = team.parent;
    return team === this;
  }
}
