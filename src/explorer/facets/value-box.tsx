import { useEffect, useRef, useState } from 'preact/hooks';
import { type Box, pointing, useHighlight, useNavigation } from '../context.ts';
import { RangesDocument, ValuesDocument } from '../operations.generated.ts';
import { useQuery, useSettled } from '../use-query.ts';
import { countText, IconButton, itemsText, Loaded, SearchField } from '../widgets.tsx';
import {
  Exclude,
  Gap,
  hasNarrower,
  Narrower,
  OfferList,
  type OfferProps,
  OfferRow,
  Pivot,
  useListSize,
} from './offer-list.tsx';

const QUANTITY = /XMLSchema#(?:\w*[iI]nt(?:eger)?|decimal|double|float|\w*[lL]ong|\w*[sS]hort|date|dateTime|gYear)$/;

export function ValueBox({ box }: { box: Box }) {
  const { place, language, toggleBox } = useNavigation();
  const [typed, setTyped] = useState('');
  const search = useSettled(typed) || undefined;
  const [first, showMore] = useListSize(10);
  const loading = useQuery(
    ValuesDocument,
    { ...place, feature: box.lisql, isTree: box.isTaxonomy && !search, search, first },
    language,
  );
  const feature = loading.data?.place.feature;
  const offers = feature?.values?.nodes ?? [];
  const hasTicks = offers.some(({ ticked }) => ticked);
  const card = useRef<HTMLElement>(null);
  useEffect(() => card.current?.scrollIntoView({ block: 'nearest' }), []);
  useEffect(() => {
    if (feature === null) toggleBox(box);
  }, [feature]);

  return (
    <section ref={card} class="card box" aria-label={`Values of ${box.name}`}>
      <div class="box-head">
        <h2>{box.name}</h2>
        <IconButton icon="close" label={`Close ${box.name}`} onClick={() => toggleBox(box)} />
      </div>
      {offers.some(({ term }) => QUANTITY.test(term?.datatype ?? '')) && <Histogram box={box} />}
      <SearchField label="Search values" value={typed} onChange={setTyped} />
      <Loaded from={loading}>
        {() => (
          <>
            <OfferList list={feature?.values} onMore={showMore}>
              {(props) => <Value {...props} hasTicks={hasTicks} />}
            </OfferList>
            {offers.length === 0 && (
              <p class="note">
                {search
                  ? 'No value matches.'
                  : 'These values have no names. Expand the facet to choose by what they have.'}
              </p>
            )}
          </>
        )}
      </Loaded>
    </section>
  );
}

/** While the box has ticks, its counts are for the place without them, and so cannot vouch for an exclusion. */
function Value({ offer, share, hasTicks }: OfferProps & { hasTicks: boolean }) {
  const { step } = useNavigation();
  const name = offer.term?.label.trim() || '(empty text)';
  const tick = (event: Event) => {
    // The box shows the query, and so changes only once that has.
    event.preventDefault();
    step({ kind: offer.ticked ? 'UNTICK' : 'TICK', feature: offer.lisql });
  };
  const language = /"@([\w-]+)$/.exec(offer.lisql)?.[1];
  const head = (
    <label class="name" title={offer.term?.lisql?.slice(0, 300)}>
      <input type="checkbox" checked={offer.ticked} onClick={tick} /> {name}{' '}
      {language && <span class="tag">{language}</span>}
    </label>
  );
  const actions = (
    <>
      {hasTicks ? <Gap /> : <Exclude offer={offer} name={name} />}
      <Pivot offer={offer} name={name} />
    </>
  );
  const below = hasNarrower(offer) && (
    <Narrower offer={offer}>{(props) => <Value {...props} hasTicks={hasTicks} />}</Narrower>
  );
  return <OfferRow {...{ offer, share, name, head, actions, below }} />;
}

function Histogram({ box }: { box: Box }) {
  const { place, step } = useNavigation();
  const { setFeature } = useHighlight();
  return (
    <Loaded from={useQuery(RangesDocument, { ...place, feature: box.lisql })}>
      {({ place: { feature } }) => {
        const bars = feature?.ranges ?? [];
        const most = Math.max(...bars.map(({ count }) => count.value));
        return (
          bars.length > 1 && (
            <ul class="histogram" aria-label="Ranges">
              {bars.map(({ lisql, count }) => {
                const range = lisql
                  .slice(box.lisql.length - 1)
                  .replace(/[()]/g, '')
                  .replace(' .. ', ' – ')
                  .replace(/(?<![.\d])\d{5,}/g, (digits) => BigInt(digits).toLocaleString('en'));
                return (
                  <li key={lisql}>
                    <button
                      type="button"
                      title={`Select ${itemsText(count)}`}
                      onClick={() => step({ kind: 'AND', feature: lisql })}
                      {...pointing(lisql, setFeature)}
                    >
                      <span>{range}</span> <span class="bar" style={{ '--share': count.value / most }} />
                      <span class="count">{countText(count)}</span>
                    </button>
                  </li>
                );
              })}
            </ul>
          )
        );
      }}
    </Loaded>
  );
}
