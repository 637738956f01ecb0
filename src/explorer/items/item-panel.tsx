import { useState } from 'preact/hooks';
import { useNavigation } from '../context.ts';
import { CountDocument, type ItemOrder, ItemsDocument, RepairsDocument } from '../operations.generated.ts';
import { useQuery, useSettled, useStateFor } from '../use-query.ts';
import { itemsText, Loaded, SearchField } from '../widgets.tsx';
import { download } from './download.ts';
import { ItemTable } from './item-table.tsx';

const PAGE_SIZE = 20;
const ORDERS = { '': 'Default order', LABEL: 'By label', VALUE: 'By value, rising', VALUE_DESC: 'By value, falling' };

export function ItemPanel() {
  const { place } = useNavigation();
  const counted = useQuery(CountDocument, place);
  const count = counted.data?.place.count;
  return (
    <section class="card items" aria-label="Items">
      <Loaded from={counted}>{() => <h2 aria-live="polite">{count && itemsText(count)}</h2>}</Loaded>
      {count?.exact && count.value === 0 && !counted.isLoading ? <Repairs /> : <ItemList />}
    </section>
  );
}

function ItemList() {
  const { place, language, boxes, step } = useNavigation();
  const [typed, setTyped] = useStateFor(place, '');
  const [orderBy, setOrderBy] = useState<ItemOrder | undefined>(undefined);
  const settled = useSettled(typed);
  const list = { ...place, search: (typed && settled) || undefined, orderBy };
  const [cursors, setCursors] = useStateFor<readonly string[]>([list, language], []);
  const [selected, setSelected] = useStateFor<readonly string[]>(place, []);
  const [saving, setSaving] = useStateFor(list, '');
  const page = { ...list, first: PAGE_SIZE, after: cursors.at(-1) };
  const items = useQuery(ItemsDocument, page, language);
  const save = () => {
    setSaving('Saving…');
    download(list, boxes, { language }).then(setSaving, (error) => setSaving(`Nothing was saved: ${error.message}`));
  };

  return (
    <>
      <div class="toolbar">
        <SearchField label="Search items" value={typed} onChange={setTyped} />
        <select
          aria-label="Order"
          value={orderBy ?? ''}
          onChange={(event) => setOrderBy((event.currentTarget.value as ItemOrder) || undefined)}
        >
          {Object.entries(ORDERS).map(([value, name]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </select>
        <button type="button" onClick={save}>
          Download CSV
        </button>
        {selected.length > 0 && (
          <button
            type="button"
            class="primary"
            onClick={() => step({ kind: 'EXAMPLES', feature: selected.join(' or ') })}
          >
            Find more like {selected.length === 1 ? 'this' : `these ${selected.length}`}
          </button>
        )}
        <output class="note">{saving}</output>
      </div>
      <Loaded from={items}>
        {({ place: { items: shown } }) =>
          shown && (
            <>
              <ItemTable items={shown.nodes} page={page} selected={selected} onSelect={setSelected} />
              {shown.nodes.length === 0 && <p class="note">No item matches.</p>}
              {!shown.complete && <p class="note">This list is partial: the endpoint could not give it all.</p>}
              {(cursors.length > 0 || shown.pageInfo.hasNextPage) && (
                <nav class="pager" aria-label="Pages">
                  <button
                    type="button"
                    disabled={cursors.length === 0}
                    onClick={() => setCursors(cursors.slice(0, -1))}
                  >
                    Previous
                  </button>
                  <span class="note">Page {cursors.length + 1}</span>
                  <button
                    type="button"
                    disabled={!shown.pageInfo.hasNextPage}
                    onClick={() => items.isLoading || setCursors([...cursors, shown.pageInfo.endCursor ?? ''])}
                  >
                    Next
                  </button>
                </nav>
              )}
            </>
          )
        }
      </Loaded>
    </>
  );
}

function Repairs() {
  const { place, go } = useNavigation();
  return (
    <Loaded from={useQuery(RepairsDocument, place)}>
      {({ place: { repairs } }) => (
        <>
          <p>Nothing matches all of this query. {repairs?.length ? 'Giving up one part would help:' : ''}</p>
          <ul class="repairs">
            {repairs?.map(({ removed, target }) => (
              <li key={removed.index}>
                <button type="button" onClick={() => go(target)}>
                  Give up <code>{removed.lisql}</code>
                </button>{' '}
                <span class="note">{target.count && itemsText(target.count)}</span>
              </li>
            ))}
          </ul>
        </>
      )}
    </Loaded>
  );
}
