import type { Settings } from '../config/settings.ts';
import type { Navigator } from '../navigation/visit.ts';
import { OWL } from '../rdf/vocabulary.ts';
import type { Upkeep } from '../upkeep/upkeep.ts';

export function navigatorOn(upkeep: Upkeep, { languages, limits, reasoning }: Settings): Navigator {
  return {
    view: (operation) => upkeep.view(operation),
    languages,
    limits,
    trivialClasses: reasoning === 'owl' ? [`${OWL}Thing`] : [],
  };
}
