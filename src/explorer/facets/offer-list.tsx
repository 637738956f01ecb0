import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { pointing, useHighlight, useNavigation } from '../context.ts';
import { NarrowerDocument, type OffersFragment } from '../operations.generated.ts';
import { useQuery } from '../use-query.ts';
import { countText, IconButton, Loaded } from '../widgets.tsx';

export type Offer = OffersFragment['nodes'][number];

export interface OfferProps {
  offer: Offer;
  /** From 0 to 1: the length of its bar. */
  share: number;
  /** Its prefixed name, if another in the list has the same label. */
  distinction: string | undefined;
}

/** How many entries a list shows, and a way to show more. */
export function useListSize(initial: number): [number, () => void] {
  const [size, setSize] = useState(initial);
  return [size, () => setSize(Math.min(size * 3, 5000))];
}

interface ListProps {
  list: OffersFragment | null | undefined;
  onMore: () => void;
  children: (props: OfferProps) => ComponentChildren;
}

export function OfferList({ list, onMore, children }: ListProps) {
  if (!list) return null;
  const most = list.nodes[0]?.count.value ?? 1;
  const propsOf = (offer: Offer): OfferProps => {
    const { kind, term, precision, count } = offer;
    const hasTwin =
      kind !== 'VALUE' &&
      list.nodes.some((other) => other.term?.label === term?.label && other.term?.lisql !== term?.lisql);
    return {
      offer,
      share: (kind !== 'VALUE' && precision) || count.value / most,
      distinction: (hasTwin && term?.lisql) || undefined,
    };
  };
  return (
    <ul class="offers">
      {list.nodes.map((offer) => (
        <li key={offer.lisql}>{children(propsOf(offer))}</li>
      ))}
      {list.pageInfo.hasNextPage && (
        <li>
          <button type="button" class="quiet more" onClick={onMore}>
            Show more
          </button>
        </li>
      )}
      {!list.complete && <li class="note">From a sample. Search to find others.</li>}
    </ul>
  );
}

/** The features directly below one. */
export function Narrower({ offer, children }: { offer: Offer; children: ListProps['children'] }) {
  const { place, language } = useNavigation();
  const [first, showMore] = useListSize(15);
  return (
    <Loaded from={useQuery(NarrowerDocument, { ...place, feature: offer.lisql, first }, language)}>
      {(data) => (
        <OfferList list={data.place.feature?.narrower} onMore={showMore}>
          {children}
        </OfferList>
      )}
    </Loaded>
  );
}

export const hasNarrower = ({ narrower }: Offer): boolean => narrower?.pageInfo.hasNextPage === true;

interface RowProps extends Omit<OfferProps, 'distinction'> {
  name: string;
  /** The controls before the count, and those after it. */
  head: ComponentChildren;
  actions: ComponentChildren;
  /** What it expands to, if anything. */
  below?: ComponentChildren;
  startsOpen?: boolean;
}

export function OfferRow({ offer, share, name, head, actions, below, startsOpen = false }: RowProps) {
  const { values, setFeature } = useHighlight();
  const [chosen, setOpen] = useState<boolean | undefined>(undefined);
  const isOpen = chosen ?? startsOpen;
  const marks = ['offer', offer.shared && !offer.ticked && 'shared', values.has(offer.lisql) && 'lit'];
  return (
    <>
      <div
        class={marks.filter(Boolean).join(' ')}
        {...pointing(offer.kind === 'VARIABLE' || offer.shared ? undefined : offer.lisql, setFeature)}
      >
        {below ? (
          <IconButton icon="expand" label={`Expand ${name}`} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)} />
        ) : (
          <Gap />
        )}
        <span class="gauge" style={{ '--share': share }}>
          {head}
          <span class="count">{countText(offer.count)}</span>
        </span>
        {actions}
      </div>
      {isOpen && below && <div class="below">{below}</div>}
    </>
  );
}

export const Gap = () => <span class="gap" />;

/** Only where some item is known to be left. */
export function Exclude({ offer, name }: { offer: Offer; name: string }) {
  const { step } = useNavigation();
  if (offer.shared !== false) return <Gap />;
  return (
    <IconButton
      icon="exclude"
      label={`Exclude ${name}`}
      onClick={() => step({ kind: 'AND', feature: `not (${offer.lisql})` })}
    />
  );
}

export function Pivot({ offer, name }: { offer: Offer; name: string }) {
  const { step } = useNavigation();
  if (offer.kind === 'VARIABLE') return <Gap />;
  return (
    <IconButton
      icon="pivot"
      label={`Start anew from ${name}`}
      onClick={() => step({ kind: 'PIVOT', feature: offer.lisql })}
    />
  );
}
