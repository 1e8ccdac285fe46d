import { scopePath, type Scope } from '@/lib/access/scope';

/** A member's page: under Members or, in a project, under its Team. */
export function memberPath(scope: Scope, userId: string, below = ''): string {
  return scopePath(scope, `${scope.project ? '/team' : '/members'}/${userId}${below}`);
}
