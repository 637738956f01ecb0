import { Icon } from './icon.tsx';
import type { Download } from './use-download.ts';

export function DownloadButton({ download, isReady }: { download: Download; isReady: boolean }) {
  return (
    <span class="download">
      <output class="note">{download.status}</output>
      {download.isRunning ? (
        <button type="button" onClick={download.cancel}>
          Cancel
        </button>
      ) : (
        <button type="button" disabled={!isReady} onClick={download.start}>
          <Icon name="download" /> Download CSV
        </button>
      )}
    </span>
  );
}
