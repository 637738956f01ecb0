// graphql-js looks up a field's definition, coerces its arguments and inspects its type again for each row of a page. A
// plan does that once for all the rows.
import {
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
} from 'graphql';
import { collectFields, collectSubfields } from 'graphql/execution/collectFields.js';
import { getFieldDef } from 'graphql/execution/execute.js';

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
  private args: object | undefined;
  private subfields: Map<GraphQLObjectType, readonly FieldPlan[]> | undefined;

  constructor(
    /** Its name in the answer. */
    readonly key: string,
    readonly nodes: readonly FieldNode[],
    readonly parentType: GraphQLObjectType,
    readonly definition: GraphQLField<unknown, unknown>,
    private readonly info: OperationInfo,
  ) {
    this.shape = shapeOf(definition.type);
    this.resolve = definition.resolve ?? defaultFieldResolver;
  }

  /** All the rows get the same object, so no resolver may change it. */
  arguments(): object {
    this.args ??= getArgumentValues(this.definition, this.nodes[0] as FieldNode, this.info.variableValues);
    return this.args;
  }

  subfieldsOf(type: GraphQLObjectType): readonly FieldPlan[] {
    this.subfields ??= new Map();
    const known = this.subfields.get(type);
    if (known) return known;
    const { schema, fragments, variableValues } = this.info;
    const plans = plansOf(collectSubfields(schema, fragments, variableValues, type, this.nodes), type, this.info);
    this.subfields.set(type, plans);
    return plans;
  }
}

export function rootFieldsOf(type: GraphQLObjectType, info: OperationInfo): FieldPlan[] {
  const { schema, fragments, variableValues, operation } = info;
  return plansOf(collectFields(schema, fragments, variableValues, type, operation.selectionSet), type, info);
}

function plansOf(
  fields: ReadonlyMap<string, readonly FieldNode[]>,
  type: GraphQLObjectType,
  info: OperationInfo,
): FieldPlan[] {
  const plans: FieldPlan[] = [];
  for (const [key, nodes] of fields) {
    const definition = getFieldDef(info.schema, type, nodes[0] as FieldNode);
    if (definition) plans.push(new FieldPlan(key, nodes, type, definition, info));
  }
  return plans;
}
