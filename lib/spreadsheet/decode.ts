// Bytes to text. Unicode shows in the bytes themselves. A code page does not, so only Windows-1252 is ever
// assumed, and only where the result looks like Western text.
import { isUtf8 } from 'node:buffer';
import { AppError } from '@/lib/server/errors';
import { quoted } from './cells';
import { unreadable } from './table';

export interface Decoded {
  text: string;
  note?: string;
}

const MARKS = { efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' };

/** What Windows-1252 makes of other encodings. */
const NOT_WESTERN = new RegExp(
  [
    /[\u0080-\u009f‚ƒ†‡ˆ‰‹›˜¤¦¨¬¯±³¶¸¹¼½¾÷]/, // rare symbols
    /[À-ÿ]{4}|(?<![A-Za-z¡-ÿ])[¡-ÿ]{2,}(?![A-Za-z¡-ÿŠšŽž])/, // words of accents alone
    /[a-zß-ÿ][À-ÖØ-ÞŠŒŽŸ‘„]|[A-Za-z][¡¢£¥§©«¿][a-z]/, // a capital or sign inside a word
    /[ÂÃ][^\0-\x7fÀ-ÿ]/, // UTF-8
  ]
    .map(({ source }) => source)
    .join('|'),
);

const UTF8_SEQUENCE = /((?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+)/;

const encodingError = (message: string): AppError => new AppError(400, 'unknown_encoding', message, 'encoding');

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1, which has no ’, – or Š.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function lineAt(text: string, index: number): number {
  return text.slice(0, index).split(/\r\n?|\n/).length;
}

function cellAt(text: string, index: number): string {
  const before = text.slice(Math.max(0, index - 40), index).replace(/^[^]*[,;\t\r\n"]/, '');
  return quoted(before + text.slice(index, index + 40).replace(/[,;\t\r\n"][^]*/, ''));
}

function decodeExactly(encoding: string, bytes: Uint8Array): string {
  let text;
  try {
    text = decodeAs(encoding, bytes);
  } catch {
    throw encodingError(`${quoted(encoding)} is not a known encoding. Try one such as windows-1250 or shift_jis.`);
  }
  const broken = text.indexOf('\ufffd');
  if (broken < 0) return text;
  throw encodingError(`Line ${lineAt(text, broken)} is not valid ${encoding}: ${cellAt(text, broken)}.`);
}

/** With no mark, UTF-16 shows by the zero that goes with each ASCII character, always on the same side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const zerosOn = (side: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zerosOn(0), zerosOn(1)];
  if (Math.abs(odd - even) <= sample.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** UTF-8 in which some accented letters are Windows-1252, as after edits in two programs. */
function decodeMixed(bytes: Buffer): string | undefined {
  const parts = bytes.toString('latin1').split(UTF8_SEQUENCE);
  const isUtf8Part = (index: number): boolean => index % 2 === 1;
  const isStrayLetter = (part: string): boolean =>
    !/[\x80-\xbf]|(?<![a-z\xc0-\xff])[\xc0-\xff]+(?![a-z\xc0-\xff])/i.test(part);
  if (parts.length === 1 || !parts.every((part, index) => isUtf8Part(index) || isStrayLetter(part))) return undefined;
  return parts.map((part, index) => (isUtf8Part(index) ? Buffer.from(part, 'latin1').toString() : part)).join('');
}

function decodeLegacy(bytes: Buffer): Decoded {
  const text = decodeAs('windows-1252', bytes);
  const odd = text.search(NOT_WESTERN);
  if (odd < 0) {
    const sample = cellAt(text, text.search(/[^\0-\x7f]/));
    return { text, note: `The file was read as Windows-1252. If ${sample} looks wrong, choose another encoding.` };
  }
  const mixed = decodeMixed(bytes);
  if (mixed) return { text: mixed, note: 'The file mixes UTF-8 with Windows-1252. Check the names that have accents.' };
  throw encodingError(
    `The file’s encoding is not clear: in Windows-1252, line ${lineAt(text, odd)} reads ${cellAt(text, odd)}. ` +
      'Choose its encoding, or save it as “CSV UTF-8”.',
  );
}

/** What the file says of itself counts for more than `encoding`. */
export function decodeText(bytes: Buffer, encoding?: string): Decoded {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') throw unreadable('This file is UTF-32. Save it as “CSV UTF-8”.');
  const marked = Object.entries(MARKS).find(([mark]) => start.startsWith(mark))?.[1] ?? unmarkedUtf16(bytes);
  if (marked === 'utf-8' && !isUtf8(bytes))
    return decodeText(Buffer.from(bytes.toString('latin1').replace(/^(ï»¿)+/, ''), 'latin1'), encoding);
  if (marked) return { text: decodeAs(marked, bytes) };
  if (encoding) return { text: decodeExactly(encoding, bytes) };
  if (isUtf8(bytes)) return { text: bytes.toString() };
  if (/[\x01-\x08\x0e-\x19]/.test(bytes.toString('latin1', 0, 4096)))
    throw unreadable('This is neither a CSV file nor an .xlsx workbook.');
  return decodeLegacy(bytes);
}
