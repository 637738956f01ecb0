import { isatty } from 'node:tty';
import { type Logger, pino } from 'pino';
import type { Settings } from '../config/settings.ts';

const { stderr } = process;
const CLEAR_LINE = '\r\u001b[K';
const BAR = 30;

/** Whether the program was started on a terminal that has since been closed. */
export const hasLostTerminal = (): boolean => stderr.isTTY && !isatty(stderr.fd);

/** Data must not be able to move the cursor or recolour the terminal. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ' ');

/** A line for the user, beside the output proper. */
export function say(text: string): void {
  stderr.write(`${stderr.isTTY ? CLEAR_LINE : ''}${text.split('\n').map(printable).join('\n')}\n`);
}

/** Draws on a terminal only. The bar is cleared when it is full. */
export function progressBar(label: string): (done: number) => void {
  let shown = -1;
  return (done) => {
    const percent = Math.floor(done * 100);
    if (!stderr.isTTY || percent === shown) return;
    shown = percent;
    const bar = '█'.repeat(Math.round(Math.min(done, 1) * BAR)).padEnd(BAR, '░');
    stderr.write(CLEAR_LINE + (percent < 100 ? `${label} ${bar} ${percent}%` : ''));
  };
}

/** JSON lines on standard error; on a terminal, just the messages that are meant for people. */
export function createLogger(level: Settings['logLevel']): Logger {
  if (!stderr.isTTY) return pino({ level, base: undefined }, stderr);
  const write = (line: string) => {
    const { msg, route, err } = JSON.parse(line);
    if (!route || level === 'debug') say(level === 'debug' ? line.trim() : (err?.stack ?? msg));
  };
  return pino({ level, base: undefined }, { write });
}
