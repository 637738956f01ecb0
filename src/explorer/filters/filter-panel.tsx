import { useEffect, useRef } from 'preact/hooks';
import { toggled } from '../address/address.ts';
import { useQuery } from '../client/use-loading.ts';
import { Link } from '../controls/link.tsx';
import { ListEnd } from '../controls/lists.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { BoxHeadDocument } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { chainText, classes } from '../text/format.ts';
import { ChainRow, ConditionRow } from './facet-row.tsx';
import { isChain, type NamedFacet } from './facets.ts';
import { startsWithChain, useFilters } from './use-filters.ts';
import { ValueBoxView } from './value-box.tsx';

export function FilterPanel() {
  const { filters, hierarchies, size } = useFilters();
  return (
    <Loaded from={filters}>
      {({ groups, strayBoxes, hasMore, isComplete }) => (
        <>
          {strayBoxes.map((chain) => (
            <UnlistedBox key={chain} chain={chain} />
          ))}
          {groups.map(({ title, facets }) => (
            <div key={title} class="facet-group">
              <h3 class="eyebrow">{title}</h3>
              <ul>
                {facets.map((facet) => (
                  <li key={facet.lisql}>
                    {isChain(facet) ? <ChainWithBoxes facet={facet} /> : <ConditionRow facet={facet} />}
                  </li>
                ))}
              </ul>
            </div>
          ))}
          <Loaded from={hierarchies}>{() => null}</Loaded>
          {groups.length === 0 && <p class="note">Nothing tells these items apart.</p>}
          <ListEnd list={{ pageInfo: { hasNextPage: hasMore }, complete: isComplete }} size={size} />
        </>
      )}
    </Loaded>
  );
}

/** A property with its box, and below it the open boxes of the chains that go on from it. */
function ChainWithBoxes({ facet }: { facet: NamedFacet }) {
  const { boxes } = useNavigation().address;
  const longer = boxes.filter((chain) => chain !== facet.lisql && startsWithChain(chain, facet.lisql));
  return (
    <>
      <Chain facet={facet} chain={facet.lisql} />
      {longer.map((chain) => (
        <UnlistedBox key={chain} chain={chain} />
      ))}
    </>
  );
}

function Chain({ facet, chain }: { facet: NamedFacet; chain: string }) {
  const isOpen = useNavigation().address.boxes.includes(chain);
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isOpen && frame.current) reveal(frame.current);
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

/** A box of which only the address tells. */
function UnlistedBox({ chain }: { chain: string }) {
  const { place, address } = useNavigation();
  const head = useQuery(BoxHeadDocument, { ...place, chain });
  return (
    <>
      <Loaded from={head}>
        {({ place: { box } }) => box && <Chain facet={{ ...box, name: chainText(box.via) }} chain={chain} />}
      </Loaded>
      {head.error && <Link to={{ ...address, boxes: toggled(address.boxes, chain) }}>Close the box {chain}</Link>}
    </>
  );
}
