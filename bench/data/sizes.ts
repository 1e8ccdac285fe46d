// The shape of the data, and the names by which a suite finds things in it.
import { createHash } from 'node:crypto';

/** Members, projects and rows are those of the largest organization. */
export interface Size {
  name: string;
  organizations: number;
  members: number;
  projects: number;
}

export const USUAL: Size = { name: 'usual', organizations: 100, members: 1_000, projects: 100 };
export const LARGE: Size = { name: 'large', organizations: 1_000, members: 10_000, projects: 1_000 };

/** Ids follow from names, as in the seed's `pg_temp.id`, so they are the same in every build and at both sizes. */
export function idOf(kind: 'organization' | 'project' | 'user' | 'role', name: string): string {
  const hex = createHash('md5').update(`${kind} ${name}`).digest('hex');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20)}`;
}

/** Organization `org-N` has the members `org-N-1`, `org-N-2`… and the projects `p-1`, `p-2`… The first is the largest. */
export const LARGEST = { slug: 'org-1', id: idOf('organization', 'org-1') };

export const projectId = (number: number, organization = LARGEST.slug): string =>
  idOf('project', `${organization}-${number}`);

export const PASSWORD = 'gatehouse-bench';

export interface Person {
  id: string;
  email: string;
}

export const person = (handle: string): Person => ({ id: idOf('user', handle), email: `${handle}@example.test` });

/** These can sign in. */
export const PEOPLE = {
  /** Owns the largest organization. */
  owner: person('org-1-1'),
  /** Reads the business rows of its first 100 projects, and is not cleared for sensitive ones. */
  projectReader: person('org-1-2'),
  /** A member of it who may read neither business rows nor the audit log. */
  bystander: person('org-1-3'),
  /** Reads the business rows of all of `org-2`, which has a tenth as many, and is not cleared either. */
  wideReader: person('org-2-2'),
};
