const ADDRESS =
  /^[\p{L}\p{N}!#$%&'*+/=?^_`{|}~-]+(\.[\p{L}\p{N}!#$%&'*+/=?^_`{|}~-]+)*@([\p{L}\p{N}-]+\.)+[\p{L}\p{N}-]{2,}$/u;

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
  return email.length <= 254 && ADDRESS.test(email) ? { email, name: name || undefined } : undefined;
}
