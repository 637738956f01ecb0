import { createContext } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import { loadUntilFinal, type Result } from './provisional.ts';
import { type ApiError, type Asking, type Operation, request } from './request.ts';

export interface Loading<Data> {
  /** While `isLoading`, still the answer to the question before. */
  readonly data: Data | undefined;
  readonly error: ApiError | undefined;
  readonly isLoading: boolean;
  retry(): void;
}

/** What every answer depends on. When it changes, all are loaded again. */
export interface Circumstances {
  readonly language?: string;
  /** Answers from an index are exact, where those before it may have been partial. */
  readonly hasIndex: boolean;
}

export const CircumstancesContext = createContext<Circumstances>({ hasIndex: false });

export const useHasIndex = (): boolean => useContext(CircumstancesContext).hasIndex;

interface Outcome<Data> extends Result<Data> {
  readonly id?: string;
}

/**
 * Loads whenever the question changes, and drops the answer to any earlier one. Without a question, loads nothing.
 * A provisional answer is replaced in the background: `isLoading` stays false, so nothing dims or stops taking clicks.
 */
export function useLoading<Question, Data>(
  question: Question | undefined,
  load: (question: Question, asking: Asking) => Promise<Data>,
): Loading<Data> {
  const circumstances = useContext(CircumstancesContext);
  const [attempt, setAttempt] = useState(0);
  const [outcome, setOutcome] = useState<Outcome<Data>>({});
  const id = question === undefined ? undefined : JSON.stringify([question, circumstances, attempt]);

  useEffect(() => {
    if (question === undefined) return undefined;
    const controller = new AbortController();
    const asking = { language: circumstances.language, signal: controller.signal };
    loadUntilFinal(
      (each) => load(question, each),
      asking,
      (result) => setOutcome({ id, ...result }),
    );
    return () => controller.abort();
  }, [id]);

  const retry = () => setAttempt(attempt + 1);
  if (id === undefined) return { data: undefined, error: undefined, isLoading: false, retry };
  const isLoading = outcome.id !== id;
  return { data: outcome.data, error: isLoading ? undefined : outcome.error, isLoading, retry };
}

export function useQuery<Data, Variables>(
  operation: Operation<Data, Variables>,
  variables: NoInfer<Variables> | undefined,
): Loading<Data> {
  return useLoading(variables, (given, asking) => request(operation, given, asking));
}

/** The answer to the present question, and never to the one before. */
export function freshData<Data>({ data, isLoading }: Loading<Data>): Data | undefined {
  return isLoading ? undefined : data;
}
