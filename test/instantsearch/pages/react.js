import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';
import * as widgets from 'react-instantsearch';
import { createSearchClient } from '../../../src/instantsearch/index.ts';

const hitComponent = ({ hit }) => h(widgets.Highlight, { hit, attribute: 'label' });
const orders = ['records', 'records/sort/price:desc'].map((value) => ({ value, label: value }));
const future = { persistHierarchicalRootCount: true };

createRoot(document.body.appendChild(document.createElement('div'))).render(
  h(
    widgets.InstantSearch,
    { indexName: 'records', searchClient: createSearchClient(window.options), routing: true, future },
    h(widgets.Configure, { hitsPerPage: 3 }),
    h(widgets.SearchBox, { placeholder: 'Records' }),
    h(widgets.Hits, { hitComponent }),
    h(widgets.RefinementList, { attribute: 'artist', searchable: true, searchablePlaceholder: 'Artists' }),
    h(widgets.Menu, { attribute: 'released' }),
    h(widgets.HierarchicalMenu, { attributes: ['genre.lvl0', 'genre.lvl1', 'genre.lvl2'] }),
    h(widgets.RangeInput, { attribute: 'price' }),
    h(widgets.ToggleRefinement, { attribute: 'live' }),
    h(widgets.SortBy, { items: orders }),
    h(widgets.Pagination),
    h(widgets.Stats),
  ),
);
