import { useContext, useEffect, useRef } from 'preact/hooks';
import type { Asking } from '../client/request.ts';
import { CircumstancesContext } from '../client/use-loading.ts';
import { counted } from '../text/format.ts';
import { useStateFor } from './state.ts';

/** A table on its way into a file. */
export interface Sheet {
  readonly name: string;
  readonly header: string[];
  readonly rows: string[][];
  /** False if rows or values may be missing. */
  readonly isComplete: boolean;
}

export type SheetLoader = (asking: Asking, onProgress: (rows: number) => void) => Promise<Sheet>;

interface Progress {
  readonly isRunning: boolean;
  readonly status: string;
}

export interface Download extends Progress {
  start(): void;
  cancel(): void;
}

const IDLE: Progress = { isRunning: false, status: '' };
/** Long enough for any browser to have begun saving. */
const FILE_LIFETIME_MS = 60_000;

/** A download ends when `key`, which stands for the table, changes. */
export function useDownload(key: unknown, load: SheetLoader): Download {
  const { language } = useContext(CircumstancesContext);
  const [progress, setProgress] = useStateFor(key, IDLE);
  const running = useRef<AbortController | undefined>(undefined);
  useEffect(() => () => running.current?.abort(), [JSON.stringify(key)]);

  const start = async () => {
    running.current = new AbortController();
    const { signal } = running.current;
    const report = (rows: number) => setProgress({ isRunning: true, status: `${counted(rows, 'row')} so far…` });
    report(0);
    try {
      const sheet = await load({ language, signal }, report);
      await save(sheet);
      const rows = counted(sheet.rows.length, 'row');
      setProgress({
        ...IDLE,
        status: sheet.isComplete ? `Saved ${rows}.` : `Saved ${rows}, but some data is missing.`,
      });
    } catch (error) {
      if (!signal.aborted) setProgress({ ...IDLE, status: `Nothing was saved: ${(error as Error).message}` });
    }
  };
  const cancel = () => {
    running.current?.abort();
    setProgress(IDLE);
  };
  return { ...progress, start, cancel };
}

async function save({ name, header, rows, isComplete }: Sheet): Promise<void> {
  const { csvOf } = await import('./csv.ts');
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([csvOf([header, ...rows])], { type: 'text/csv' }));
  link.download = isComplete ? `${name}.csv` : `${name}-partial.csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), FILE_LIFETIME_MS);
}
