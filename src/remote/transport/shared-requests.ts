interface SharedRequest {
  readonly result: Promise<unknown>;
  readonly controller: AbortController;
  /** How many wait for the result. */
  waiting: number;
}

/** Sends a request once for all the callers who need it at the same time, and cancels it when the last has disconnected. */
export class SharedRequests {
  private readonly underWay = new Map<string, SharedRequest>();

  share<T>(key: string, signal: AbortSignal, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const shared = this.underWay.get(key) ?? this.start(key, work);
    shared.waiting += 1;
    return new Promise((resolve, reject) => {
      const leave = () => {
        reject(signal.reason);
        shared.waiting -= 1;
        if (shared.waiting > 0) return;
        this.forget(key, shared);
        shared.controller.abort(signal.reason);
      };
      signal.addEventListener('abort', leave);
      (shared.result as Promise<T>).then(resolve, reject).finally(() => signal.removeEventListener('abort', leave));
    });
  }

  private start(key: string, work: (signal: AbortSignal) => Promise<unknown>): SharedRequest {
    const controller = new AbortController();
    const shared: SharedRequest = {
      controller,
      waiting: 0,
      result: work(controller.signal).finally(() => this.forget(key, shared)),
    };
    this.underWay.set(key, shared);
    return shared;
  }

  private forget(key: string, shared: SharedRequest): void {
    if (this.underWay.get(key) === shared) this.underWay.delete(key);
  }
}
