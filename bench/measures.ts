import { readFileSync } from 'node:fs';

export async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { ms: performance.now() - start, result };
}

export const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, one) => sum + Math.log(one), 0) / numbers.length);

export const percentile = (numbers, share) =>
  numbers.toSorted((a, b) => a - b)[Math.min(numbers.length - 1, Math.floor(numbers.length * share))];

export const median = (numbers) => percentile(numbers, 0.5);

/** `VmRSS` now, or `VmHWM`, its peak. Linux only. */
export const megabytesOf = (pid, field) =>
  Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;

export function printTable(title, rows) {
  const cell = (value) => (typeof value === 'number' ? Number(value.toPrecision(3)).toLocaleString('en') : value);
  const lines = [
    Object.keys(rows[0]),
    Object.keys(rows[0]).map(() => '---'),
    ...rows.map((row) => Object.values(row).map(cell)),
  ];
  console.log(`\n${title}\n\n${lines.map((line) => `| ${line.join(' | ')} |`).join('\n')}`);
}
