import { type DocumentNode, GraphQLError, parse, type Source } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import type { Limits } from '../config/settings.ts';
import { messageOf } from '../errors.ts';
import { sizeOf } from './operation-size.ts';

const limitError = (message: string, status?: number) =>
  new GraphQLError(message, { extensions: { code: 'LIMIT', http: status ? { status } : { spec: true, status: 400 } } });

/** Refuses a request that is too large before any work is done on it. */
export function useLimits(limits: Limits): Plugin {
  return {
    onRequestParse({ request, requestParser, setRequestParser, fetchAPI }) {
      if (!requestParser || request.method !== 'POST') return;
      setRequestParser(async () => {
        const body = await boundedBody(request, limits.bodyBytes);
        return requestParser(new fetchAPI.Request(request.url, { method: 'POST', headers: request.headers, body }));
      });
    },
    onParse({ setParseFn }) {
      setParseFn((source) => boundedParse(source, limits));
    },
  };
}

async function boundedBody(request: Request, limit: number): Promise<Buffer<ArrayBuffer>> {
  const tooLarge = () => limitError(`The request body is over the limit of ${limit} bytes.`, 413);
  if (Number(request.headers.get('content-length')) > limit) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  // Leaving a `for await` would destroy the socket before the error is sent.
  const reader = request.body?.getReader();
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    bytes += next.value.length;
    if (bytes > limit) throw tooLarge();
    chunks.push(next.value);
  }
  return Buffer.concat(chunks);
}

function boundedParse(source: string | Source, limits: Limits): DocumentNode {
  try {
    const document = parse(source, { maxTokens: limits.tokens });
    const size = sizeOf(document);
    const excess = (['depth', 'aliases', 'cost'] as const).find((measure) => size[measure] > limits[measure]);
    if (excess)
      throw limitError(`The operation is too large: ${excess} ${size[excess]}, where the limit is ${limits[excess]}.`);
    return document;
  } catch (error) {
    if (error instanceof RangeError) throw limitError(`The operation is nested more than ${limits.depth} levels deep.`);
    if (/Document contains more tha/.test(messageOf(error)))
      throw limitError(`The operation has more than ${limits.tokens} tokens.`);
    throw error;
  }
}
