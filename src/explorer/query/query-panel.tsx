import { isBadPlace } from '../api.ts';
import { pointing, useNavigation } from '../context.ts';
import { CountDocument, LinksDocument, type OutlineQuery, type TransformationKind } from '../operations.generated.ts';
import { type Loading, useQuery, useSettled, useStateFor } from '../use-query.ts';
import { itemsText, Loaded } from '../widgets.tsx';
import { CodeView } from './code-view.tsx';
import { Editor } from './editor.tsx';
import { describe, isWithin, type Outline, piecesOf } from './outline.ts';

const LINK_NAMES: Partial<Record<TransformationKind, string>> = {
  OR: 'Add an alternative',
  NOT: 'Negate',
  MINUS: 'Exclude some',
  NAME: 'Name it to compare later',
  DELETE: 'Delete this part',
  DELETE_NOT: 'Remove the “not”',
  REVERSE: 'Restate from here',
};

export function QueryPanel({ outline }: { outline: Loading<OutlineQuery> }) {
  const { place, go } = useNavigation();
  const [mode, setMode] = useStateFor<'view' | 'edit' | 'code'>(place, 'view');
  const links = useQuery(LinksDocument, place);
  const [hint, setHint] = useStateFor<string | undefined>(place, undefined);
  const isBroken = isBadPlace(outline.error);
  const toggle = (other: typeof mode) => () => setMode(mode === other ? 'view' : other);
  // An empty place has no links, and yet one must be able to look at its parts.
  const safeFoci =
    links.data?.place.links?.length && !links.isLoading ? links.data.place.links.map(({ focus }) => focus) : undefined;

  return (
    <section class="card query" aria-label="Query">
      {mode === 'edit' || isBroken ? (
        <Editor key={place.lisql} problem={outline.error} onDone={() => setMode('view')} />
      ) : (
        <Loaded from={outline}>{(data) => <QueryText outline={data.place} safeFoci={safeFoci} hint={hint} />}</Loaded>
      )}
      <div class="toolbar">
        {!isBroken && (
          <Loaded from={links}>
            {(data) =>
              data.place.links
                ?.filter(({ kind }) => LINK_NAMES[kind])
                .map(({ kind, target }) => (
                  <button
                    key={kind}
                    type="button"
                    onClick={() => go(target)}
                    {...pointing(`Gives: ${target.lisql}`, setHint)}
                  >
                    {LINK_NAMES[kind]}
                  </button>
                ))
            }
          </Loaded>
        )}
        <div class="tools">
          <button type="button" class="quiet" aria-pressed={mode === 'edit'} onClick={toggle('edit')}>
            Edit as text
          </button>
          <button type="button" class="quiet" aria-expanded={mode === 'code'} onClick={toggle('code')}>
            SPARQL and GraphQL
          </button>
          <button type="button" class="quiet" onClick={() => go({ lisql: '?', focus: 0 })}>
            Start over
          </button>
        </div>
      </div>
      {mode === 'code' && <CodeView />}
    </section>
  );
}

function QueryText({
  outline,
  safeFoci,
  hint,
}: {
  outline: Outline;
  safeFoci: (number | null | undefined)[] | undefined;
  hint: string | undefined;
}) {
  const { go } = useNavigation();
  const { lisql, focus } = outline;
  const [pointed, setPointed] = useStateFor<number | undefined>([lisql, focus], undefined);
  const settled = useSettled(pointed);
  const counted = useQuery(
    CountDocument,
    settled !== undefined && settled === pointed ? { lisql, focus: settled } : undefined,
  );
  const count = !counted.isLoading && counted.data?.place.count;
  const { subject, caution } = describe(outline, focus);
  const isEmpty = (other: number) => other !== focus && safeFoci !== undefined && !safeFoci.includes(other);
  const preview = (other: number) =>
    isEmpty(other)
      ? 'This part has no items.'
      : `Click to list ${describe(outline, other).subject}${count ? ` (${itemsText(count)})` : ''}.`;
  const advice =
    lisql === '?' ? 'Select a type or a property to begin.' : 'Click any part of the query to list what it stands for.';

  return (
    <>
      <p class="query-text">
        {piecesOf(outline).map((piece) => {
          const marks = [
            piece.term ? 'term' : 'syntax',
            isWithin(outline, focus, piece) && 'focused',
            isWithin(outline, pointed, piece) && 'pointed',
          ];
          const text =
            piece.term?.kind === 'IRI'
              ? piece.term.label
              : piece.text === '?' && lisql === '?'
                ? 'anything'
                : piece.text.trim();
          return (
            <button
              key={piece.start}
              type="button"
              class={marks.filter(Boolean).join(' ')}
              title={piece.term?.kind === 'IRI' ? piece.text : undefined}
              aria-label={`${text}: list ${describe(outline, piece.focus).subject}`}
              aria-current={piece.focus === focus}
              aria-disabled={isEmpty(piece.focus)}
              onClick={() => isEmpty(piece.focus) || go({ lisql, focus: piece.focus })}
              {...pointing(piece.focus, setPointed)}
            >
              {text}
            </button>
          );
        })}
      </p>
      <p class="showing" role="status">
        The list shows <strong>{subject}</strong>. {caution}
      </p>
      <p class="note preview">{pointed === undefined ? (hint ?? advice) : preview(pointed)}</p>
    </>
  );
}
