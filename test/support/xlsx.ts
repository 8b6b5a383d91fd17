import { strToU8, zipSync } from 'fflate';

/** Text goes to the shared strings, and `{ xml }` is the rest of a `<c` element as it is. */
export type XlsxCell = string | { xml: string } | null;

const STYLE = { date: 1, customDate: 2, euros: 3, dollars: 4 };

/** A numeric cell, with the digits exactly as a spreadsheet would store them. */
export function stored(digits: string, style?: keyof typeof STYLE): XlsxCell {
  return { xml: `s="${style ? STYLE[style] : 0}"><v>${digits}</v></c>` };
}

const escape = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const TYPES = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function relationships(targets: [type: string, target: string][]): string {
  const each = targets.map(
    ([type, target], at) => `<Relationship Id="r${at}" Type="${TYPES}/${type}" Target="${target}"/>`,
  );
  return `<Relationships>${each.join('')}</Relationships>`;
}

export function xlsx(
  sheets: Record<string, XlsxCell[][]>,
  {
    hidden = '',
    date1904 = false,
    parts = {},
  }: { hidden?: string; date1904?: boolean; parts?: Record<string, string> } = {},
): Buffer {
  const strings: string[] = [];
  const cellXml = (cell: XlsxCell, place: string) => {
    if (cell === null) return '';
    return `<c r="${place}" ${typeof cell === 'string' ? `t="s"><v>${strings.push(cell) - 1}</v></c>` : cell.xml}`;
  };
  const rowXml = (cells: XlsxCell[], row: number) =>
    `<row r="${row}">${cells.map((cell, at) => cellXml(cell, String.fromCharCode(65 + at) + String(row))).join('')}</row>`;
  const sheetParts = Object.values(sheets).map((rows, at) => [
    `xl/worksheets/${at}.xml`,
    `<worksheet><sheetData>${rows.map((cells, row) => (cells.length ? rowXml(cells, row + 1) : '')).join('')}</sheetData></worksheet>`,
  ]);
  const names = Object.keys(sheets);
  const listed = names.map(
    (name, at) => `<sheet name="${name}" r:id="r${at}" state="${name === hidden ? 'hidden' : 'visible'}"/>`,
  );

  return zip({
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns:r="${TYPES}"><workbookPr date1904="${date1904}"/><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...names.map((_, at): [string, string] => ['worksheet', `worksheets/${at}.xml`]),
      ['sharedStrings', '/xl/sharedStrings.xml'],
      ['styles', 'styles.xml'],
    ]),
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${escape(text)}</t></si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>
        <numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy\\ hh:mm"/>
        <numFmt numFmtId="165" formatCode="0.0000\\ [$€-407]"/>
        <numFmt numFmtId="166" formatCode="[$$-409]0.0000_€;[Red]0.0000"/>
      </numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs>${[0, 14, 164, 165, 166].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(sheetParts),
    ...parts,
  });
}

export function zip(parts: Record<string, string>): Buffer {
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)]))),
  );
}
