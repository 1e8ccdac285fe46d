// Just enough reading of SQL to find calls and the branches of a condition. It knows quotes, comments and brackets.

const LITERAL = /'(?:[^']|'')*'/g;

export const withoutComments = (text: string): string =>
  text.replace(/'(?:[^']|'')*'|--.*|\/\*[^]*?\*\//g, (token) => (token.startsWith("'") ? token : ' '));

/** The same text, of the same length, with the insides of literals blanked. */
export const masked = (text: string): string =>
  text.replace(LITERAL, (literal) => `'${' '.repeat(literal.length - 2)}'`);

export const literalsIn = (text: string): string[] =>
  (text.match(LITERAL) ?? []).map((literal) => literal.slice(1, -1).replaceAll("''", "'"));

/** In masked text, where the bracket that opens at `start` closes. */
function closing(plain: string, start: number): number {
  let depth = 0;
  for (let at = start; at < plain.length; at += 1) {
    if ('(['.includes(plain.charAt(at))) depth += 1;
    else if (')]'.includes(plain.charAt(at)) && (depth -= 1) === 0) return at;
  }
  return plain.length;
}

/** Splits at each `separator` that lies outside all brackets and quotes. */
export function splitOutside(text: string, separator: string): string[] {
  const plain = masked(text);
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < plain.length; at += 1) {
    if ('(['.includes(plain.charAt(at))) at = closing(plain, at);
    else if (plain.startsWith(separator, at)) {
      parts.push(text.slice(start, at));
      start = at + separator.length;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim());
}

/** Without the brackets around the whole, unless they make it a sub-select. */
export function unwrapped(text: string): string {
  const isWrapped = /^\((?!\s*SELECT\b)/.test(text) && closing(masked(text), 0) === text.length - 1;
  return isWrapped ? unwrapped(text.slice(1, -1).trim()) : text;
}

function subselectsIn(plain: string): (readonly [start: number, end: number])[] {
  return [...plain.matchAll(/\(\s*select\b/gi)].map(({ index }) => [index, closing(plain, index)] as const);
}

/** The same text, of the same length, with literals and sub-selects blanked. */
export function outsideSubselects(text: string): string {
  const plain = masked(text);
  return subselectsIn(plain).reduce(
    (rest, [start, end]) => rest.slice(0, start + 1).padEnd(end) + rest.slice(end),
    plain,
  );
}

export interface Call {
  /** Without its schema. */
  name: string;
  args: string[];
  isInSubselect: boolean;
}

export function callsIn(text: string): Call[] {
  const plain = masked(text);
  const subselects = subselectsIn(plain);
  // A name just after a bracket is an alias with its columns, and no call.
  return [...plain.matchAll(/\b(?<!\)\s)(\w+)"?\s*\(/g)].map(({ 0: head, 1: name = '', index }) => {
    const open = index + head.length - 1;
    return {
      name: name.toLowerCase(),
      args: splitOutside(text.slice(open + 1, closing(plain, open)), ','),
      isInSubselect: subselects.some(([start, end]) => start < index && index < end),
    };
  });
}
