import { useState } from 'preact/hooks';
import type { View } from '../address/address.ts';
import { isBadPlace } from '../client/request.ts';
import { type Loading, useQuery } from '../client/use-loading.ts';
import { Icon, type IconName } from '../controls/icon.tsx';
import { Link } from '../controls/link.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { useMediaQuery } from '../controls/state.ts';
import { useDefaults, WithDefaults } from '../defaults/use-defaults.tsx';
import { FilterPanel } from '../filters/filter-panel.tsx';
import { GalleryView } from '../gallery/gallery-view.tsx';
import { MapView } from '../map/map-view.tsx';
import { useHasLocations } from '../map/use-points.ts';
import { type AmountFragment as Count, SentenceDocument, TotalDocument } from '../operations.generated.ts';
import { useShowsPictures } from '../pictures/consent.tsx';
import { textOf } from '../sentence/conditions.ts';
import { NoItems } from '../sentence/no-items.tsx';
import { QueryBar } from '../sentence/query-bar.tsx';
import { SummaryView } from '../summary/summary-view.tsx';
import { TableView } from '../table/table-view.tsx';
import { capitalised, counted } from '../text/format.ts';
import { Drawer } from './drawer.tsx';
import { HighlightContext, useHighlightAt } from './highlight.ts';
import { useNavigation } from './navigation.ts';
import { usePageTitle } from './page-title.ts';
import { SkipButton } from './skip-button.tsx';

/** The same width as in layout.css. */
const NARROW_SCREEN = '(max-width: 860px)';

type ResultView = Exclude<View, 'overview'>;

/** A place: its query, its filters and its items. */
export function Workspace() {
  const { place } = useNavigation();
  const worded = useQuery(SentenceDocument, place);
  const total = useQuery(TotalDocument, place);
  const count = { ...total, data: total.data?.place.count ?? undefined };
  const isEmpty = count.data?.exact === true && count.data.value === 0;
  const isValid = !isBadPlace(worded.error);
  const sentence = worded.data?.place.sentence;
  const title = sentence ? capitalised(textOf(sentence)) : place.lisql;
  usePageTitle(title);
  return (
    <HighlightContext.Provider value={useHighlightAt(place)}>
      <h1 class="unseen">{title}</h1>
      <QueryBar worded={worded} />
      {isValid &&
        (isEmpty ? (
          <NoItems />
        ) : (
          <WithDefaults>
            <Panels count={count} />
          </WithDefaults>
        ))}
    </HighlightContext.Provider>
  );
}

/** The share of the items that must have a picture for the gallery to come first. */
const GALLERY_SHARE = 0.5;

/** Without a view in the address, the gallery if most items have a picture. A link with columns or an order means the table. */
function useResultView(): ResultView {
  const { view, columns, sort } = useNavigation().address;
  const pictured = useDefaults().data?.pictured ?? 0;
  const showsPictures = useShowsPictures();
  if (view === 'gallery') return showsPictures ? view : 'table';
  if (view && view !== 'overview') return view;
  return showsPictures && pictured > GALLERY_SHARE && !columns && !sort ? 'gallery' : 'table';
}

function Panels({ count }: { count: Loading<Count | undefined> }) {
  const view = useResultView();
  const isNarrow = useMediaQuery(NARROW_SCREEN);
  const [isDrawerOpen, setDrawerOpen] = useState(false);
  const items = count.data ? counted(count.data, 'item') : 'items';
  return (
    <div class="panels">
      <section class="card results" aria-label="Results">
        {!isNarrow && <SkipButton to="filters" />}
        <div class="results-head">
          <Loaded from={count}>{() => <h2 aria-live="polite">{items}</h2>}</Loaded>
          {isNarrow && (
            <button type="button" class="primary" aria-haspopup="dialog" onClick={() => setDrawerOpen(true)}>
              <Icon name="filter" /> Filters
            </button>
          )}
          <ViewTabs current={view} />
        </div>
        {view === 'gallery' && <GalleryView count={count} />}
        {view === 'table' && <TableView count={count} />}
        {view === 'summary' && <SummaryView />}
        {view === 'map' && <MapView />}
      </section>
      {/* After the results, so that the keyboard reaches those first. The layout puts the filters on the left. */}
      {!isNarrow && (
        <section class="card filters" aria-label="Filters">
          <h2 class="unseen">Filters</h2>
          <SkipButton to="results" />
          <FilterPanel />
        </section>
      )}
      {isNarrow && isDrawerOpen && (
        <Drawer title="Filters" doneText={`Show ${items}`} onClose={() => setDrawerOpen(false)}>
          <FilterPanel />
        </Drawer>
      )}
    </div>
  );
}

const TABS: readonly { view: ResultView; name: string; icon: IconName }[] = [
  { view: 'gallery', name: 'Gallery', icon: 'gallery' },
  { view: 'table', name: 'Table', icon: 'table' },
  { view: 'summary', name: 'Summary', icon: 'chart' },
  { view: 'map', name: 'Map', icon: 'map' },
];

function ViewTabs({ current }: { current: ResultView }) {
  const { address, place } = useNavigation();
  const hasLocations = useHasLocations(place);
  const hasPictures = Boolean(useDefaults().data?.pictured);
  const offered = { gallery: useShowsPictures() && hasPictures, table: true, summary: true, map: hasLocations.data };
  return (
    <nav class="tabs" aria-label="Views" aria-busy={hasLocations.isLoading}>
      {TABS.filter(({ view }) => offered[view] || view === current).map(({ view, name, icon }) => (
        <Link key={view} to={{ ...address, view, page: 1 }} aria-current={view === current ? 'page' : undefined}>
          <Icon name={icon} /> {name}
        </Link>
      ))}
    </nav>
  );
}
