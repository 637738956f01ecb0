import {
  defaultFieldResolver,
  GraphQLError,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import type { Logger } from 'pino';
import type { Limits } from '../../config/settings.ts';
import { GatewayError } from '../../errors.ts';
import type { Navigator } from '../../navigation/visit.ts';
import { Pace } from '../../runtime/pace.ts';
import { internalError } from './errors.ts';
import { type Client, Execution } from './execution.ts';
import { checkOperationSize, sizeOf } from './operation-size.ts';
import { fieldsOf, pacedSchema } from './paced-schema.ts';

/** A request of the fetch API or of Node.js. */
interface AnyRequest {
  readonly headers?: Pick<Headers, 'get'> | Readonly<Record<string, unknown>>;
  readonly signal?: AbortSignal;
}

/** Yoga has `request` in its context, Apollo's users pass `req`, and some servers make the request the context. */
type ForeignContext = (AnyRequest & { readonly request?: AnyRequest; readonly req?: AnyRequest }) | null | undefined;

function clientOf(context: ForeignContext): Client {
  const headers = context?.request?.headers ?? context?.req?.headers ?? context?.headers ?? {};
  const header =
    typeof headers.get === 'function' ? headers.get('accept-language') : Reflect.get(headers, 'accept-language');
  return { signal: context?.request?.signal, acceptLanguage: typeof header === 'string' ? header : undefined };
}

/** The API for another server. Its resolvers do what the plugins of the gateway's own server do there. */
export function portableSchema(navigator: Navigator, limits: Limits, logger: Logger): GraphQLSchema {
  // An execution is recognised by its variables, which no other has the same object for. A context may be shared.
  const executions = new WeakMap<object, Execution>();

  /** Operations that are within the limits whatever their variables are. */
  const alwaysAllowed = new WeakSet<OperationDefinitionNode>();
  const checkSize = ({ operation, fragments, variableValues }: GraphQLResolveInfo): void => {
    if (alwaysAllowed.has(operation)) return;
    const definitions = [operation, ...Object.values(fragments)];
    checkOperationSize(sizeOf(definitions, { variables: variableValues }), limits);
    if (sizeOf(definitions).cost <= limits.cost) alwaysAllowed.add(operation);
  };

  const executionOf = (context: ForeignContext, info: GraphQLResolveInfo): Execution => {
    const known = executions.get(info.variableValues);
    if (known) return known;
    checkSize(info);
    const execution = new Execution(navigator, clientOf(context), new Pace('answer'), limits.operationSeconds);
    executions.set(info.variableValues, execution);
    return execution;
  };

  // Yoga masks every error that has anything but a GraphQLError behind it, and Apollo Server masks none.
  const fail = (error: unknown): never => {
    if (error instanceof GraphQLError) throw error;
    if (error instanceof GatewayError) throw new GraphQLError(error.message, { extensions: error.extensions });
    throw internalError(error, logger);
  };
  const watched = (value: unknown): unknown => {
    if (value instanceof Promise) return value.then(watched, fail);
    return Array.isArray(value) ? value.map(watched) : value;
  };

  const schema = pacedSchema(limits);
  for (const field of fieldsOf(schema).values()) {
    const { resolve = defaultFieldResolver } = field;
    field.resolve = (source, args, context, info) => {
      try {
        return watched(resolve(source, args, executionOf(context as ForeignContext, info).context, info));
      } catch (error) {
        return fail(error);
      }
    };
  }
  return schema;
}
