import instantsearch from 'instantsearch.js';
import * as widgets from 'instantsearch.js/es/widgets/index.js';
import { createSearchClient } from '../../../src/instantsearch/index.ts';

const container = () => document.body.appendChild(document.createElement('div'));
const item = (hit, { components }) => components.Highlight({ hit, attribute: 'label' });
const orders = ['records', 'records/sort/price:desc'].map((value) => ({ value, label: value }));
const future = { persistHierarchicalRootCount: true };

instantsearch({ indexName: 'records', searchClient: createSearchClient(window.options), routing: true, future })
  .addWidgets([
    widgets.configure({ hitsPerPage: 3 }),
    widgets.searchBox({ container: container(), placeholder: 'Records' }),
    widgets.hits({ container: container(), templates: { item } }),
    widgets.refinementList({
      container: container(),
      attribute: 'artist',
      searchable: true,
      searchablePlaceholder: 'Artists',
    }),
    widgets.menu({ container: container(), attribute: 'released' }),
    widgets.hierarchicalMenu({ container: container(), attributes: ['genre.lvl0', 'genre.lvl1', 'genre.lvl2'] }),
    widgets.rangeInput({ container: container(), attribute: 'price' }),
    widgets.toggleRefinement({ container: container(), attribute: 'live' }),
    widgets.sortBy({ container: container(), items: orders }),
    widgets.pagination({ container: container() }),
    widgets.stats({ container: container() }),
  ])
  .start();
