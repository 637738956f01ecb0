import { Fragment } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { toggled } from '../address/address.ts';
import { useQuery } from '../client/use-loading.ts';
import { Link } from '../controls/link.tsx';
import { ListEnd } from '../controls/lists.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { useDefaults, useOpenBoxes } from '../defaults/use-defaults.tsx';
import { BoxHeadDocument } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { chainText, classes } from '../text/format.ts';
import { ChainRow, ConditionRow } from './facet-row.tsx';
import { isChain, type NamedFacet } from './facets.ts';
import { CalculatedBoxes } from './measure-box.tsx';
import { startsWithChain, useFilters } from './use-filters.ts';
import { ValueBoxView } from './value-box.tsx';

export function FilterPanel() {
  const { filters, hierarchies, size, lookBack } = useFilters();
  return (
    <Loaded from={filters}>
      {({ leading, groups, plumbing, strayBoxes, hasMore, isComplete }) => (
        <>
          <CalculatedBoxes />
          {leading.map(({ chain, facet }) => (
            <Fragment key={chain}>
              {facet ? <Chain facet={facet} chain={chain} /> : <UnlistedBox chain={chain} />}
              <LongerBoxes chain={chain} />
            </Fragment>
          ))}
          {strayBoxes.map((chain) => (
            <UnlistedBox key={chain} chain={chain} />
          ))}
          {groups.map(({ title, facets }) => (
            <div key={title} class="facet-group">
              <h3 class="eyebrow">{title}</h3>
              <Facets facets={facets} />
            </div>
          ))}
          <Loaded from={hierarchies}>{() => null}</Loaded>
          {leading.length + groups.length + plumbing.length === 0 && (
            <p class="note">Nothing tells these items apart.</p>
          )}
          <ListEnd list={{ pageInfo: { hasNextPage: hasMore }, complete: isComplete }} size={size} />
          {lookBack && (
            <button type="button" class="quiet more" onClick={lookBack}>
              Show links from other things, and hierarchies
            </button>
          )}
          {plumbing.length > 0 && <Plumbing facets={plumbing} />}
        </>
      )}
    </Loaded>
  );
}

function Facets({ facets }: { facets: readonly NamedFacet[] }) {
  return (
    <ul>
      {facets.map((facet) => (
        <li key={facet.lisql}>
          {isChain(facet) ? <Chain facet={facet} chain={facet.lisql} /> : <ConditionRow facet={facet} />}
          <LongerBoxes chain={facet.lisql} />
        </li>
      ))}
    </ul>
  );
}

/** Folded, unless the address opens a box in it. */
function Plumbing({ facets }: { facets: readonly NamedFacet[] }) {
  const { data } = useDefaults();
  const hasOpenBox = useOpenBoxes().some(
    (box) => !data?.boxes.includes(box) && facets.some(({ lisql }) => startsWithChain(box, lisql)),
  );
  const [isOpen, setOpen] = useState(hasOpenBox);
  return (
    <details class="facet-group" open={isOpen || hasOpenBox} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary class="eyebrow">Names, identifiers and schema</summary>
      <Facets facets={facets} />
    </details>
  );
}

/** The open boxes of the chains that go on from one. Those that go on from a leading chain stand below that. */
function LongerBoxes({ chain }: { chain: string }) {
  const leading = useDefaults().data?.boxes ?? [];
  const isElsewhere = (box: string) => leading.some((other) => other !== chain && startsWithChain(box, other));
  const longer = useOpenBoxes().filter((box) => box !== chain && startsWithChain(box, chain) && !isElsewhere(box));
  return (
    <>
      {longer.map((box) => (
        <UnlistedBox key={box} chain={box} />
      ))}
    </>
  );
}

function Chain({ facet, chain }: { facet: NamedFacet; chain: string }) {
  const isOpen = useOpenBoxes().includes(chain);
  const isLeading = useDefaults().data?.boxes.includes(chain);
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isOpen && !isLeading && frame.current) reveal(frame.current);
  }, [isOpen]);
  return (
    <div ref={frame} class={classes({ chain: true, open: isOpen })}>
      <ChainRow facet={facet} chain={chain} />
      {isOpen && <ValueBoxView facet={facet} />}
    </div>
  );
}

/** About the height of a box once its values have loaded. */
const BOX_HEIGHT_PX = 360;

/** Scrolls the list of filters, and not the page, until a box has room below its title. */
function reveal(box: HTMLElement): void {
  const list = box.closest('.filters, .drawer-body');
  if (!list) return;
  const offset = box.getBoundingClientRect().top - list.getBoundingClientRect().top;
  list.scrollBy({ top: Math.min(offset, Math.max(0, offset + BOX_HEIGHT_PX - list.clientHeight)) });
}

/** A box whose chain is not among the listed facets. */
function UnlistedBox({ chain }: { chain: string }) {
  const { place, address } = useNavigation();
  const boxes = useOpenBoxes();
  const head = useQuery(BoxHeadDocument, { ...place, chain });
  return (
    <>
      <Loaded from={head}>
        {({ place: { box } }) => box && <Chain facet={{ ...box, name: chainText(box.via) }} chain={chain} />}
      </Loaded>
      {head.error && <Link to={{ ...address, boxes: toggled(boxes, chain) }}>Close the box {chain}</Link>}
    </>
  );
}
