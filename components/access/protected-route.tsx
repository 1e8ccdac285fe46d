import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import type { Permission, RoleKey } from '@/lib/access/keys';
import { scopeFromPath, type Scope } from '@/lib/access/scope';
import { homeOf } from '@/lib/access/workspace';
import type { SearchParams } from '@/lib/server/list';
import { requestPath } from '@/lib/server/session';
import { getPageContext, type Context } from '@/lib/server/workspace';
import { AccessDenied } from './access-denied';

export interface ProtectedRouteProps {
  /** All are needed. */
  requiredPermissions?: readonly Permission[];
  /** One is needed. Without this, any active staff member passes. */
  allowedRoles?: readonly RoleKey[];
  fallback?: ReactNode;
  /** The route's params. Without them, the scope is read from the URL that the proxy saw. */
  scope?: Scope;
  /** Load data in a child component or in this function, so that nothing is loaded for someone who is refused. */
  children: ReactNode | ((context: Context) => ReactNode | Promise<ReactNode>);
}

export async function ProtectedRoute({
  requiredPermissions = [],
  allowedRoles,
  fallback,
  scope,
  children,
}: ProtectedRouteProps): Promise<ReactNode> {
  const context = await getPageContext(scope ?? scopeFromPath(await requestPath()) ?? notFound());
  const { organization, roles } = context.workspace;
  const missing = requiredPermissions.filter((key) => !context.can(key));
  const hasRole = allowedRoles ? allowedRoles.some((role) => roles.includes(role)) : organization.kind === 'staff';

  if (hasRole && missing.length === 0) return typeof children === 'function' ? children(context) : children;
  if (fallback !== undefined) return fallback;
  if (organization.kind !== 'staff') redirect(homeOf(organization));
  return <AccessDenied context={context} missing={missing} roles={hasRole ? undefined : allowedRoles} />;
}

interface RouteProps<Params> {
  params: Promise<Scope & Params>;
  searchParams: Promise<SearchParams>;
}

/** A whole page behind ProtectedRoute. `render` runs only for someone who passes. */
export function protectedPage<Params = object>(
  requiredPermissions: readonly Permission[],
  render: (context: Context, searchParams: SearchParams, params: Params) => ReactNode | Promise<ReactNode>,
): (props: RouteProps<Params>) => Promise<ReactNode> {
  return async function ProtectedPage(props) {
    const [params, searchParams] = await Promise.all([props.params, props.searchParams]);
    return (
      <ProtectedRoute scope={params} requiredPermissions={requiredPermissions}>
        {(context) => render(context, searchParams, params)}
      </ProtectedRoute>
    );
  };
}
