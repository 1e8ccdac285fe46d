import { formatted } from '../formatted';
import { migrationOf } from './migration-template';
import type { Module } from './module';
import { actionsOf, formsOf, pageOf } from './page-templates';
import { browserTestOf, databaseTestOf } from './test-templates';

/** A module's own files, by path. */
export async function filesOf(added: Module, migrationName: string): Promise<Map<string, string>> {
  const folder = `app/o/[org]/${added.scope === 'project' ? 'p/[project]' : '(organization)'}/${added.path}`;
  const drafts = {
    [`supabase/migrations/${migrationName}`]: migrationOf(added),
    [`${folder}/page.tsx`]: pageOf(added),
    [`${folder}/forms.tsx`]: formsOf(added),
    [`${folder}/actions.ts`]: actionsOf(added),
    [`supabase/tests/project/${added.path}.test.ts`]: databaseTestOf(added),
    [`e2e/project/${added.path}.spec.ts`]: browserTestOf(added),
  };
  return new Map(
    await Promise.all(Object.entries(drafts).map(async ([path, text]) => [path, await formatted(path, text)] as const)),
  );
}
