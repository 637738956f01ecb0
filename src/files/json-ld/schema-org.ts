import wellKnown from '@zazuko/prefixes/prefixes';
import type { JsonObject } from './json.ts';

// Which properties take an IRI or a date follows release 30.0 of Schema.org's vocabulary (CC BY-SA 3.0).

export const SCHEMA_ORG = 'http://schema.org/';

/** The URLs under which Schema.org serves its context. */
export const isSchemaOrgContext = (url: string): boolean =>
  /^https?:\/\/(?:www\.)?schema\.org(?:\/(?:docs\/jsonldcontext\.json(?:ld)?)?)?#?$/.test(url);

const IRI_VALUED = `
  acquireLicensePage actionableFeedbackPolicy afterMedia archivedAt associatedDisease beforeMedia benefitsSummaryUrl
  codeRepository colleague colorSwatch constraintProperty contentUrl correctionsPolicy discussionUrl
  diseasePreventionInfo diseaseSpreadStatistics diversityPolicy diversityStaffingReport documentation downloadUrl
  duringMedia embedUrl ethicsPolicy gameLocation gettingTestedInfo hasGS1DigitalLink hasMap hasMolecularFunction
  healthPlanMarketingUrl image inCodeSet inDefinedTermSet installUrl isBasedOn isBasedOnUrl
  isInvolvedInBiologicalProcess isLocatedInSubcellularLocation isPartOf labelDetails layoutImage license logo
  mainEntityOfPage map maps masthead merchantReturnLink missionCoveragePrioritiesPolicy newsUpdatesAndGuidelines
  noBylinesPolicy originalMediaLink paymentUrl prescribingInfo productReturnLink publicTransportClosuresInfo
  publishingPrinciples quarantineGuidelines relatedLink replyToUrl sameAs schoolClosuresInfo screenshot sdLicense
  season serviceUrl shippingSettingsLink significantLink significantLinks speakable target targetUrl thumbnailUrl
  tourBookingPage trackingUrl travelBans unnamedSourcesPolicy url usageInfo verificationFactCheckingPolicy webFeed`;

const DATE_VALUED = `
  applicationStartDate auditDate availabilityEnds availabilityStarts birthDate commentTime dateCreated dateDeleted
  dateIssued dateModified datePosted datePublished dateRead dateVehicleFirstRegistered deathDate dissolutionDate
  endDate exceptDate expectedArrivalFrom expectedArrivalUntil expires foundingDate guidelineDate lastReviewed
  legislationDate legislationDateOfApplicability legislationDateVersion merchantReturnDays modelDate observationDate
  orderDate paymentDueDate previousStartDate priceValidUntil productionDate purchaseDate releaseDate
  scheduledPaymentDate scheduledTime sdDatePublished startDate uploadDate validFrom validThrough validUntil
  vehicleModelDate`;

/** The prefixes of the context that are well known under the same name. */
const PREFIXES = `
  bibo csvw dcam dcat dcmitype dcterms doap foaf hydra org owl prov qb rdf rdfs sh skos sosa ssn time vann vcard void
  xsd`;

const wordsOf = (text: string) => text.trim().split(/\s+/);

/** Gives each key the meaning that Schema.org's own context gives it, whose other 3,000 terms only repeat `@vocab`. */
export function schemaOrgContext(): JsonObject {
  const namespaces = new Map(Object.entries<string>(wellKnown));
  const typed = (names: string, type: string) => wordsOf(names).map((name) => [name, { '@type': type }]);
  return {
    '@vocab': SCHEMA_ORG,
    id: '@id',
    type: '@type',
    schema: SCHEMA_ORG,
    dc: 'http://purl.org/dc/elements/1.1/',
    dct: 'http://purl.org/dc/terms/',
    dctype: 'http://purl.org/dc/dcmitype/',
    odrl: 'http://www.w3.org/ns/odrl/2/',
    HTML: 'rdf:HTML',
    ...Object.fromEntries(wordsOf(PREFIXES).map((name) => [name, namespaces.get(name)])),
    ...Object.fromEntries(typed(IRI_VALUED, '@id')),
    ...Object.fromEntries(typed(DATE_VALUED, `${SCHEMA_ORG}Date`)),
  };
}
