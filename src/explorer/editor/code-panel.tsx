import { useRef, useState } from 'preact/hooks';
import type { Place } from '../address/address.ts';
import type { ApiError } from '../client/request.ts';
import { useQuery } from '../client/use-loading.ts';
import { Loaded } from '../controls/loaded.tsx';
import { useStateFor } from '../controls/state.ts';
import { CompiledDocument } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { type Fault, useEditor } from './use-editor.ts';

const CODE_ROWS = 9;

/** The query as text to edit, and in the languages that a program would use. */
export function CodePanel({ problem, onDone }: { problem: ApiError | undefined; onDone: () => void }) {
  const { host, library, fault, run } = useEditor(problem, onDone);
  const [showsOthers, setShowsOthers] = useState(false);
  return (
    <div class="code-panel">
      <div class="editor">
        <div class="editor-host" ref={host} />
        <button type="button" class="primary" onClick={run}>
          Run
        </button>
      </div>
      <Loaded from={library}>{() => null}</Loaded>
      {fault && <FaultView fault={fault} />}
      <p class="note">
        Completions offer only what leads to items. Ctrl+Space opens them, and Enter runs the query.{' '}
        {!problem && (
          <button type="button" class="text" aria-expanded={showsOthers} onClick={() => setShowsOthers(!showsOthers)}>
            SPARQL and GraphQL
          </button>
        )}
      </p>
      {showsOthers && <OtherLanguages />}
    </div>
  );
}

export function FaultView({ fault: { error, text } }: { fault: Fault }) {
  const { offset, message } = error;
  return (
    <p class="problem" role="alert">
      <span>{message.split('\n')[0]}</span>
      {offset !== undefined && (
        <code>
          {text.slice(0, offset)}
          <mark>{text[offset] ?? ' '}</mark>
          {text.slice(offset + 1)}
        </code>
      )}
    </p>
  );
}

function OtherLanguages() {
  const { place } = useNavigation();
  return (
    <div class="other-languages">
      <Loaded from={useQuery(CompiledDocument, place)}>
        {(data) => <Code name="SPARQL" text={data.place.sparql} />}
      </Loaded>
      <Code name="GraphQL" text={operationFor(place)} />
    </div>
  );
}

function operationFor({ lisql, focus }: Place): string {
  return `{
  place(lisql: ${JSON.stringify(lisql)}, focus: ${focus}) {
    count { value exact }
    items(first: 20) {
      nodes { lisql label }
      pageInfo { hasNextPage endCursor }
    }
  }
}`;
}

function Code({ name, text }: { name: string; text: string }) {
  const field = useRef<HTMLTextAreaElement>(null);
  const [status, setStatus] = useStateFor(text, '');
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      setStatus('Copied.');
    } catch {
      // Browsers give no clipboard to a page on plain HTTP, unless it is local.
      field.current?.select();
      setStatus('Selected: copy it with your keyboard.');
    }
  };
  return (
    <div>
      <textarea ref={field} readOnly rows={CODE_ROWS} aria-label={name} value={text} />
      <button type="button" onClick={copy}>
        Copy {name}
      </button>{' '}
      <output class="note">{status}</output>
    </div>
  );
}
