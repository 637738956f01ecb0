import { useEffect, useRef, useState } from 'preact/hooks';
import { type Address, type Place, useAddress } from './address.ts';
import { type ApiError, isBadPlace, request } from './api.ts';
import { type Box, HighlightContext, type Navigation, NavigationContext } from './context.ts';
import { FacetPanel } from './facets/facet-panel.tsx';
import { ValueBox } from './facets/value-box.tsx';
import { Header } from './header.tsx';
import { ItemPanel } from './items/item-panel.tsx';
import { HomeDocument, OutlineDocument, StepDocument } from './operations.generated.ts';
import { QueryPanel } from './query/query-panel.tsx';
import { useQuery, useStateFor } from './use-query.ts';
import { IconButton, Loaded } from './widgets.tsx';

export function App() {
  const [address, setAddress] = useAddress();
  const home = useQuery(HomeDocument, address.lisql ? undefined : {});
  const lisql = address.lisql ?? home.data?.dataset.home;
  if (lisql === undefined) return <Loaded from={home}>{() => null}</Loaded>;
  return <Explorer place={{ lisql, focus: address.focus }} language={address.language} setAddress={setAddress} />;
}

function Explorer({
  place,
  language,
  setAddress,
}: {
  place: Place;
  language: string | undefined;
  setAddress: (address: Address) => void;
}) {
  const [boxes, setBoxes] = useState<readonly Box[]>([]);
  const [notice, setNotice] = useStateFor<string | undefined>(place, undefined);
  const [feature, setFeature] = useStateFor<string | undefined>(place, undefined);
  const [values, setValues] = useState<ReadonlySet<string>>(new Set());
  const outline = useQuery(OutlineDocument, place, language);
  const stepping = useRef<AbortController | undefined>(undefined);
  useEffect(() => {
    document.title = `${place.lisql} – LISQL explorer`;
    return () => stepping.current?.abort();
  }, [place.lisql, place.focus]);

  const navigation: Navigation = {
    place,
    language,
    boxes,
    go: ({ lisql, focus }) => setAddress({ lisql, focus, language }),
    step(step, ifEmpty = 'That would leave no items.') {
      stepping.current?.abort();
      stepping.current = new AbortController();
      const { signal } = stepping.current;
      request(StepDocument, { ...place, steps: [step] }, { language, signal }).then(
        ({ transform }) => signal.aborted || navigation.go(transform),
        (error: ApiError) => signal.aborted || setNotice(error.code === 'DEAD_END' ? ifEmpty : error.message),
      );
    },
    toggleBox(box) {
      setBoxes((open) =>
        open.some(({ lisql }) => lisql === box.lisql)
          ? open.filter(({ lisql }) => lisql !== box.lisql)
          : [...open, box],
      );
    },
  };
  const isValid = !isBadPlace(outline.error);

  return (
    <NavigationContext.Provider value={navigation}>
      <HighlightContext.Provider value={{ feature, values, setFeature, setValues }}>
        <Header onLanguage={(chosen) => setAddress({ ...place, language: chosen })} />
        <main>
          <QueryPanel outline={outline} />
          {notice && (
            <p class="problem notice" role="alert">
              <span>{notice}</span>
              <IconButton icon="close" label="Dismiss" onClick={() => setNotice(undefined)} />
            </p>
          )}
          {isValid && (
            <div class="panels">
              <FacetPanel />
              {boxes.length > 0 && (
                <div class="boxes">
                  {boxes.map((box) => (
                    <ValueBox key={box.lisql} box={box} />
                  ))}
                </div>
              )}
              <ItemPanel />
            </div>
          )}
        </main>
      </HighlightContext.Provider>
    </NavigationContext.Provider>
  );
}
