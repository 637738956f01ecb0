import type { ComponentChildren } from 'preact';
import type { Loading } from '../client/use-loading.ts';

interface Props<Data> {
  from: Loading<Data>;
  children: (data: Data) => ComponentChildren;
}

/** Shows one widget's loading state and error. What it showed before stays, dimmed, until the new answer is there. */
export function Loaded<Data>({ from, children }: Props<Data>) {
  const { data, error, isLoading, retry } = from;
  return (
    <div class="loaded" aria-busy={isLoading}>
      {error && (
        <p class="problem" role="alert">
          <span>{error.message}</span>
          <button type="button" onClick={retry}>
            Retry
          </button>
        </p>
      )}
      {data === undefined ? isLoading && <p class="note waiting">Loading…</p> : children(data)}
    </div>
  );
}

/** Shows nothing if the text is empty. */
export function Problem({ text }: { text: string }) {
  if (!text) return null;
  return (
    <p class="problem" role="alert">
      {text}
    </p>
  );
}
