import { countLines, FileError } from './file-error.ts';

/** The file is sound, but has nothing to do with RDF. */
export class NotData extends FileError {}

const ontologyIn = (format: string) =>
  `it is in ${format}, not RDF; save it as Turtle in Protégé, or run: robot convert --input FILE --output FILE.ttl`;

export const OWL_XML = ontologyIn('OWL/XML');

/** What people take for RDF, by how the text starts after any comments. */
const TEXT_FORMATS: readonly (readonly [RegExp, string])[] = [
  [
    /^version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec\//,
    'it is a Git LFS pointer, not the data itself; run "git lfs pull" in its repository',
  ],
  [
    /^<(?:!doctype\s+html|html[\s>]|(?:head|body)>\s*<(?:title|meta|h1|div|p)\b)/i,
    'it is an HTML page, not RDF; download the data itself, which such a page often links to as "Raw" or "Download"',
  ],
  [/^(?:Prefix\s*\([^)]*=|Ontology\s*\()/, ontologyIn('OWL functional syntax')],
  [/^(?:Prefix:\s*[\w.-]*:\s*<|(?:Ontology|Class|ObjectProperty|Individual):\s)/, ontologyIn('OWL Manchester syntax')],
  [/^(?:(?:format-version|data-version|ontology|default-namespace):\s|\[(?:Term|Typedef)\])/, ontologyIn('OBO format')],
  [
    /^\{\s*"head"\s*:\s*\{\s*"(?:vars|link)"|^<sparql\s/,
    'it is the result of a SPARQL SELECT query, not RDF; save the result of a CONSTRUCT query instead',
  ],
];

/** White space, comments of Turtle, OWL and OBO, and the prolog of XML. */
const PREAMBLE = /\s+|[#!].*|<\?.*?\?>|<!--[\s\S]*?-->/y;

/** Refuses a text that is known to be something else, with the way to make RDF of it. */
export function checkTextFormat(head: string): void {
  let start = 0;
  for (PREAMBLE.lastIndex = 0; PREAMBLE.test(head); ) start = PREAMBLE.lastIndex;
  const content = head.slice(start);
  const known = TEXT_FORMATS.find(([pattern]) => pattern.test(content));
  if (known) throw new FileError(known[1], 1 + countLines(head.slice(0, start)));
}

const packedBy = (tool: string) => `it is compressed with ${tool}; unpack it, or pipe it in with: ${tool} -dc FILE`;

export const SNAPSHOT_SIGNATURE = '\x89LISQL\r\n';

/** By their first bytes, read as Latin-1. */
const BINARY_FORMATS: readonly (readonly [string, string])[] = [
  ['\xFD7zXZ', packedBy('xz')],
  ['\x28\xB5\x2F\xFD', packedBy('zstd')],
  ['7z\xBC\xAF', 'it is a 7z archive; unpack it, or use zip'],
  ['Rar!\x1A', 'it is a RAR archive; unpack it, or use zip'],
  ['$HDT', 'it is in HDT format; convert it to N-Triples with hdt2rdf'],
  [
    SNAPSHOT_SIGNATURE,
    'it is a snapshot, which cannot be read from a pipe, an archive or a folder; name the unpacked file',
  ],
  ['%PDF-', 'it is a PDF document, not RDF'],
];
const TAR = { offset: 257, signatures: ['ustar\0', 'ustar  \0'] };

export function checkBinaryFormat(head: Buffer): void {
  const holds = (signature: string, at: number) => head.toString('latin1', at, at + signature.length) === signature;
  const known = BINARY_FORMATS.find(([signature]) => holds(signature, 0));
  if (known) throw new FileError(known[1]);
  if (TAR.signatures.some((signature) => holds(signature, TAR.offset))) {
    throw new FileError('it is a tar archive; unpack it with "tar -xf", and name the folder');
  }
}
