// Small invented graphs in the shapes of Wikidata and DBpedia.
export const LIKE_WIKIDATA = `
  @prefix wd: <http://www.wikidata.org/entity/> . @prefix wdt: <http://www.wikidata.org/prop/direct/> .
  wd:Q900001 wdt:P31 wd:Q900010 ; rdfs:label "Freedonia"@en .
  wd:Q900010 wdt:P279 wd:Q6256 ; rdfs:label "kingdom"@en . wd:Q6256 rdfs:label "country"@en .
  wd:Q900002 wdt:P131 wd:Q900003 . wd:Q900003 wdt:P131 wd:Q900001 .
  wd:Q900004 wdt:P31 wd:Q5 ; wdt:P19 wd:Q900002 ; rdfs:label "Jane Example"@mul, "Джейн"@ru .
  wd:P19 <http://wikiba.se/ontology#directClaim> wdt:P19 ; rdfs:label "place of birth"@en .`;

export const LIKE_DBPEDIA = `
  @prefix dbo: <http://dbpedia.org/ontology/> . @prefix dbr: <http://dbpedia.org/resource/> .
  dbr:Freedonia a dbo:Country ; rdfs:label "Freedonia"@en . dbo:Country rdfs:subClassOf dbo:Place .
  <http://dbpedia.org/resource/Springfield_(Freedonia)> dbo:isPartOf dbr:North_Freedonia . dbr:North_Freedonia dbo:isPartOf dbr:Freedonia .
  dbr:Jane_Example a dbo:Person ; dbo:birthPlace <http://dbpedia.org/resource/Springfield_(Freedonia)> .`;

/** More edges than the gateway loads whole. */
export const hugeHierarchy = (link) =>
  Array.from({ length: 9500 }, (_, i) => `\n<urn:c${i}> ${link} <urn:c${i >> 3}x> .`).join('');
