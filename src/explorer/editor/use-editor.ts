import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { movedTo } from '../address/address.ts';
import { type ApiError, request } from '../client/request.ts';
import { type Loading, useLoading } from '../client/use-loading.ts';
import { CompletionsDocument, StructureDocument } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import type { Editor, EditorOptions } from './code-mirror.ts';

/** Why a text is no query. */
export interface Fault {
  readonly error: ApiError;
  readonly text: string;
}

export interface CodeField {
  /** For the element that the editor fills. */
  readonly host: RefObject<HTMLDivElement | null>;
  readonly library: Loading<unknown>;
  run(): void;
}

/** An editor for LISQL, which points at the offset of a fault. */
export function useCodeField(fault: Fault | undefined, options: EditorOptions): CodeField {
  const library = useLoading('editor', () => import('./code-mirror.ts'));
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<Editor | undefined>(undefined);
  // The editor lives through many renderings, and must call the handlers of the latest.
  const latest = useRef(options);
  latest.current = options;

  useLayoutEffect(() => {
    if (!library.data || !host.current) return undefined;
    editor.current = library.data.createEditor(host.current, {
      label: options.label,
      text: editor.current?.text() ?? options.text,
      complete: (...typed) => latest.current.complete(...typed),
      onRun: (text) => latest.current.onRun(text),
      onCancel: () => latest.current.onCancel(),
    });
    return () => editor.current?.destroy();
  }, [library.data]);

  useLayoutEffect(() => {
    if (fault?.error.offset !== undefined) editor.current?.pointAt(fault.error.offset);
  }, [fault, library.data]);

  return { host, library, run: () => options.onRun(editor.current?.text() ?? options.text) };
}

/** The editor of the query. `problem` is what is wrong with the query in the address, if anything. */
export function useEditor(problem: ApiError | undefined, onDone: () => void): CodeField & { fault: Fault | undefined } {
  const { address, place, go } = useNavigation();
  const { language } = address;
  const [fault, setFault] = useState<Fault | undefined>(problem && { error: problem, text: place.lisql });

  const run = async (text: string) => {
    try {
      const typed = await request(StructureDocument, { lisql: text, focus: 0 }, {});
      onDone();
      const isUnchanged = typed.place.lisql === place.lisql && !problem;
      if (!isUnchanged) go(movedTo(address, typed.place));
    } catch (error) {
      setFault({ error: error as ApiError, text });
    }
  };
  const field = useCodeField(fault, {
    label: 'Query as text',
    text: place.lisql,
    complete: async (lisql, at, signal) =>
      (await request(CompletionsDocument, { lisql, at }, { language, signal })).completions,
    onRun: run,
    onCancel: onDone,
  });
  return { ...field, fault };
}
