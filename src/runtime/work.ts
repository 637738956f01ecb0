/**
 * A computation that pauses now and then, at each `yield`. Whoever runs it decides whether to go on at once, to let
 * others in first, or to give up; so nothing in this folder needs a clock.
 *
 * On the path of a click, generators are named functions or methods. V8 makes a new prototype each time that an inline
 * `function* () {}` is evaluated and called, which takes over ten times as long as the call of a named one.
 */
export type Work<T> = Generator<void, T, void>;

/** Runs one operation's work. It rejects at the operation's deadline, and when the client has left. */
export type Runner = <T>(work: Work<T>) => Promise<T>;

/** How many steps of a loop run between pauses, by what one step does. */
export const SLICE = {
  /** It moves a few numbers. */
  cheap: 1 << 16,
  /** It makes a string, or looks something up. */
  costly: 1 << 8,
  /** Its cost depends on the query, as that of a walk through the graph or of a regular expression does. */
  open: 1 << 3,
} as const;

/** Calls `run` on consecutive parts of the positions from 0 up to `length`, with a pause after each full one. */
export function* inSlices(length: number, slice: number, run: (from: number, to: number) => void): Work<void> {
  for (let from = 0; from < length; from += slice) {
    run(from, Math.min(from + slice, length));
    if (from + slice <= length) yield;
  }
}

export function* andThen<T, U>(work: Work<T>, finish: (result: T) => U): Work<U> {
  return finish(yield* work);
}

/** Work that is done once for all who need it. Each of them drives it on, so it outlives any that gives up. */
export class Lazy<T> {
  private work: Work<T> | undefined;
  private result: { readonly value: T } | undefined;

  constructor(private readonly start: () => Work<T>) {}

  /** One that is done already. */
  static of<T>(value: T): Lazy<T> {
    const lazy: Lazy<T> = new Lazy<T>(() => lazy.get());
    lazy.result = { value };
    return lazy;
  }

  /** Undefined until it is done. */
  get value(): T | undefined {
    return this.result?.value;
  }

  *get(): Work<T> {
    while (!this.result) {
      const work = this.work ?? this.start();
      // If it throws, the next to ask starts afresh.
      this.work = undefined;
      const step = work.next();
      if (step.done) {
        this.result = { value: step.value };
      } else {
        this.work = work;
        yield;
      }
    }
    return this.result.value;
  }

  /** Lets unfinished work free what it holds. */
  abandon(): void {
    this.work?.return(undefined as T);
    this.work = undefined;
  }
}
