interface Flight {
  readonly result: Promise<unknown>;
  readonly controller: AbortController;
  /** How many wait for the result. */
  passengers: number;
}

/** Runs equal work once for all who ask for it at the same time, and cancels it when the last of them has left. */
export class Flights {
  private readonly underWay = new Map<string, Flight>();

  share<T>(key: string, signal: AbortSignal, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const flight = this.underWay.get(key) ?? this.start(key, work);
    flight.passengers += 1;
    return new Promise((resolve, reject) => {
      const leave = () => {
        reject(signal.reason);
        flight.passengers -= 1;
        if (flight.passengers > 0) return;
        this.forget(key, flight);
        flight.controller.abort(signal.reason);
      };
      signal.addEventListener('abort', leave);
      (flight.result as Promise<T>).then(resolve, reject).finally(() => signal.removeEventListener('abort', leave));
    });
  }

  private start(key: string, work: (signal: AbortSignal) => Promise<unknown>): Flight {
    const controller = new AbortController();
    const flight: Flight = {
      controller,
      passengers: 0,
      result: work(controller.signal).finally(() => this.forget(key, flight)),
    };
    this.underWay.set(key, flight);
    return flight;
  }

  private forget(key: string, flight: Flight): void {
    if (this.underWay.get(key) === flight) this.underWay.delete(key);
  }
}
