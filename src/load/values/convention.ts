/**
 * One of two ways in which a file may write something, such as the month or the day first.
 * Values are read by the assumed one, while those that fit only one way are counted as evidence.
 */
export class Convention<Way extends string> {
  forAssumed = 0;
  forOther = 0;
  /** The first value that fits both ways and means something else in each. */
  ambiguous: string | undefined;

  constructor(
    readonly assumed: Way,
    readonly other: Way,
    /** Whether the user, or a whole reading of the file, has already decided. */
    readonly isSettled: boolean,
  ) {}

  witness(way: Way): void {
    if (way === this.assumed) this.forAssumed++;
    else this.forOther++;
  }

  get isContradicted(): boolean {
    return !this.isSettled && this.forOther > this.forAssumed;
  }

  /** Whether the assumption mattered, and nothing in the file bears it out. */
  get isGuess(): boolean {
    return !this.isSettled && this.ambiguous !== undefined && this.forAssumed === this.forOther;
  }
}
