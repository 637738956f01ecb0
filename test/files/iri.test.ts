import { expect, test } from '@jest/globals';
import { badIri, badLanguageTag, resolveIri } from '../../src/files/iri.ts';

test.each([
  ['x', 'http://h/a/b?q=/r#f', 'http://h/a/x'],
  ['', 'http://h/a/b?q#f', 'http://h/a/b?q'],
  ['#g', 'http://h/a/b?q#f', 'http://h/a/b?q#g'],
  ['?t=1:2', 'http://h/a/b?q', 'http://h/a/b?t=1:2'],
  ['../../../x/.', 'http://h/a/b', 'http://h/x/'],
  ['x', 'http://h', 'http://h/x'],
  ['//other/é', 'https://h/a', 'https://other/é'],
  ['HTTP://H:80/.well-known/é', 'urn:x', 'HTTP://H:80/.well-known/é'],
])('%j against %s is %s', (reference, base, expected) => {
  expect(resolveIri(reference, base)).toBe(expected);
});

test('a bad IRI or language tag comes with its cure', () => {
  expect(badIri('urn:a|b')).toBe('the IRI "urn:a|b" holds "|"; remove that, or write it as %7C');
  expect(badLanguageTag('pt_BR')).toBe('"pt_BR" is not a language tag; write "pt-BR"');
  expect(badLanguageTag('?')).toBe('"?" is not a language tag; write one such as "en" or "pt-BR"');
});
