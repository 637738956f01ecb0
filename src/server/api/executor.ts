// Section 6 of the GraphQL specification, "Execution", on plans of fields. Its results are those of `execute` in graphql-js
// for a validated document and this project's schema, which has no subscriptions and resolves types at once.
import {
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLError,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  execute as graphqlExecute,
  locatedError,
  OperationTypeNode,
  responsePathAsArray,
} from 'graphql';
import { buildExecutionContext } from 'graphql/execution/execute.js';
import { getOrCreate } from '../../collections.ts';
import { type FieldPlan, type OperationInfo, rootFieldsOf, type Shape } from './field-plans.ts';

type Path = GraphQLResolveInfo['path'];
type Fields = Record<string, unknown>;

export async function execute(args: ExecutionArgs): Promise<ExecutionResult> {
  const context = buildExecutionContext(args);
  if (!('schema' in context)) return { errors: context };
  const { schema, operation, contextValue } = context;
  const rootType = schema.getRootType(operation.operation);
  // The reference implementation has the words for an operation that the schema lacks.
  if (!rootType) return graphqlExecute(args);

  const executor = new Executor(context, contextValue);
  let data: Fields | null = null;
  try {
    const plans = rootFieldsOf(rootType, context);
    const isSerial = operation.operation === OperationTypeNode.MUTATION;
    data = await (isSerial ? executor.fieldsInSeries(plans) : executor.fields(plans, context.rootValue, undefined));
  } catch (error) {
    executor.noteError(error as GraphQLError, undefined);
  }
  return executor.errors.length > 0 ? { errors: executor.errors, data } : { data };
}

class Executor {
  readonly errors: GraphQLError[] = [];
  /** Where errors have made the answer null. Work below those goes on, but its errors are of no interest. */
  private readonly nulled = new Set<Path | undefined>();
  /** Of the fields whose arguments have variables. */
  private readonly arguments = new Map<FieldPlan, object>();

  constructor(
    private readonly info: OperationInfo,
    private readonly context: unknown,
  ) {}

  async fieldsInSeries(plans: readonly FieldPlan[]): Promise<Fields> {
    const entries: [string, unknown][] = [];
    for (const plan of plans) entries.push([plan.key, await this.field(plan, this.info.rootValue, undefined)]);
    return Object.fromEntries(entries);
  }

  /** The fields keep the order of the selection, whichever is ready first, so that equal answers have equal ETags. */
  fields(plans: readonly FieldPlan[], source: unknown, path: Path | undefined): Fields | Promise<Fields> {
    // An object without a prototype is much slower to fill and to write as JSON.
    const fields: Fields = {};
    let pending: Promise<unknown>[] | undefined;
    try {
      for (const plan of plans) {
        const { key } = plan;
        const value = this.field(plan, source, path);
        if (key === '__proto__') Object.setPrototypeOf(fields, null);
        fields[key] = value;
        if (!(value instanceof Promise)) continue;
        pending ??= [];
        pending.push(value.then((ready) => (fields[key] = ready)));
      }
    } catch (error) {
      // A pending field may fail too, which must not go unhandled.
      if (pending)
        return Promise.all(pending).then(
          () => Promise.reject(error),
          () => Promise.reject(error),
        );
      throw error;
    }
    return pending ? Promise.all(pending).then(() => fields) : fields;
  }

  noteError(error: GraphQLError, path: Path | undefined): void {
    for (let above = path; above; above = above.prev) if (this.nulled.has(above)) return;
    if (this.nulled.has(undefined)) return;
    this.nulled.add(path);
    this.errors.push(error);
  }

  private field(plan: FieldPlan, source: unknown, parentPath: Path | undefined): unknown {
    const { parentType, definition } = plan;
    const { schema, fragments, rootValue, operation, variableValues } = this.info;
    const path = { prev: parentPath, key: plan.key, typename: parentType.name };
    const info = {
      fieldName: definition.name,
      fieldNodes: plan.nodes,
      returnType: definition.type,
      parentType,
      path,
      schema,
      fragments,
      rootValue,
      operation,
      variableValues,
    };
    let value: unknown;
    try {
      value = plan.resolve(source, plan.constantArguments ?? this.argumentsOf(plan), this.context, info);
    } catch (error) {
      return this.fail(error, plan, plan.shape, path);
    }
    return this.completeOrFail(value, plan, plan.shape, path, info);
  }

  private argumentsOf(plan: FieldPlan): object {
    return getOrCreate(this.arguments, plan, () => plan.argumentsWith(this.info.variableValues));
  }

  /** For a field, or for an entry of a list. The value may be a promise. */
  private completeOrFail(value: unknown, plan: FieldPlan, shape: Shape, path: Path, info: GraphQLResolveInfo): unknown {
    try {
      const completed =
        value instanceof Promise
          ? value.then((ready) => this.complete(ready, plan, shape, path, info))
          : this.complete(value, plan, shape, path, info);
      return completed instanceof Promise ? completed.catch((error) => this.fail(error, plan, shape, path)) : completed;
    } catch (error) {
      return this.fail(error, plan, shape, path);
    }
  }

  /** A failure becomes a null at the nearest position that may be null. */
  private fail(cause: unknown, plan: FieldPlan, shape: Shape, path: Path): null {
    const error = locatedError(cause, plan.nodes, responsePathAsArray(path));
    if (shape.isRequired) throw error;
    this.noteError(error, path);
    return null;
  }

  private complete(value: unknown, plan: FieldPlan, shape: Shape, path: Path, info: GraphQLResolveInfo): unknown {
    if (value === null || value === undefined) {
      if (!shape.isRequired) return null;
      throw new Error(`Cannot return null for non-nullable field ${info.parentType.name}.${info.fieldName}.`);
    }
    if (shape.leaf) return shape.leaf.serialize(value);
    if (shape.entries) return this.list(value as Iterable<unknown>, plan, shape.entries, path, info);
    const typeName = shape.abstract?.resolveType?.(value, this.context, info, shape.abstract);
    const type = shape.object ?? (info.schema.getType(typeName as string) as GraphQLObjectType);
    return this.fields(plan.subfieldsOf(type), value, path);
  }

  private list(
    values: Iterable<unknown>,
    plan: FieldPlan,
    shape: Shape,
    path: Path,
    info: GraphQLResolveInfo,
  ): unknown {
    const entries: unknown[] = [];
    let isPending = false;
    try {
      for (const value of values) {
        const entry = this.completeOrFail(
          value,
          plan,
          shape,
          { prev: path, key: entries.length, typename: undefined },
          info,
        );
        isPending ||= entry instanceof Promise;
        entries.push(entry);
      }
    } catch (error) {
      if (isPending) void Promise.allSettled(entries);
      throw error;
    }
    return isPending ? Promise.all(entries) : entries;
  }
}
