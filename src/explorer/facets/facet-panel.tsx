import { useId } from 'preact/hooks';
import { useNavigation } from '../context.ts';
import { FacetsDocument, type FeatureKind, OnwardDocument } from '../operations.generated.ts';
import { useQuery, useSettled, useStateFor } from '../use-query.ts';
import { Icon, IconButton, Loaded, SearchField } from '../widgets.tsx';
import {
  Exclude,
  Gap,
  hasNarrower,
  Narrower,
  type Offer,
  OfferList,
  type OfferProps,
  OfferRow,
  Pivot,
  useListSize,
} from './offer-list.tsx';

const GROUPS: [FeatureKind, string][] = [
  ['VARIABLE', 'Same as a named part'],
  ['CLASS', 'Types'],
  ['PROPERTY', 'Properties'],
  ['INVERSE', 'Reverse properties'],
  ['CLOSURE', 'Hierarchies'],
];
const LEGEND = { select: 'select', exclude: 'exclude', cross: 'go to', pivot: 'start anew' } as const;

export function FacetPanel() {
  const [typed, setTyped] = useStateFor(useNavigation().place, '');
  const settled = useSettled(typed);
  return (
    <section class="card facets" aria-label="Facets">
      <h2>Facets</h2>
      <SearchField label="Search facets" value={typed} onChange={setTyped} />
      <p class="note legend">
        {Object.entries(LEGEND).map(([icon, meaning]) => (
          <span key={icon}>
            <Icon name={icon as keyof typeof LEGEND} /> {meaning}
          </span>
        ))}
      </p>
      {GROUPS.map(([kind, title]) => (
        <FacetGroup key={kind} kind={kind} title={title} search={(typed && settled) || undefined} />
      ))}
    </section>
  );
}

function FacetGroup({ kind, title, search }: { kind: FeatureKind; title: string; search: string | undefined }) {
  const { place, language } = useNavigation();
  const [first, showMore] = useListSize(kind === 'PROPERTY' ? 14 : 8);
  return (
    <Loaded from={useQuery(FacetsDocument, { ...place, kinds: [kind], isTree: !search, search, first }, language)}>
      {({ place: { facets } }) =>
        Boolean(facets?.nodes.length) && (
          <>
            <h3>{title}</h3>
            <OfferList list={facets} onMore={showMore}>
              {(props) => <Facet {...props} path="" />}
            </OfferList>
          </>
        )
      }
    </Loaded>
  );
}

/** The last link of its chain, in words. */
function nameOf({ kind, lisql, term }: Offer, label = term?.label ?? ''): string {
  if (kind === 'VARIABLE') return lisql.slice(lisql.lastIndexOf('?'));
  if (kind === 'CLASS') return `${/^[aeio]/i.test(label) ? 'an' : 'a'} ${label}`;
  if (/(?:^| )in \?$/.test(lisql)) return 'in';
  return `${label}${lisql.endsWith(' of ?') ? ' of' : ''}${kind === 'CLOSURE' ? ', at any distance' : ''}`;
}

/** `path` is the name of the chain before it. */
function Facet({ offer, share, distinction, path }: OfferProps & { path: string }) {
  const { step, boxes, toggleBox } = useNavigation();
  const selectId = useId();
  const { lisql, kind } = offer;
  const own = nameOf(offer, distinction);
  const name = path + own;
  const isChain = kind !== 'CLASS' && kind !== 'VARIABLE';
  const head = isChain ? (
    <button
      type="button"
      class="text name"
      title={`Show the values of ${lisql}`}
      aria-label={`Values of ${name}`}
      aria-pressed={boxes.some((box) => box.lisql === lisql)}
      onClick={() => toggleBox({ lisql, name, isTaxonomy: kind === 'CLOSURE' })}
    >
      {own}
    </button>
  ) : (
    <label class="name" for={selectId} title={lisql}>
      {own}
    </label>
  );
  const actions = (
    <>
      <IconButton
        id={selectId}
        icon="select"
        label={`Select ${name}`}
        onClick={() => step({ kind: 'AND', feature: lisql })}
      />
      <Exclude offer={offer} name={name} />
      {isChain ? (
        <IconButton icon="cross" label={`Go to ${name}`} onClick={() => step({ kind: 'CROSS', feature: lisql })} />
      ) : (
        <Gap />
      )}
      <Pivot offer={offer} name={name} />
    </>
  );
  const below = (isChain || hasNarrower(offer)) && (
    <>
      {hasNarrower(offer) && <Narrower offer={offer}>{(props) => <Facet {...props} path={path} />}</Narrower>}
      {isChain && <Onward offer={offer} name={name} />}
    </>
  );
  return (
    <OfferRow
      {...{ offer, share, name, head, actions, below }}
      startsOpen={kind === 'CLASS' && offer.shared === true}
    />
  );
}

/** The ways to continue a chain. */
function Onward({ offer, name }: { offer: Offer; name: string }) {
  const { place, language } = useNavigation();
  const [first, showMore] = useListSize(20);
  return (
    <Loaded from={useQuery(OnwardDocument, { ...place, feature: offer.lisql, first }, language)}>
      {({ place: { feature } }) => (
        <>
          <p class="note caption">{name} ›</p>
          <OfferList list={feature?.facets} onMore={showMore}>
            {(props) => <Facet {...props} path={`${name} › `} />}
          </OfferList>
        </>
      )}
    </Loaded>
  );
}
