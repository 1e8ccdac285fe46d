// Text in which names and times stay apart, so that a page can stress the first and show the second in its viewer's zone.
import { formatInstant, type Edge } from '@/lib/time/format';

export type Part = string | { name: string } | { time: string; edge: Edge };
export type Phrase = Part[];

export function say(words: TemplateStringsArray, ...inserts: (Part | Phrase)[]): Phrase {
  // A loop, since an export builds several phrases for each of a million entries.
  const parts: Phrase = [];
  words.forEach((text, index) => {
    const insert = inserts[index];
    if (text) parts.push(text);
    if (Array.isArray(insert)) parts.push(...insert);
    else if (insert) parts.push(insert);
  });
  return parts;
}

export function named(name: unknown, otherwise: string): Part {
  return typeof name === 'string' && name ? { name } : otherwise;
}

export function phraseText(phrase: Phrase, timeZone: string): string {
  const textOf = (part: Part): string => {
    if (typeof part === 'string') return part;
    return 'name' in part ? part.name : formatInstant(part.time, part.edge, timeZone);
  };
  return phrase.map(textOf).join('');
}

/** `approver_ids` gives "approvers", and `is_public` "public". */
export function inWords(identifier: string): string {
  return identifier
    .replace(/^is_|_at$|_id(?=s?$)/g, '')
    .replace(/[_.]+/g, ' ')
    .trim();
}
