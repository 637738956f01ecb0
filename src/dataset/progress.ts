import type { Progress } from '../graph/view.ts';
import type { Opening } from './opening.ts';

const LOG_INTERVAL_MS = 5000;

/** Moves the terminal's bar at each call, and writes to the log every few seconds. */
export function progressReporter({ onProgress, onInfo }: Opening): (progress: Progress) => void {
  let lastLogged = Date.now();
  return ({ message, done }) => {
    if (done !== undefined) onProgress?.(done);
    if (Date.now() - lastLogged < LOG_INTERVAL_MS) return;
    lastLogged = Date.now();
    onInfo?.(message);
  };
}
