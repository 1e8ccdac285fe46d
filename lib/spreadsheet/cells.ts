import { unguardFormula } from './formulas';

/** Colour codes, soft hyphens, zero-width spaces and direction marks. Joiners stay: scripts and emoji need them. */
const INVISIBLE = /\u001b\[[\d;]*m|[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;

/** The text that a person sees in a cell: on one line, with plain spaces and composed accents. */
export function cleanCell(text: string): string {
  return unguardFormula(text.trim())
    .replace(INVISIBLE, '')
    .replace(/\p{Cc}+|[\p{Zs}\u2028\u2029]/gu, (space) => (space === '\u3000' ? space : ' '))
    .replace(/\p{Cs}/gu, '\ufffd')
    .normalize('NFC')
    .trim();
}

/** For comparing words whatever their letter case, accents, width, spacing and punctuation. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toUpperCase()
    .toLowerCase()
    .replace(/[\u0300-\u036f\p{P}\s]/gu, '');
}

/** A value as a message shows it. */
export function quoted(text: string): string {
  return `“${text.length > 80 ? `${[...text.slice(0, 80)].slice(0, -1).join('')}…` : text}”`;
}
