import instantsearch from 'instantsearch.js';
import { createSearchClient } from '../../../src/instantsearch/index.ts';

instantsearch({ indexName: 'records', searchClient: createSearchClient({ url: '/graphql' }) });
