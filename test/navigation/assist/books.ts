/** A small fictional library, with the slips and near misses that a search has to cope with. */
export const BOOKS = `
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
:Novel rdfs:subClassOf :Book ; rdfs:label "Novel"@en , "Roman"@fr . :Atlas rdfs:subClassOf :Book .
:author rdfs:label "author"@en , "auteur"@fr .
:sisters a :Collective ; rdfs:label "The Marlow Sisters" .
:ines a foaf:Person ; rdfs:label "Inès Børke" ; :livesIn :lodz ; foaf:age 41.0 .
:otto a foaf:Person ; rdfs:label "Otto Quill" ; :livesIn :lodz ; foaf:age 58 .
:lodz rdfs:label "Łódź"@pl , "Lodz"@en .
:tide a :Novel ; rdfs:label "Tide" ; :author :sisters ; :publishedOn "1961-05-04"^^xsd:date ; :pageCount 320 ;
  :genre "Sea story"@en .
:ebb a :Novel ; rdfs:label "Tides of Marlow" ; :author :sisters ; :publishedOn "1964"^^xsd:gYear ; :pageCount 210 ;
  :genre "Sea story"@en ; :editor :otto .
:moss a :Book ; rdfs:label "Marlow Sisters Remembered" ; :author :ines ; :publishedOn "1987-11-30"^^xsd:date ;
  :pageCount 96 ; :shelf "12" .
:draft a :Book ; rdfs:label "Riptide" ; :author [ :livesIn :lodz ] .`;
