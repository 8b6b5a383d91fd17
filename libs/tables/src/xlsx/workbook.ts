import { posix } from 'node:path';
import { SAVE_AS } from '../file-kind.js';
import { unreadable } from '../findings.js';
import { type Grid, textCell } from '../grid.js';
import { MAX_ROWS, tooLarge } from '../limits.js';
import { Archive, type Attributes } from './archive.js';
import { readNumberFormats } from './number-formats.js';
import { readSheet } from './sheet.js';
import { TextRuns } from './text-runs.js';

// The format is ECMA-376 part 1, §18. It is read here, on a zip and an XML library, because
// read-excel-file holds every sheet in memory and turns a cell such as #REF! into an empty one.

const MAX_SHEETS = 100;
const MAX_SHARED_STRINGS = 3 * MAX_ROWS;

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly grid: Grid;
}

interface Relationship {
  readonly id: string;
  readonly type: string;
  readonly path: string;
}

export async function openWorkbook(file: Buffer): Promise<Sheet[]> {
  const archive = await Archive.open(file);
  const path = (await relationshipsOf(archive, '')).find(({ type }) => type === 'officeDocument')?.path;
  if (!path?.endsWith('.xml') || /^(word|ppt)\//.test(path)) {
    throw unreadable(`The file is ${otherKind(archive)}. ${SAVE_AS}`);
  }

  const listed: Attributes[] = [];
  let countsFrom1904 = false;
  await archive.read(path, {
    open(name, attributes) {
      if (name === 'workbookPr') countsFrom1904 ||= ['1', 'true'].includes(attributes.date1904 ?? '');
      if (name === 'sheet' && listed.push(attributes) > MAX_SHEETS) {
        throw tooLarge(`The workbook has more than ${MAX_SHEETS} sheets.`);
      }
    },
  });

  const related = await relationshipsOf(archive, path);
  const pathOf = (wanted: string): string | undefined => related.find(({ type }) => type === wanted)?.path;
  const context = {
    countsFrom1904,
    strings: await readSharedStrings(archive, pathOf('sharedStrings')),
    formats: await readNumberFormats(archive, pathOf('styles')),
  };
  return listed.flatMap(({ name = '', state = 'visible', ...rest }) => {
    const id = Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1];
    const part = related.find((one) => one.id === id && one.type === 'worksheet');
    return part
      ? { name, hidden: state !== 'visible', grid: () => readSheet(archive, part.path, context) }
      : [];
  });
}

function otherKind(archive: Archive): string {
  if (archive.has('xl/workbook.bin')) return 'a binary Excel workbook (.xlsb)';
  if (archive.has('content.xml')) return 'an OpenDocument file (.ods)';
  if (archive.has('Index/Document.iwa')) return 'an Apple Numbers document';
  if (archive.has('word/document.xml')) return 'a Word document';
  return 'a zip archive, not a workbook';
}

async function relationshipsOf(archive: Archive, owner: string): Promise<Relationship[]> {
  const { dir, base } = posix.parse(owner);
  const path = posix.join(dir, '_rels', `${base}.rels`);
  const found: Relationship[] = [];
  if (!archive.has(path)) return found;
  await archive.read(path, {
    open(_, { Id: id, Type: type = '', Target: target = '' }) {
      if (id) found.push({ id, type: posix.basename(type), path: posix.resolve('/', dir, target).slice(1) });
    },
  });
  return found;
}

async function readSharedStrings(archive: Archive, path: string | undefined): Promise<string[]> {
  const strings: string[] = [];
  if (path === undefined || !archive.has(path)) return strings;
  const runs = new TextRuns();
  await archive.read(path, {
    open: (name) => runs.open(name),
    text: (text) => runs.text(text),
    close(name) {
      runs.close(name);
      if (name === 'si' && strings.push(textCell(runs.take()).text) > MAX_SHARED_STRINGS) {
        throw tooLarge('The workbook has too many different texts. Save it as CSV.');
      }
    },
  });
  return strings;
}
