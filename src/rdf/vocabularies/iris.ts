/** RDF 1.1 reserves this path for skolem IRIs. */
export const SKOLEM_PATH = '/.well-known/genid/';

/** A segment of an IRI that only gives a version, as in `…/licenses/by/4.0/` or `…/schema/v2.1`. `v2` alone may number a thing. */
export const VERSION_SEGMENT = /^v?\d{1,2}(?:\.\d{1,2})+$/;

/** A last segment that many IRIs have by convention, as in `…/ada/card#me` or `…/by/4.0/legalcode`. */
export const FILLER_SEGMENT = /^(?:me|this|legalcode(?:\.[\w-]+)?|deed\.[\w-]+|(?:index|about|default)\.\w+)$/;

/** A Wikibase property as items use it. Its labels are on `$1/entity/$2`. */
export const DIRECT_PROPERTY = /^(.+)\/prop\/direct\/(P\d+)$/;
