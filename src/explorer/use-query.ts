import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
import { useEffect, useState } from 'preact/hooks';
import { type ApiError, request } from './api.ts';

export interface Loading<Data> {
  /** While `isLoading`, still those of the variables before. */
  readonly data: Data | undefined;
  readonly error: ApiError | undefined;
  readonly isLoading: boolean;
  retry(): void;
}

/** Loads again whenever `key` changes, and drops the answer to any earlier key. Without a key, loads nothing. */
export function useLoading<Data>(key: unknown, load: (signal: AbortSignal) => Promise<Data>): Loading<Data> {
  const [attempt, setAttempt] = useState(0);
  const [state, setState] = useState<{ id?: string; data?: Data; error?: ApiError }>({});
  const id = key === undefined ? undefined : JSON.stringify([key, attempt]);
  useEffect(() => {
    if (id === undefined) return setState({});
    const controller = new AbortController();
    const settle = (outcome: typeof state) => controller.signal.aborted || setState({ id, ...outcome });
    load(controller.signal).then(
      (data) => settle({ data }),
      (error) => settle({ error }),
    );
    return () => controller.abort();
  }, [id]);
  const isLoading = state.id !== id;
  return {
    data: state.data,
    error: isLoading ? undefined : state.error,
    isLoading,
    retry: () => setAttempt(attempt + 1),
  };
}

export function useQuery<Data, Variables>(
  document: DocumentTypeDecoration<Data, Variables>,
  variables: NoInfer<Variables> | undefined,
  language?: string,
): Loading<Data> {
  return useLoading(variables && [variables, language], (signal) =>
    request(document, variables as Variables, { language, signal }),
  );
}

/** The value, once it has stayed the same for a moment. */
export function useSettled<T>(value: T, ms = 200): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), ms);
    return () => clearTimeout(timer);
  }, [value, ms]);
  return settled;
}

/** State that starts afresh whenever `key` changes. */
export function useStateFor<T>(key: unknown, initial: T): [T, (value: T) => void] {
  const id = JSON.stringify(key);
  const [state, setState] = useState({ id, value: initial });
  return [state.id === id ? state.value : initial, (value) => setState({ id, value })];
}
