import { useEffect } from 'preact/hooks';
import { Icon } from '../controls/icon.tsx';
import { useStateFor } from '../controls/state.ts';
import { useConsent } from './consent.tsx';
import { otherHostOf, type PictureSize, sourcesOf } from './sources.ts';

interface Props {
  url: string | null | undefined;
  size: PictureSize;
  /** Without it, the picture is taken to stand beside the name of what it shows. */
  description?: string;
  /** Whether to leave nothing where there is no picture to show, and not an empty frame. */
  isOptional?: boolean;
  /** Whether it must not raise the question of consent, which would move the page. */
  isQuiet?: boolean;
}

/** A frame of a fixed size, so that nothing moves when its picture arrives or fails. */
export function Picture({ url, size, description = '', isOptional = false, isQuiet = false }: Props) {
  const { policy, waitFor } = useConsent();
  const [failures, setFailures] = useStateFor(url, 0);
  const source = url ? sourcesOf(url, size)[failures] : undefined;
  const host = source && otherHostOf(source, location.href);
  const isWaiting = policy === 'ask' && Boolean(host);
  useEffect(() => {
    if (host && isWaiting && !isQuiet) waitFor(host);
  }, [host, isWaiting]);

  const isShown = source !== undefined && policy !== 'off' && !isWaiting;
  if (!isShown && isOptional) return null;
  return (
    <span class={`picture ${size}-size`}>
      {isShown ? (
        <img
          key={source}
          loading="lazy"
          decoding="async"
          referrerpolicy="no-referrer"
          src={source}
          alt={description}
          onError={() => setFailures(failures + 1)}
        />
      ) : (
        url && <Icon name="picture" />
      )}
    </span>
  );
}
