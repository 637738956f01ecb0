import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Dataset } from '../dataset/dataset.ts';

const buckets = [0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];

export class Metrics {
  readonly registry = new Registry();
  private readonly registers = [this.registry];

  readonly http = new Histogram({
    name: 'lisql_http_request_duration_seconds',
    help: 'Time to answer a request.',
    labelNames: ['route', 'status'],
    buckets,
    registers: this.registers,
  });

  readonly endpoint = new Histogram({
    name: 'lisql_endpoint_request_duration_seconds',
    help: 'Time of a SPARQL request, by its outcome.',
    labelNames: ['outcome'],
    buckets,
    registers: this.registers,
  });

  readonly errors = new Counter({
    name: 'lisql_graphql_errors_total',
    help: 'Errors in executed operations, by code.',
    labelNames: ['code'],
    registers: this.registers,
  });

  watch(dataset: Dataset): void {
    const { registers } = this;
    for (const outcome of ['hits', 'misses'] as const) {
      new Counter({
        name: `lisql_cache_${outcome}_total`,
        help: `Cache ${outcome}.`,
        registers,
        collect() {
          this.reset();
          this.inc(dataset.figures()[outcome]);
        },
      });
    }
    const gauge = (name: string, help: string, read: () => number) =>
      new Gauge({
        name,
        help,
        registers,
        collect() {
          this.set(read());
        },
      });
    gauge('lisql_cache_bytes', 'Estimated size of the index, or else of the cache.', () => dataset.figures().bytes);
    gauge('lisql_background_jobs', 'Loading and refreshing that is queued or under way.', () => dataset.figures().jobs);
    gauge('process_resident_memory_bytes', 'Resident memory of the process.', () => process.memoryUsage.rss());
  }
}
