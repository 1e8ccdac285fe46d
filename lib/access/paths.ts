// The two pages that anything can link to about a permission.
import { scopePath, type Scope } from './scope';

export interface Question {
  /** A user id, or `me`. Without one, Explain lists everyone who holds the permission. */
  member?: string;
  permission?: string;
  /** A project's id. */
  project?: string | null;
}

function pathWith({ org }: Scope, page: string, question: Question): string {
  const given = Object.entries(question).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return scopePath({ org }, given.length > 0 ? `${page}?${new URLSearchParams(given)}` : page);
}

export const explainPath = (scope: Scope, question: Question): string => pathWith(scope, '/explain', question);

export const askPath = (scope: Scope, question: Omit<Question, 'member'>): string =>
  pathWith(scope, '/requests/new', question);
