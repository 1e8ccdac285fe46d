import { decodeText } from './decode';
import { parseDelimited } from './delimited';
import { MAX_BYTES, overLimit, TOO_LARGE, unreadable, type Workbook } from './table';
import { parseXlsx } from './xlsx';

const ZIP = '504b0304';
const OLD_OFFICE = 'd0cf11e0';

/** Goes by what the file holds, since its name is often wrong. */
export async function readSpreadsheet(bytes: Buffer, encoding?: string): Promise<Workbook> {
  if (bytes.length > MAX_BYTES) throw overLimit(TOO_LARGE);
  const signature = bytes.toString('hex', 0, 4);
  if (signature === ZIP) return { sheets: await parseXlsx(bytes), notes: [] };
  if (signature === OLD_OFFICE)
    throw unreadable(
      'This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, with no password.',
    );

  const { text, note } = decodeText(bytes, encoding);
  if (/^\s*(%PDF|\{\\rtf|<[?!]|<html|<table|\[?\s?\{\s*")/i.test(text.slice(0, 200)))
    throw unreadable('This is neither a CSV file nor an .xlsx workbook.');
  return { sheets: [{ rows: parseDelimited(text) }], notes: note ? [note] : [] };
}
