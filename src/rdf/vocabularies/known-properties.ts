/** The properties that hold one kind of thing, such as descriptions, best first. */
export interface KnownProperties {
  readonly iris: readonly string[];
  /**
   * After those come the properties of any vocabulary that have one of these as their `plainName`. That also covers
   * vocabularies that are published under many namespaces, as CIDOC-CRM is.
   */
  readonly names: readonly string[];
}

/** The last segment of a property's IRI, in lower case. */
export const plainName = (property: string): string => property.replace(/^.*[/#]/, '').toLowerCase();

/** Less is better. Undefined if the property is not one of them. */
export function rankAmong({ iris, names }: KnownProperties, property: string): number | undefined {
  if (iris.includes(property)) return iris.indexOf(property);
  const position = names.indexOf(plainName(property));
  return position < 0 ? undefined : iris.length + position;
}

export const isAmong = (known: KnownProperties, property: string): boolean => rankAmong(known, property) !== undefined;
