import { basename, resolve } from 'node:path';
import type { Settings } from '../config/settings.ts';
import type { Dataset } from '../dataset/dataset.ts';
import type { Navigator } from '../navigation/visit.ts';
import { OWL } from '../rdf/vocabulary.ts';
import { STANDARD_INPUT } from '../standard-input.ts';

/** The endpoint's host, or the first file's name without its folders, which are no business of clients. */
function sourceNameOf({ endpoint, files: [file] }: Settings): string {
  if (endpoint) return new URL(endpoint).hostname;
  if (file === undefined) return 'Demo genealogy';
  return file === STANDARD_INPUT ? 'Standard input' : basename(resolve(file));
}

export function navigatorOn(dataset: Dataset, settings: Settings): Navigator {
  const { title, languages, limits, reasoning } = settings;
  return {
    title,
    sourceName: sourceNameOf(settings),
    view: (operation) => dataset.view(operation),
    languages,
    limits,
    trivialClasses: reasoning === 'owl' ? [`${OWL}Thing`] : [],
  };
}
