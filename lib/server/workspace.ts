import 'server-only';
import { notFound, redirect } from 'next/navigation';
import { cache } from 'react';
import { z } from 'zod';
import { createChecker, type Checker } from '@/lib/access/checker';
import type { Scope } from '@/lib/access/scope';
import { scopeOf, type Workspace } from '@/lib/access/workspace';
import type { Supabase } from '@/lib/supabase/client';
import { getSupabase } from '@/lib/supabase/server';
import { memberKind, SLUG_PATTERN } from './fields';
import { parsed } from './replies';
import { requireUser, userOrSignIn } from './session';
import { listSuspendedOrganizations } from './suspension';

const place = z.object({ id: z.string(), slug: z.string(), name: z.string() });
export const membership = place.extend({ kind: memberKind });

/** The part of a snapshot that another member may be shown. */
export const memberView = z.object({
  permissions: z.array(z.string()),
  roles: z.array(z.string()),
  menu: z.array(
    z.object({
      key: z.string(),
      parent_key: z.string().nullable(),
      scope: z.enum(['organization', 'project']),
      label: z.string(),
      icon: z.string().nullable(),
      path: z.string().nullable(),
    }),
  ),
});

const workspace: z.ZodType<Workspace> = memberView.extend({
  version: z.string(),
  valid_until: z.string().nullable(),
  user: z.object({ id: z.string(), name: z.string().nullable(), email: z.string().nullable() }),
  is_operator: z.boolean(),
  waiting: z.record(z.string(), z.number()),
  organization: membership,
  organizations: z.array(membership),
  project: place.extend({ archived: z.boolean() }).nullable(),
  projects: z.array(place),
});

/** The caller in one scope: what they hold there, and a client that acts as them. */
export interface Context extends Checker {
  supabase: Supabase;
  workspace: Workspace;
  scope: Scope;
  organizationId: string;
  projectId: string | undefined;
}

const slug = z.string().regex(SLUG_PATTERN);
const scopeSchema = z.object({ org: slug, project: slug.optional() });

// One RPC for a page view, however many layouts and guards ask.
const load = cache(async (org: string, project: string | undefined): Promise<Context | null> => {
  const supabase = await getSupabase();
  const reply = await supabase.rpc('get_workspace', { p_organization_slug: org, p_project_slug: project });
  const found = parsed(workspace.nullable(), reply);
  if (!found) return null;
  return {
    ...createChecker(found.permissions),
    supabase,
    workspace: found,
    scope: scopeOf(found),
    organizationId: found.organization.id,
    projectId: found.project?.id,
  };
});

/** Null where the caller has no place, whether or not the scope exists. Throws a 401 when signed out. */
export async function getContext(scope: Scope): Promise<Context | null> {
  await requireUser();
  const { data } = scopeSchema.safeParse(scope);
  return data ? load(data.org, data.project) : null;
}

/** For pages and layouts: sign-in for a visitor, and 404 for someone else's organization or project. */
export async function getPageContext(scope: Scope): Promise<Context> {
  await userOrSignIn();
  const context = await getContext(scope);
  if (context) return context;
  return (await listSuspendedOrganizations()).some(({ slug }) => slug === scope.org)
    ? redirect('/suspended')
    : notFound();
}
