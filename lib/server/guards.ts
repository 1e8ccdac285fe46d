// Postgres enforces access. These checks exist to stop early, with a message that says what is missing.
import 'server-only';
import { describeNeed } from '@/lib/access/describe';
import type { Permission } from '@/lib/access/keys';
import type { Scope } from '@/lib/access/scope';
import { AppError } from './errors';
import { getUser } from './session';
import { getContext, type Context } from './workspace';

/** Throws an AppError with status 401 when signed out, and 403 for anyone who is not active staff there. */
export async function requireStaff(scope: Scope): Promise<Context> {
  const context = await getContext(scope);
  if (context?.workspace.organization.kind === 'staff') return context;
  throw new AppError(403, 'not_member', 'You do not have access to this organization or project.');
}

/** Throws an AppError with status 401 when signed out, and 403 without the permission in that scope. */
export async function requirePermission(scope: Scope, key: Permission): Promise<Context> {
  const context = await requireStaff(scope);
  if (context.can(key)) return context;
  throw new AppError(403, 'missing_permission', `${describeNeed([key])} An admin can give it.`);
}

export async function checkPermission(scope: Scope, key: Permission): Promise<boolean> {
  return (await getUser()) !== null && ((await getContext(scope))?.can(key) ?? false);
}

/** The project that the scope names, for code that makes no sense without one. */
export function projectIdOf({ projectId }: Context): string {
  if (projectId) return projectId;
  throw new AppError(400, 'no_project', 'This needs a project.');
}
