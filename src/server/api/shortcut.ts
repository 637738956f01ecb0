// A client sends the same few documents with the same headers again and again, and Yoga's handling of them takes a sixth
// of a click on the index. So such a request skips Yoga, and its answer gets the headers that Yoga gave an earlier one.
// Whatever is new, unusual or wrong still goes to Yoga, which stays the only judge of the protocol.
import { getOperationAST, OperationTypeNode } from 'graphql';
import { StatusCodes } from 'http-status-codes';
import { LRUCache } from 'lru-cache';
import type { Limits } from '../../config/settings.ts';
import type { Incoming, Reply } from '../http/messages.ts';
import { LARGE_BODY_BYTES } from './body-plugin.ts';
import { checkVariables } from './document-limits.ts';
import type { ValidDocuments } from './documents-plugin.ts';
import type { ValidRequest } from './operation.ts';
import { type Api, type ApiHandler, YOGA_HEADERS } from './yoga.ts';

const MAX_KINDS_OF_CLIENT = 200;
const JSON_REQUEST = /^application\/json(?:;|$)/;
const JSON_ANSWER = /^application\/(?:graphql-response\+)?json(?:;|$)/;

export function withShortcut(byYoga: ApiHandler, { documents, run }: Api, limits: Limits): ApiHandler {
  /** The headers of an answer without errors, by all the headers of the request that Yoga reads. */
  const answerHeaders = new LRUCache<string, Reply['headers']>({ max: MAX_KINDS_OF_CLIENT });

  return async (context) => {
    const { incoming } = context;
    if (!isShortJsonPost(incoming, limits)) return byYoga(context);
    const body = await incoming.body(limits.bodyBytes);

    const client = YOGA_HEADERS.map((name) => incoming.header(name)).join('\n');
    const headers = answerHeaders.get(client);
    const request = headers && body && knownRequestIn(body, documents, limits);
    const result = request && (await run(request, context));
    if (headers && result && !result.errors) {
      return { status: StatusCodes.OK, headers, body: (result.stringify ?? JSON.stringify)(result) };
    }

    const reply = await byYoga({ ...context, incoming: { ...incoming, body: async () => body }, result });
    const isPlain = reply.status === StatusCodes.OK && JSON_ANSWER.test(reply.headers['content-type'] ?? '');
    if (isPlain) answerHeaders.set(client, reply.headers);
    return reply;
  };
}

function isShortJsonPost(incoming: Incoming, { bodyBytes }: Limits): boolean {
  return (
    incoming.method === 'POST' &&
    JSON_REQUEST.test(incoming.header('content-type') ?? '') &&
    Number(incoming.header('content-length')) <= Math.min(LARGE_BODY_BYTES, bodyBytes)
  );
}

const isAbsentOrObject = (value: unknown) =>
  value === undefined || (typeof value === 'object' && !Array.isArray(value));

/** Undefined unless the body names an operation of a document that was found valid, and has nothing for Yoga to refuse. */
function knownRequestIn(body: Buffer, documents: ValidDocuments, limits: Limits): ValidRequest | undefined {
  // A server around the gateway may have unzipped a body, and left its Content-Length as it was.
  if (body.length > LARGE_BODY_BYTES) return undefined;
  try {
    const { query, operationName, variables, extensions, ...others } = JSON.parse(body.toString());
    const parsed = documents.get(query);
    if (!parsed || parsed.isIntrospection || Object.keys(others).length > 0) return undefined;
    if (!isAbsentOrObject(variables) || !isAbsentOrObject(extensions) || extensions?.persistedQuery) return undefined;
    const { document } = parsed;
    const kind = getOperationAST(document, operationName)?.operation;
    if (kind !== OperationTypeNode.QUERY && kind !== OperationTypeNode.MUTATION) return undefined;
    checkVariables(variables, limits);
    return { document, operationName, variables, extensions };
  } catch {
    return undefined;
  }
}
