import { inferLabelProperties } from '../../src/dataset/label-properties.ts';
import { readableName } from '../../src/rdf/terms.ts';
import { gatewayOver } from '../support/gateways.ts';

const each = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

describe.each(['on', 'off'])('with warm %s', (warm) => {
  async function inferredFrom(turtle) {
    const gateway = await gatewayOver(turtle, { warm, labels: ['rdfs:label'] });
    try {
      await gateway.dataset.idle();
      const { graph, vocabulary } = gateway.dataset.view({ languages: ['en'] });
      return (await inferLabelProperties(graph, vocabulary)).map(readableName);
    } finally {
      await gateway.stop();
    }
  }

  test.each([
    ['a name of its own', ':a rdfs:label "A" . :b :name "B" ; :code "b1" .', ['name']],
    ['a name in another language, or after "has"', ':a :nombre "A"@es . :b :hasName "B" .', ['hasName', 'nombre']],
    ['an opaque property that is labelled as a name', ':P1 rdfs:label "name" . :a :P1 "A" .', ['P1']],
    ['a declared kind of label', ':heading rdfs:subPropertyOf rdfs:label . :a :heading "A" .', ['heading']],
    ['a title for what has no name', ':a :name "A" . :b :title "B" .', ['name', 'title']],
    ['a name after the class of its subjects', ':a a :Ship ; :shipName "A" .', ['shipName']],
    ['nothing where all is labelled', ':a rdfs:label "A" ; :name "Other" .', []],
    ['no title beside a name', ':a :name "A" ; :title "Dr" .', ['name']],
    ['no title that many share', each(8, (i) => `:p${i} :title "${i % 2 ? 'Dr' : 'Ms'}" .`), []],
    ['no titles of parts', ':a :title "A" , "B" , "C" .', []],
    [
      'a name that is at times a number',
      `${each(9, (i) => `:p${i} :name "N${i}" .`)} :q :name 1984 , 1999 , 2001 .`,
      ['name'],
    ],
    ['no part of a name', ':a a :Person ; :firstName "A" ; :nickname "Al" .', []],
    ['no alternative label', ':altName rdfs:subPropertyOf rdfs:label . :a :altName "A" .', []],
    ['not the name of something else', ':x a :Ship . :a a :Voyage ; :shipName "A" .', []],
    ['no name whose values are not texts', ':a :name :n1 ; :label 5 .', []],
    ['no long texts', `:a :title "${'word '.repeat(50)}" .`, []],
  ])('it finds %s', async (_, turtle, properties) => {
    expect(await inferredFrom(turtle)).toEqual(properties);
  });
});
