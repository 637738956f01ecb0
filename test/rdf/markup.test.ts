import { expect, test } from '@jest/globals';
import { withoutMarkup } from '../../src/rdf/markup.ts';

test.each([
  ['<i>Carex</i> bed', 'Carex bed'],
  ['H<sub>2</sub>O &amp; &eacute;&#233;', 'H2O & éé'],
  ['<p>One.</p><p>Two<br/>three.</p>', 'One. Two three.'],
  ['<a title="a > b" href=\'c\'>link</a>', 'link'],
  ['<style>p { color: red }</style>a<!-- note -->b<script>run()', 'ab'],
  ['1 < 2 > 0, &lt;b&gt;', '1 < 2 > 0, <b>'],
])('%s reads %s', (html, text) => {
  expect(withoutMarkup(html)).toBe(text);
});
