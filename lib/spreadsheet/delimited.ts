// Text to rows, whichever separator and line ends it has.
import Papa from 'papaparse';
import { cleanCell } from './cells';
import { LAST_ROW, MAX_PREAMBLE, MAX_ROWS, overLimit, TOO_MANY_ROWS, unreadable, type Row } from './table';

const SEPARATORS = [',', ';', '\t', '|'];

/** In `a, "b, c"` the quotes are meant as quotes, but a parser sees them only right after a separator. */
function closeUpQuotes(text: string, separator: string): string {
  const boundary = `[\\n\\u{${separator.charCodeAt(0).toString(16)}}]`;
  return text.replace(new RegExp(`(^|${boundary}) *("[^"]*(?:""[^"]*)*") *`, 'gu'), '$1$2');
}

/** The one that splits the most rows, and of those the one that gives the most cells. */
function guessSeparator(text: string): string {
  const sample = text.slice(0, 65_536);
  const scored = SEPARATORS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(closeUpQuotes(sample, delimiter), { delimiter, newline: '\n', preview: 200 });
    const split = data.filter((cells) => cells.length > 1);
    return { delimiter, rows: split.length, cells: split.flat().length };
  });
  return scored.sort((one, other) => other.rows - one.rows || other.cells - one.cells)[0]?.delimiter ?? ',';
}

export function parseDelimited(content: string): Row[] {
  const lines = content.replace(/\r{1,2}\n|\r/g, '\n').replace(/^```\w*$/gm, '');
  const [hint = '', declared] = /^"?sep=([^\n ])"?[,;\t ]*\n/i.exec(lines) ?? [];
  const text = lines.slice(hint.length);
  const delimiter = declared ?? guessSeparator(text);

  const rows: Row[] = [];
  let number = 0;
  Papa.parse<string[]>(closeUpQuotes(text, delimiter), {
    delimiter,
    newline: '\n',
    step({ data, errors }) {
      number += 1;
      // Read on, it would swallow the rows below.
      if (errors.length > 0)
        throw unreadable(`Row ${number} has a quotation mark (") that is not closed where its cell ends.`);
      const cells = data.map((cell) => cell && cleanCell(cell));
      if (cells.some(Boolean)) rows.push({ number, cells });
      if (rows.length > MAX_ROWS + MAX_PREAMBLE || number > LAST_ROW + 1) throw overLimit(TOO_MANY_ROWS);
    },
  });
  return rows;
}
