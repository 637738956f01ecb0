/** A small, fictional library, with a book that lacks most things and dates of three precisions. */
export const LIBRARY = `
:Novel rdfs:subClassOf :Book .
:ida rdfs:label "Ida Émond" . :bo rdfs:label "Bo Zetter" . :cy rdfs:label "Cy Adler" .
:salt a :Book , :Novel ; rdfs:label "Salt" ; :author :ida ; :issued "1999-12-31"^^xsd:date ; :price 12 ; :chapter :c1 , :c2 .
:marsh a :Novel ; rdfs:label "Salt Marsh" ; :author :ida , :bo ; :issued "2004"^^xsd:gYear ; :price 7.5 ; :chapter :c2 , :c3 , :c4 .
:basalt a :Book ; rdfs:label "Basalt" ; :author :cy ; :issued "1987-06"^^xsd:gYearMonth ; :price 30 ; :chapter :c5 .
:sea a :Book ; rdfs:label "The Salt Sea" ; :author :bo ; :price "free" .
:draft a :Book .
:c1 :pages 10 . :c2 :pages 10 . :c3 :pages 25 . :c4 :pages 5 . :c5 :pages 90 .`;
