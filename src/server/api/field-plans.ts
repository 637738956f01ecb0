// graphql-js looks up a field's definition, coerces its arguments and inspects its type again for each row of a page. A
// plan does that once for all the rows, and for all later requests with the same operation.
import {
  type ASTNode,
  type ASTVisitor,
  defaultFieldResolver,
  type FieldNode,
  type GraphQLAbstractType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLLeafType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  getArgumentValues,
  isAbstractType,
  isLeafType,
  isListType,
  isNonNullType,
  Kind,
  type OperationDefinitionNode,
  type ValueNode,
  visit,
} from 'graphql';
import { collectFields, collectSubfields } from 'graphql/execution/collectFields.js';
import { getFieldDef } from 'graphql/execution/execute.js';
import { getOrCreate } from '../../collections.ts';

/**
 * Fragments can multiply a short document into a huge plan, which the cache of documents does not account for. A plan
 * with more than this many fields for each that is written is not kept for the next request.
 */
const MAX_KEPT_GROWTH = 4;

/** What all the resolvers of one operation are told. */
export type OperationInfo = Pick<
  GraphQLResolveInfo,
  'schema' | 'fragments' | 'operation' | 'variableValues' | 'rootValue'
>;

/** An output type, in a form that takes no `instanceof` to read. Exactly one of its last four fields is set. */
export interface Shape {
  readonly isRequired: boolean;
  readonly leaf: GraphQLLeafType | undefined;
  readonly entries: Shape | undefined;
  readonly object: GraphQLObjectType | undefined;
  readonly abstract: GraphQLAbstractType | undefined;
}

const shapes = new WeakMap<GraphQLOutputType, Shape>();

function shapeOf(outputType: GraphQLOutputType): Shape {
  const known = shapes.get(outputType);
  if (known) return known;
  const type = isNonNullType(outputType) ? outputType.ofType : outputType;
  const leaf = isLeafType(type) ? type : undefined;
  const entries = isListType(type) ? shapeOf(type.ofType) : undefined;
  const abstract = isAbstractType(type) ? type : undefined;
  const object = leaf || entries || abstract ? undefined : (type as GraphQLObjectType);
  const shape = { isRequired: type !== outputType, leaf, entries, object, abstract };
  shapes.set(outputType, shape);
  return shape;
}

/** One field of a selection, for one type of parent. */
export class FieldPlan {
  readonly shape: Shape;
  readonly resolve: GraphQLFieldResolver<unknown, unknown>;
  /** Undefined if they have variables. All rows and requests get the same object, so no resolver may change it. */
  readonly constantArguments: object | undefined;
  private subfields: Map<GraphQLObjectType, readonly FieldPlan[]> | undefined;

  constructor(
    /** Its name in the answer. */
    readonly key: string,
    readonly nodes: readonly FieldNode[],
    readonly parentType: GraphQLObjectType,
    readonly definition: GraphQLField<unknown, unknown>,
    private readonly operation: OperationPlan,
  ) {
    this.shape = shapeOf(definition.type);
    this.resolve = definition.resolve ?? defaultFieldResolver;
    this.constantArguments = nodes[0]?.arguments?.some(({ value }) => hasVariable(value))
      ? undefined
      : this.argumentsWith({});
  }

  argumentsWith(variables: OperationInfo['variableValues']): object {
    return getArgumentValues(this.definition, this.nodes[0] as FieldNode, variables);
  }

  subfieldsOf(type: GraphQLObjectType): readonly FieldPlan[] {
    this.subfields ??= new Map();
    return this.subfields.get(type) ?? getOrCreate(this.subfields, type, () => this.operation.below(this.nodes, type));
  }
}

function hasVariable(value: ValueNode): boolean {
  if (value.kind === Kind.LIST) return value.values.some(hasVariable);
  if (value.kind === Kind.OBJECT) return value.fields.some((field) => hasVariable(field.value));
  return value.kind === Kind.VARIABLE;
}

/** The fields of an operation, for one choice of its `@skip` and `@include`. It grows as answers reach further down. */
class OperationPlan {
  readonly rootFields: readonly FieldPlan[];
  private size = 0;

  constructor(
    rootType: GraphQLObjectType,
    private readonly info: Omit<OperationInfo, 'rootValue'>,
    private readonly maxKeptSize: number,
  ) {
    const { schema, fragments, variableValues, operation } = info;
    const fields = collectFields(schema, fragments, variableValues, rootType, operation.selectionSet);
    this.rootFields = this.plansOf(fields, rootType);
  }

  below(nodes: readonly FieldNode[], type: GraphQLObjectType): FieldPlan[] {
    const { schema, fragments, variableValues } = this.info;
    return this.plansOf(collectSubfields(schema, fragments, variableValues, type, nodes), type);
  }

  private plansOf(fields: ReadonlyMap<string, readonly FieldNode[]>, type: GraphQLObjectType): FieldPlan[] {
    const plans: FieldPlan[] = [];
    for (const [key, nodes] of fields) {
      const definition = getFieldDef(this.info.schema, type, nodes[0] as FieldNode);
      if (definition) plans.push(new FieldPlan(key, nodes, type, definition, this));
    }
    this.size += plans.length;
    if (this.size > this.maxKeptSize) planned.delete(this.info.operation);
    return plans;
  }
}

/** What is kept of an operation between requests. It goes when its document does. */
interface Planned {
  /** The variables of `@skip` and `@include`. No others decide which fields are selected. */
  readonly conditions: readonly string[];
  readonly writtenFields: number;
  /** The plan of the last request, and the values that the conditions had in it. */
  last?: { readonly values: string; readonly plan: OperationPlan };
}

const planned = new WeakMap<OperationDefinitionNode, Planned>();

/** An operation must always be run on the same schema. */
export function rootFieldsOf(type: GraphQLObjectType, info: OperationInfo): readonly FieldPlan[] {
  const { schema, operation, fragments } = info;
  const known = planned.get(operation) ?? survey([operation, ...Object.values(fragments)]);
  const variableValues = Object.fromEntries(known.conditions.map((name) => [name, info.variableValues[name]]));
  const values = JSON.stringify(variableValues);
  if (known.last?.values === values) return known.last.plan.rootFields;

  const plan = new OperationPlan(
    type,
    { schema, operation, fragments, variableValues },
    MAX_KEPT_GROWTH * known.writtenFields,
  );
  planned.set(operation, { ...known, last: { values, plan } });
  return plan.rootFields;
}

function survey(definitions: readonly ASTNode[]): Planned {
  const conditions = new Set<string>();
  let writtenFields = 0;
  const visitor: ASTVisitor = {
    Field() {
      writtenFields += 1;
    },
    Directive({ arguments: given = [] }) {
      for (const { value } of given) if (value.kind === Kind.VARIABLE) conditions.add(value.name.value);
    },
  };
  for (const definition of definitions) visit(definition, visitor);
  return { conditions: [...conditions], writtenFields };
}
