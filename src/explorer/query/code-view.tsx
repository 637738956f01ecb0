import { useRef } from 'preact/hooks';
import { useNavigation } from '../context.ts';
import { ItemsDocument, SparqlDocument } from '../operations.generated.ts';
import { useQuery, useStateFor } from '../use-query.ts';
import { Loaded } from '../widgets.tsx';

export function CodeView() {
  const { place } = useNavigation();
  const sparql = useQuery(SparqlDocument, place);
  const operation = String(ItemsDocument)
    .replace('$focus: Int!', `$& = ${place.focus}`)
    .replace('$lisql: String!', (declared) => `${declared} = ${JSON.stringify(place.lisql)}`);
  return (
    <div class="code-view">
      <Loaded from={sparql}>{(data) => <Code name="SPARQL" text={data.place.sparql} />}</Loaded>
      <Code name="GraphQL" text={operation} />
    </div>
  );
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
      <textarea ref={field} readOnly rows={9} aria-label={name} value={text} />
      <button type="button" onClick={copy}>
        Copy {name}
      </button>{' '}
      <output class="note">{status}</output>
    </div>
  );
}
