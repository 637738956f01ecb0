import { createContext } from 'preact';
import { useContext, useEffect } from 'preact/hooks';

export const DatasetTitleContext = createContext('');

/** Names the tab, and so the entry in the browser's history. */
export function usePageTitle(subject: string | undefined): void {
  const dataset = useContext(DatasetTitleContext);
  useEffect(() => {
    if (subject === undefined) return undefined;
    document.title = `${subject} – ${dataset}`;
    return () => {
      document.title = dataset;
    };
  }, [subject, dataset]);
}
