import { useEffect, useRef, useState } from 'preact/hooks';
import { type ApiError, request } from '../api.ts';
import { useNavigation } from '../context.ts';
import { CanonicalDocument } from '../operations.generated.ts';

/** `problem` is what is wrong with the query in the address, if anything. */
export function Editor({ problem, onDone }: { problem: ApiError | undefined; onDone: () => void }) {
  const { place, language, go } = useNavigation();
  const [text, setText] = useState(place.lisql);
  const [fault, setFault] = useState(problem && { error: problem, text });
  const field = useRef<HTMLTextAreaElement>(null);
  const offset = fault?.error.offset;
  useEffect(() => {
    field.current?.focus();
    if (offset !== undefined) field.current?.setSelectionRange(offset, offset + 1);
  }, [fault]);

  const run = (event: Event) => {
    event.preventDefault();
    request(CanonicalDocument, { lisql: text }, { language }).then(
      (data) => {
        onDone();
        go(data.place);
      },
      (error) => setFault({ error, text }),
    );
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === 'Escape') onDone();
    if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) run(event);
  };

  return (
    <form class="editor" onSubmit={run}>
      <textarea
        ref={field}
        aria-label="Query as text"
        aria-invalid={fault !== undefined}
        rows={2}
        spellcheck={false}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <button type="submit" class="primary">
        Run
      </button>
      {fault && (
        <p class="problem" role="alert">
          <span>{fault.error.message.split('\n')[0]}</span>
          {offset !== undefined && (
            <code>
              {fault.text.slice(0, offset)}
              <mark>{fault.text[offset] ?? ' '}</mark>
              {fault.text.slice(offset + 1)}
            </code>
          )}
        </p>
      )}
    </form>
  );
}
