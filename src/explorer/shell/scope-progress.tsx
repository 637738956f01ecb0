import { Problem } from '../controls/loaded.tsx';
import type { Dataset } from './use-dataset.ts';

interface Props {
  title: string;
  progress: NonNullable<Dataset['progress']>;
  hasFailed: boolean;
}

/** The whole page, while the gateway copies its scope from the endpoint and can answer nothing. */
export function ScopeProgress({ title, progress: { message, done }, hasFailed }: Props) {
  return (
    <main class="scope-progress">
      <img src="icon.svg" alt="" width="48" height="48" />
      <h1>{title}</h1>
      {hasFailed ? (
        <Problem text={message} />
      ) : (
        <>
          <p>The data is being copied. This page opens by itself when it is ready.</p>
          {/* The key makes a new element, as a bar that has had a value does not become indeterminate again. */}
          <progress key={done === null} value={done ?? undefined} aria-labelledby="scope-step" />
          <p id="scope-step" class="note">
            {message}
          </p>
        </>
      )}
    </main>
  );
}
