import { scopePath, type Scope } from './scope';

export interface Question {
  /** A user id, or `me`. Without one, the page lists everyone who holds the permission. */
  member?: string;
  permission?: string;
  /** A project's id. */
  project?: string | null;
}

export function explainPath({ org }: Scope, question: Question): string {
  const given = Object.entries(question).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return scopePath({ org }, `/explain?${new URLSearchParams(given)}`);
}
