import { MAX_DEPTH } from "./depth";

/** Of objects and items together. */
const MAX_STEPS = 1_000_000;
const MAX_TEXT_LENGTH = 30_000_000;
/** What a text may spend on going round in its graph, beyond an amount that grows with the graph itself. */
const SPARE_STEPS = 2000;
/** Keeping track of printed objects is slow, and a short text has no need of it. */
const TRACK_FROM_STEPS = 200;

/** How many items of a collection to print. Of one that cannot be printed whole, the start is enough. */
export function itemsToShow(size: number): number {
  return size > MAX_STEPS ? SPARE_STEPS : size;
}

/**
 * How far one `toString` has come, and whether it may go on.
 *
 * A text follows every path through a graph, and a dense graph has more paths than any memory holds. Mere length does
 * not tell that from a long list, so a text ends where it has little new to say: when an object that was printed before
 * takes more steps than all that was new, or when there are many more references back than objects.
 */
export class Extent {
  isSpent = false;
  /** The objects being printed, outermost first. */
  private readonly path: object[] = [];
  /** The objects printed so far, and whether each is still on the path. */
  private printed: Map<object, boolean> | undefined = undefined;
  private steps = 0;
  private stepLimit = MAX_STEPS;
  private repeatedSteps = 0;
  private cyclesLeft = SPARE_STEPS;
  /** Where the outermost object that is being printed again stands on the path, or -1; and the step that entered it. */
  private repeatDepth = -1;
  private repeatStart = 0;

  /** Returns what to give to `leave`. */
  begin(): number {
    return this.path.length;
  }

  admitsObject(): boolean {
    if (++this.steps > this.stepLimit) this.isSpent = true;
    return !this.isSpent && this.path.length <= MAX_DEPTH;
  }

  admitsItem(textSoFar: string): boolean {
    if (++this.steps > this.stepLimit || textSoFar.length > MAX_TEXT_LENGTH) this.isSpent = true;
    return !this.isSpent;
  }

  /** False for an object that is already being printed. */
  enter(value: object, owner: object | undefined): boolean {
    const { path } = this;
    if (this.steps > TRACK_FROM_STEPS) return this.enterTracked(value, owner);
    if (value === owner || path.includes(value)) return false;
    if (owner && !path.includes(owner)) path.push(owner);
    path.push(value);
    return true;
  }

  leave(depth: number): void {
    if (this.printed) this.leaveTracked(this.printed, depth);
    while (this.path.length > depth) this.path.pop();
    if (depth > 0) return;
    this.isSpent = false;
    this.steps = 0;
  }

  private enterTracked(value: object, owner: object | undefined): boolean {
    const printed = (this.printed ??= new Map(this.path.map((each) => [each, true])));
    const isOnPath = printed.get(value);
    if (isOnPath || value === owner) {
      if (--this.cyclesLeft < 0) this.isSpent = true;
      return false;
    }
    if (owner && !printed.get(owner)) {
      printed.set(owner, true);
      this.path.push(owner);
    }
    if (this.repeatDepth < 0 && isOnPath === undefined) {
      this.cyclesLeft += 4;
    } else if (this.repeatDepth < 0) {
      this.repeatDepth = this.path.length;
      this.repeatStart = this.steps;
      this.stepLimit = Math.min(MAX_STEPS, this.steps + SPARE_STEPS + (this.steps - this.repeatedSteps));
    }
    printed.set(value, true);
    this.path.push(value);
    return true;
  }

  private leaveTracked(printed: Map<object, boolean>, depth: number): void {
    for (let at = depth; at < this.path.length; at++) printed.set(this.path[at] as object, false);
    if (depth <= this.repeatDepth) {
      this.repeatedSteps += this.steps - this.repeatStart;
      this.repeatDepth = -1;
      this.stepLimit = MAX_STEPS;
    }
    if (depth > 0) return;
    this.printed = undefined;
    this.repeatedSteps = 0;
    this.cyclesLeft = SPARE_STEPS;
  }
}
