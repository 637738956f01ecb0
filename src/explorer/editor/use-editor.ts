import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { movedTo } from '../address/address.ts';
import { type ApiError, request } from '../client/request.ts';
import { type Loading, useLoading } from '../client/use-loading.ts';
import { CompletionsDocument, StructureDocument } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import type { Editor } from './code-mirror.ts';

/** Why a text is no query. */
export interface Fault {
  readonly error: ApiError;
  readonly text: string;
}

export interface Editing {
  /** For the element that the editor fills. */
  readonly host: RefObject<HTMLDivElement | null>;
  readonly library: Loading<unknown>;
  readonly fault: Fault | undefined;
  run(): void;
}

/** `problem` is what is wrong with the query in the address, if anything. */
export function useEditor(problem: ApiError | undefined, onDone: () => void): Editing {
  const { address, place, go } = useNavigation();
  const { language } = address;
  const library = useLoading('editor', () => import('./code-mirror.ts'));
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<Editor | undefined>(undefined);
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
  // The editor lives through many renderings, and must call the handlers of the latest.
  const latest = useRef({ run, onDone });
  latest.current = { run, onDone };

  useLayoutEffect(() => {
    if (!library.data || !host.current) return undefined;
    editor.current = library.data.createEditor(host.current, {
      text: editor.current?.text() ?? place.lisql,
      complete: async (lisql, at, signal) =>
        (await request(CompletionsDocument, { lisql, at }, { language, signal })).completions,
      onRun: (text) => latest.current.run(text),
      onCancel: () => latest.current.onDone(),
    });
    return () => editor.current?.destroy();
  }, [library.data, language]);

  useLayoutEffect(() => {
    if (fault?.error.offset !== undefined) editor.current?.pointAt(fault.error.offset);
  }, [fault, library.data]);

  return { host, library, fault, run: () => run(editor.current?.text() ?? place.lisql) };
}
