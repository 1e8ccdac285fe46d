export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function personName({ name, email }: { name: string | null; email: string | null }): string {
  return name ?? email ?? 'Unnamed member';
}

export function matchesSearch(search: string, ...texts: string[]): boolean {
  return texts.join(' ').toLowerCase().includes(search.trim().toLowerCase());
}

/** A suggestion for a URL: "Été 2027" gives "ete-2027". */
export function slugify(name: string): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return plain
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, 48)
    .replace(/^-|-$/g, '');
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const LIST = new Intl.ListFormat('en-GB');

/** "A, B and C" or, when `total` is more than is named, "A, B and 7 others". */
export function listOf(names: readonly string[], total = names.length): string {
  return LIST.format(total > names.length ? [...names, countOf(total - names.length, 'other')] : names);
}

/** "in Alpha" or "organization-wide". A grant can name a project whose name its reader may not see. */
export function placeOf({ project, project_id }: { project?: string | null; project_id?: string | null }): string {
  return project || project_id ? `in ${project ?? 'a project'}` : 'organization-wide';
}
