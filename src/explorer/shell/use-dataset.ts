import { useEffect, useRef } from 'preact/hooks';
import { type Loading, useQuery } from '../client/use-loading.ts';
import { DatasetDocument, type DatasetQuery } from '../operations.generated.ts';

const POLL_MS = 2000;

export type Dataset = DatasetQuery['dataset'];

/** Asked again and again while the index loads. */
export function useDataset(): Loading<Dataset> {
  const loading = useQuery(DatasetDocument, {});
  // One poll that fails must not take the page away.
  const known = useRef<Dataset | undefined>(undefined);
  known.current = loading.data?.dataset ?? known.current;
  const isPolling = known.current?.index === 'LOADING' && !loading.isLoading;
  useEffect(() => {
    if (!isPolling) return undefined;
    const timer = setTimeout(loading.retry, POLL_MS);
    return () => clearTimeout(timer);
  }, [isPolling]);
  return { ...loading, data: known.current };
}
