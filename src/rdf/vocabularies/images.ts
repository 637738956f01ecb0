import type { KnownProperties } from './known-properties.ts';
import { BIBFRAME, DBPEDIA, EDM, FOAF, schemaOrg, VCARD, WIKIDATA_DIRECT, within } from './namespaces.ts';

/** Properties that lead to a thing's picture, or to a node that stands for it. */
export const IMAGES: KnownProperties = {
  iris: [
    ...schemaOrg('image photo primaryImageOfPage'),
    `${WIKIDATA_DIRECT}P18`,
    `${DBPEDIA}thumbnail`,
    ...within(FOAF, 'img depiction'),
    ...within(EDM, 'object preview'),
    `${BIBFRAME}coverArt`,
    ...within(VCARD, 'hasPhoto photo'),
    'http://ogp.me/ns#image',
    ...schemaOrg('thumbnailUrl thumbnail logo'),
    ...within(FOAF, 'thumbnail logo'),
    `${VCARD}hasLogo`,
    // Logo, flag, coat of arms, film poster and chemical structure.
    ...within(WIKIDATA_DIRECT, 'P154 P41 P94 P3383 P117'),
  ],
  names: ['p138i_has_representation', 'hasimage', 'image', 'imageurl', 'picture', 'photo', 'depiction', 'thumbnail'],
};

/** Properties that lead from a node that stands for a picture towards its file. */
export const IMAGE_FILES: KnownProperties = {
  iris: [...schemaOrg('contentUrl url thumbnailUrl'), `${BIBFRAME}electronicLocator`],
  // Linked Art, DCAT and any other.
  names: ['digitally_shown_by', 'access_point', 'downloadurl', 'url', 'value'],
};

/** The path of a URL that names a file which browsers show as a picture. */
export const IMAGE_PATH = /\.(?:jpe?g|png|gif|webp|avif|svg)$/i;
