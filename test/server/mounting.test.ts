import { once } from 'node:events';
import { get } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { expect, test } from '@jest/globals';
import express from 'express';
import { auditServer } from 'graphql-http';
import { Hono } from 'hono';
import { codeOf, post } from '../support/gateways.ts';
import { COUNT, FOUR, useLibrary } from '../support/library.ts';

const { open, serve } = useLibrary();
const JSON_TYPE = 'application/json';
const AS_JSON = JSON.stringify({ query: COUNT });
const posting = (body, type = JSON_TYPE) => ({ method: 'POST', headers: { 'content-type': type }, body });

test.each([
  ['json', express.json(), posting(AS_JSON)],
  ['raw', express.raw({ type: '*/*' }), posting(AS_JSON)],
  ['text', express.text({ type: '*/*' }), posting(COUNT, 'application/graphql')],
  [
    'urlencoded',
    express.urlencoded(),
    posting(`${new URLSearchParams({ query: COUNT, variables: '{}' })}`, 'application/x-www-form-urlencoded'),
  ],
  [
    'one that sets a body without reading any',
    (request, _, next) => next(void Object.assign(request, { body: {} })),
    posting(AS_JSON),
  ],
])('the handler works behind the body parser %s', async (_, parser, request) => {
  const origin = await serve(express().use(parser, (await open()).handler));
  expect(await (await fetch(`${origin}/graphql`, request)).json()).toEqual(FOUR);
});

test('a body is bounded however it arrives', async () => {
  const gateway = await open({ limits: { bodyBytes: 100 } });
  const long = JSON.stringify({ query: COUNT + ' '.repeat(100) });
  const streamed = () => ({ ...posting(new Blob([long]).stream()), duplex: 'half' });
  const responses = [
    await fetch(`${await serve(gateway.handler)}/graphql`, streamed()),
    await fetch(`${await serve(express().use(express.json(), gateway.handler))}/graphql`, streamed()),
    await gateway.fetch(new Request('http://shop.example/graphql', streamed())),
  ];
  for (const response of responses) expect([response.status, codeOf(await response.json())]).toEqual([413, 'LIMIT']);
});

const MOUNTINGS = {
  'a base path': [{ basePath: '/explore' }, (gateway) => gateway.handler],
  'an Express path': [{}, (gateway) => express().use('/explore', gateway.handler)],
  both: [{ basePath: '/explore/' }, (gateway) => express().use('/explore', gateway.handler)],
  Hono: [
    { basePath: '/explore' },
    (gateway) =>
      getRequestListener(new Hono().all('/explore/*', (context) => gateway.fetch(context.req.raw)).fetch, {
        overrideGlobalObjects: false,
      }),
  ],
};

test.each(Object.keys(MOUNTINGS))('under %s, every route is there, and the page is whole', async (name) => {
  const [options, mount] = MOUNTINGS[name];
  const origin = await serve(mount(await open(options)));
  expect(await post(`${origin}/explore/graphql`, COUNT)).toEqual(FOUR);
  for (const path of ['/metrics', '/healthz', '/readyz']) {
    expect((await fetch(`${origin}/explore${path}`)).status).toBe(200);
    expect((await fetch(origin + path)).status).toBe(404);
  }
  const page = await fetch(`${origin}/explore?lisql=a+man`);
  expect(page.url).toBe(`${origin}/explore/?lisql=a+man`);
  const script = new URL(/<script[^>]* src="([^"]+)"/.exec(await page.text())[1], page.url);
  expect((await fetch(script)).headers.get('content-type')).toMatch(/javascript/);
});

test('other paths reach the host with their body, no header of ours, and no Host check', async () => {
  const { handler } = await open({ basePath: '/explore' });
  const origin = await serve((request, response) => handler(request, response, () => request.pipe(response)));
  for (const path of ['/', '/graphql', '/metrics', '/explorer', '/exploregraphql']) {
    const response = await fetch(origin + path, posting('mine'));
    expect([await response.text(), response.headers.get('x-content-type-options')]).toEqual(['mine', null]);
  }
  const statusOf = async (path) =>
    (await once(get(origin + path, { headers: { host: 'shop.example' } }), 'response'))[0].resume().statusCode;
  expect([await statusOf('/cart'), await statusOf('/explore/')]).toEqual([200, 403]);
});

test.each(['explore', '/a//b', '/a/../b', '/a?b', '/a b'])('the base path %s is refused', async (basePath) => {
  await expect(open({ basePath })).rejects.toThrow(/^basePath: expected a path such as \/explore/);
});

test('fetch gives a standard Response, for any host unless the check is on', async () => {
  const ask = (gateway) => gateway.fetch(new Request('https://shop.example/graphql', posting(AS_JSON)));
  const response = await ask(await open());
  expect(response).toBeInstanceOf(Response);
  expect(await response.json()).toEqual(FOUR);
  expect((await ask(await open({ hostCheck: 'on' }))).status).toBe(403);
});

test('the graphql-http audit finds no fault in fetch', async () => {
  const gateway = await open();
  const fetchFn = (url, init) => gateway.fetch(new Request(url, init));
  const results = await auditServer({ url: 'http://shop.example/graphql', fetchFn });
  expect(results.filter(({ status }) => status === 'error' || status === 'warn').map(({ name }) => name)).toEqual([]);
});
