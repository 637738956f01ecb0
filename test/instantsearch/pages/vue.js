import { history } from 'instantsearch.js/es/lib/routers/index.js';
import { simple } from 'instantsearch.js/es/lib/stateMappings/index.js';
import { createApp, h } from 'vue';
import * as widgets from 'vue-instantsearch/vue3/es/index.js';
import { createSearchClient } from '../../../src/instantsearch/index.ts';

const searchClient = createSearchClient(window.options);
const routing = { router: history(), stateMapping: simple() };
const item = ({ item: hit }) => h(widgets.AisHighlight, { hit, attribute: 'label' });
const orders = ['records', 'records/sort/price:desc'].map((value) => ({ value, label: value }));
const future = { persistHierarchicalRootCount: true };

const render = () =>
  h(widgets.AisInstantSearch, { indexName: 'records', searchClient, routing, future }, () => [
    h(widgets.AisConfigure, { hitsPerPage: 3 }),
    h(widgets.AisSearchBox, { placeholder: 'Records' }),
    h(widgets.AisHits, {}, { item }),
    h(widgets.AisRefinementList, { attribute: 'artist', searchable: true, searchablePlaceholder: 'Artists' }),
    h(widgets.AisMenu, { attribute: 'released' }),
    h(widgets.AisHierarchicalMenu, { attributes: ['genre.lvl0', 'genre.lvl1', 'genre.lvl2'] }),
    h(widgets.AisRangeInput, { attribute: 'price' }),
    h(widgets.AisToggleRefinement, { attribute: 'live', label: 'live' }),
    h(widgets.AisSortBy, { items: orders }),
    h(widgets.AisPagination),
    h(widgets.AisStats),
  ]);

createApp({ render }).mount(document.body.appendChild(document.createElement('div')));
