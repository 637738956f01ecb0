import { Folder } from '../files.ts';

/** The embedded store, with the interface of the other engines. */
export async function startEmbedded() {
  const folder = new Folder();
  let files = 0;
  return {
    load: async (turtle) => ({ files: [folder.write(`${++files}.ttl`, turtle)] }),
    stop: async () => folder.remove(),
  };
}
