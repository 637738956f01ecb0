const times = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

export const HOSTILE = '<img src=x onerror=alert(1)> "Quo" \\ __ais-highlight__ & $& > co';

/** Fictional records, with what trips a search client: twins, odd labels, a taxonomy, dates and many values. */
export const RECORD_SHOP = `
:Rock :part :Punk, :Prog . :Punk :part :Oi . :Jazz :part :Bebop .
:Punk rdfs:label "Punk rock" .
:smith1 rdfs:label "Jo Smith" . :smith2 rdfs:label "Jo Smith" .
:zoe rdfs:label "Zoë Straße"@en , "Zoé Larue"@fr .
:minus rdfs:label "-M-: live" .
:hostile rdfs:label ${JSON.stringify(HOSTILE)} .
:r1 a :Record ; rdfs:label "Café Noir" ; rdfs:comment "Songs for a café." ; :artist :smith1 ; :genre :Oi ; :price 10 ;
  :released "1971-03-01"^^xsd:date ; :live true ; :length 100, 400 .
:r2 a :Record ; rdfs:label "Noir Again" ; :artist :smith2 ; :genre :Punk ; :price 12.5 ;
  :released "1975-12-31"^^xsd:date ; :live false ; :length 250 .
:r3 a :Record, :Single ; rdfs:label "Blue Hours" ; :artist :smith1, :zoe ; :genre :Prog ; :price 20 ;
  :released "1980-01-01"^^xsd:date .
:r4 a :Record ; rdfs:label "Amber" ; :artist :minus ; :genre :Bebop ; :price 8 ; :live true .
:r5 a :Record ; rdfs:label ${JSON.stringify(HOSTILE)} ; :artist :hostile ; :genre :Bebop .
:r1 :fan :twin1 . :r2 :fan :twin2 . :twin1 rdfs:label "Sam (the) Twin" . :twin2 rdfs:label "Sam (the) Twin" .
:r1 <http://xmlns.com/foaf/0.1/depiction> <https://example.org/noir.jpg> .
:r3 :fan :zz . :zz rdfs:label "Lone Fan" .
${times(510, (i) => `:r4 :fan :fan${i} . :r5 :fan :fan${i} .`)}
`;

export const RECORD_OPTIONS = {
  lisql: 'a Record',
  attributes: {
    artist: 'artist : ?',
    genre: 'genre : in ?',
    price: 'price : ?',
    released: 'released : ?',
    live: 'live : ?',
    length: 'length : ?',
    single: 'a Single',
  },
};
