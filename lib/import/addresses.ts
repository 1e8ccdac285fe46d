import { isEmailAddress } from '@/lib/server/fields';

/** The lower-case address in a cell, which may be a `mailto:` link, or have a name as in `Ann Lee <ann@example.com>`. */
export function readAddress(cell: string): { email: string; name?: string } | undefined {
  if (cell.length > 500 || !/[@＠]/.test(cell)) return undefined;
  const [, name, bracketed] = /^"?([^<>@]*?)"? ?<([^<>]*)>[,;]?$/.exec(cell) ?? [];
  const email = (bracketed ?? cell)
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('’', "'")
    .replace(/^mailto:|[,;.]$/g, '')
    .trim();
  return isEmailAddress(email) ? { email, name: name || undefined } : undefined;
}
