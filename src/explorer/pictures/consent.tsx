// Pictures lie on other hosts, which learn of each visitor who loads one. So the visitor is asked first, once.
import { type ComponentChildren, createContext } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { Settings } from '../client/settings.ts';
import { Icon } from '../controls/icon.tsx';

const STORAGE_KEY = 'lisql-explorer:images';
const NAMED_HOSTS = 3;

type Policy = Settings['images'];

export interface Consent {
  /** The operator's setting, or the visitor's answer where that is "ask". */
  readonly policy: Policy;
  /** Whether the visitor has answered, and may change the answer. */
  readonly isChosen: boolean;
  /** The hosts of the pictures that have waited for an answer. */
  readonly hosts: readonly string[];
  waitFor(host: string): void;
  choose(answer: 'on' | 'off'): void;
}

const ConsentContext = createContext<Consent>({ policy: 'off', isChosen: false, hosts: [], waitFor() {}, choose() {} });

export const useConsent = (): Consent => useContext(ConsentContext);

/** False once the operator or the visitor has said no. Until then, pictures keep their room. */
export const useShowsPictures = (): boolean => useConsent().policy !== 'off';

export function WithConsent({ setting, children }: { setting: Policy; children: ComponentChildren }) {
  const [answer, setAnswer] = useState(storedAnswer);
  const [hosts, setHosts] = useState<readonly string[]>([]);
  const consent: Consent = {
    policy: setting === 'ask' ? (answer ?? setting) : setting,
    isChosen: setting === 'ask' && answer !== undefined,
    hosts,
    waitFor: (host) => setHosts((before) => (before.includes(host) ? before : [...before, host])),
    choose(next) {
      setAnswer(next);
      withStorage((storage) => storage.setItem(STORAGE_KEY, next));
    },
  };
  return <ConsentContext.Provider value={consent}>{children}</ConsentContext.Provider>;
}

function storedAnswer(): 'on' | 'off' | undefined {
  const stored = withStorage((storage) => storage.getItem(STORAGE_KEY));
  return stored === 'on' || stored === 'off' ? stored : undefined;
}

/** A browser may forbid storage. The answer then holds until the page is loaded again. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** Shown from the first picture that waits until the visitor answers. */
export function ConsentQuestion() {
  const { policy, hosts, choose } = useConsent();
  if (policy !== 'ask' || hosts.length === 0) return null;
  const others = hosts.length > NAMED_HOSTS ? ['other sites'] : [];
  const named = new Intl.ListFormat('en').format([...hosts.slice(0, NAMED_HOSTS), ...others]);
  return (
    <section class="consent" aria-label="Pictures">
      <Icon name="picture" />
      <p>
        This data has pictures on <strong>{named}</strong>. Any site that a picture comes from sees your IP address.
      </p>
      <button type="button" class="primary" onClick={() => choose('on')}>
        Show pictures
      </button>
      <button type="button" onClick={() => choose('off')}>
        No, thanks
      </button>
    </section>
  );
}

export function ConsentSwitch() {
  const { policy, isChosen, choose } = useConsent();
  if (!isChosen) return null;
  return (
    <button
      type="button"
      class="picture-switch"
      aria-label="Pictures"
      title={policy === 'on' ? 'Hide pictures' : 'Show pictures, which come from other sites'}
      aria-pressed={policy === 'on'}
      onClick={() => choose(policy === 'on' ? 'off' : 'on')}
    >
      <Icon name="picture" />
    </button>
  );
}
