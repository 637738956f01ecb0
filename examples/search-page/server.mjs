import { join } from 'node:path';
import express from 'express';
import { createGateway } from 'lisql-gateway';

const gateway = await createGateway({ files: [join(import.meta.dirname, 'books.ttl')], basePath: '/explore' });

const server = express()
  .use(gateway.handler)
  .get('/', (_, response) => response.sendFile('index.html', { root: import.meta.dirname }))
  .use('/lib/instantsearch', express.static('node_modules/instantsearch.js/dist'))
  .use('/lib/gateway', express.static('node_modules/lisql-gateway/dist/instantsearch'))
  .listen(process.env.PORT ?? 3000, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}/`));
