import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { GatewayError, messageOf } from '../../errors.ts';
import type { Loaded, Reply, StoreRequest, WorkerInput } from './protocol.ts';

/** Oxigraph's parser and planner recurse, and a deeply nested query overflows the default stack. */
const STACK_MB = 16;
const MAX_REASON_LENGTH = 300;

/** One Oxigraph store in a thread of its own, which takes one query at a time. */
export class StoreWorker {
  readonly loaded: Promise<Loaded>;
  private readonly thread: Worker;
  private readonly ended = new AbortController();

  constructor(workerData: WorkerInput) {
    const script = createRequire(import.meta.url).resolve('#dist/endpoint/embedded/worker.js');
    this.thread = new Worker(script, { workerData, execArgv: [], resourceLimits: { stackSizeMb: STACK_MB } });
    this.thread.on('error', (error) => this.ended.abort(error));
    this.loaded = this.reply() as Promise<Loaded>;
  }

  get isAlive(): boolean {
    return !this.ended.signal.aborted;
  }

  query(request: StoreRequest): Promise<Uint8Array> {
    this.thread.postMessage(request);
    return this.reply() as Promise<Uint8Array>;
  }

  async stop(): Promise<void> {
    this.ended.abort();
    await this.thread.terminate();
  }

  private async reply(): Promise<Loaded | Uint8Array> {
    const reply = await this.nextMessage();
    if ('value' in reply) return reply.value;
    throw new GatewayError('ENDPOINT_ERROR', `The embedded store failed: ${reply.error.slice(0, MAX_REASON_LENGTH)}.`);
  }

  private async nextMessage(): Promise<Reply> {
    try {
      const [message] = await once(this.thread, 'message', { signal: this.ended.signal });
      return message;
    } catch (error) {
      // WebAssembly traps when it cannot allocate.
      const isOutOfMemory = this.ended.signal.reason?.name === 'RuntimeError';
      return { error: isOutOfMemory ? 'it ran out of memory' : messageOf(error) };
    }
  }
}
