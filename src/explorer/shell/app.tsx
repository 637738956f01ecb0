import { useEffect, useMemo } from 'preact/hooks';
import { type Address, ANY, type View } from '../address/address.ts';
import { type Browsing, useAddress } from '../address/use-address.ts';
import { loadSettings } from '../client/settings.ts';
import { CircumstancesContext, useLoading } from '../client/use-loading.ts';
import { Loaded } from '../controls/loaded.tsx';
import { ItemPage } from '../item/item-page.tsx';
import { Overview } from '../overview/overview.tsx';
import { ConsentQuestion, WithConsent } from '../pictures/consent.tsx';
import { Header } from './header.tsx';
import { useFocusKeeper } from './keyboard-focus.ts';
import { NavigationContext, useNavigationAt } from './navigation.ts';
import { Notice } from './notice.tsx';
import { DatasetTitleContext } from './page-title.ts';
import { ScopeProgress } from './scope-progress.tsx';
import { SkipButton } from './skip-button.tsx';
import { type Dataset, useDataset } from './use-dataset.ts';
import { Workspace } from './workspace.tsx';

export function App() {
  const browsing = useAddress();
  const dataset = useDataset();
  const settings = useLoading('settings', loadSettings);
  if (!dataset.data) return <Loaded from={dataset}>{() => null}</Loaded>;
  if (!settings.data) return <Loaded from={settings}>{() => null}</Loaded>;
  const { title, progress, index } = dataset.data;
  if (progress) return <ScopeProgress title={title} progress={progress} hasFailed={index !== 'LOADING'} />;
  return (
    <WithConsent setting={settings.data.images}>
      <Explorer dataset={dataset.data} browsing={browsing} />
    </WithConsent>
  );
}

/** An address without a query opens the dataset's home, which is the overview unless the operator has set another. */
function viewAt(address: Address, { home }: Dataset): View {
  if (address.view) return address.view;
  return address.lisql === undefined && home === ANY ? 'overview' : 'table';
}

function Explorer({ dataset, browsing }: { dataset: Dataset; browsing: Browsing }) {
  const { address } = browsing;
  const { language, item } = address;
  const navigation = useNavigationAt({ lisql: address.lisql ?? dataset.home, focus: address.focus }, browsing);
  const hasIndex = dataset.index === 'READY';
  const circumstances = useMemo(() => ({ language, hasIndex }), [language, hasIndex]);
  const view = viewAt(address, dataset);
  const page = item === undefined ? view : 'item';
  useEffect(() => {
    if (page === 'overview') document.title = dataset.title;
  }, [page, dataset.title]);
  useFocusKeeper(address);

  return (
    <CircumstancesContext.Provider value={circumstances}>
      <NavigationContext.Provider value={navigation}>
        <DatasetTitleContext.Provider value={dataset.title}>
          {page !== 'overview' && page !== 'item' && <SkipButton to="results" />}
          <Header title={dataset.title} page={page} />
          <main aria-busy={navigation.isChanging}>
            {dataset.index === 'LOADING' && (
              <p class="banner" role="status">
                The index is loading. You can explore already, but answers are slower and may be partial.
              </p>
            )}
            <ConsentQuestion />
            {item !== undefined && (
              <ItemPage name={item} backText={view === 'overview' ? 'Back to the start' : 'Back to the results'} />
            )}
            {page === 'overview' && <Overview title={dataset.title} />}
            {page !== 'overview' && page !== 'item' && <Workspace />}
            <Notice />
          </main>
        </DatasetTitleContext.Provider>
      </NavigationContext.Provider>
    </CircumstancesContext.Provider>
  );
}
