import { IconButton } from '../controls/icon.tsx';
import { useNavigation } from './navigation.ts';

/** Says why a change of the query was not made. */
export function Notice() {
  const { notice, dismissNotice } = useNavigation();
  if (!notice) return null;
  return (
    <p class="problem notice" role="alert">
      <span>{notice}</span>
      <IconButton icon="close" label="Dismiss" onClick={dismissNotice} />
    </p>
  );
}
