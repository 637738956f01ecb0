import { setImmediate as yieldToEventLoop } from 'node:timers/promises';

const SLICE_MS = 4;
/** Reading the clock costs more than a small step does. */
const STEPS_PER_READING = 256;

/** Cuts long work into slices, between which the server answers: `if (slicer.isDue()) await slicer.pause()`. */
export class Slicer {
  private steps = 0;
  private sliceEnd = performance.now() + SLICE_MS;

  /** Once the signal is aborted, the next pause throws its reason. */
  constructor(private readonly signal?: AbortSignal) {}

  /** Counts work that is done where no pause is possible. A step is about one look-up. */
  spend(steps: number): void {
    this.steps += steps;
  }

  isDue(steps = 1): boolean {
    this.steps += steps;
    if (this.steps < STEPS_PER_READING) return false;
    this.steps = 0;
    return performance.now() >= this.sliceEnd;
  }

  /** For use after a step of unknown length. */
  async pauseIfDue(): Promise<void> {
    if (this.isDue(STEPS_PER_READING)) await this.pause();
  }

  async pause(): Promise<void> {
    await yieldToEventLoop();
    this.signal?.throwIfAborted();
    this.sliceEnd = performance.now() + SLICE_MS;
  }
}
