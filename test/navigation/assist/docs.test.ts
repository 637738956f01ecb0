import { readFileSync } from 'node:fs';
import { english, textOf } from '../../support/english.ts';
import { useGateway } from '../../support/hooks.ts';

const gateway = useGateway();

/** The cells of the table in docs/search.md that has this first heading, without backticks. */
function rowsUnder(heading) {
  const table = readFileSync('docs/search.md', 'utf8')
    .split('\n\n')
    .find((block) => block.startsWith(`| ${heading} |`));
  const [, , ...rows] = table.split('\n');
  return rows.map((row) =>
    row
      .replaceAll('`', '')
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

test.each(rowsUnder('Mistake'))('%s: %s is mended as shown', async (_, written, meant) => {
  expect((await gateway.place(written, 'hints { target { lisql } }')).hints).toEqual([{ target: { lisql: meant } }]);
});

test.each(rowsUnder('Query'))('%s is said as shown', async (lisql, sentence) => {
  expect(textOf((await gateway.place(lisql, 'sentence { text }')).sentence)).toBe(sentence);
});

test.each(rowsUnder('Property'))('the property %s is said as shown', (name, forward, inverse) => {
  expect(english(`a T and ${name} : Y`)).toBe(`every T ${forward}`);
  expect(english(`a T and ${name} of Y`)).toBe(`every T ${inverse}`);
});
