/** @import { Sql } from 'postgres' */
/** @import { Organization, Persona } from './types' */

/**
 * Adds a member as the persona describes, and returns their address and the URL of their scope.
 * @param {Sql} sql
 * @param {Organization} org
 * @param {Pick<Persona, 'role' | 'project' | 'overrides'>} persona
 * @returns {Promise<{ email: string, home: string }>}
 */
export async function createPersona(sql, org, { role, project, overrides = {} }) {
  const isPortal = role === 'customer' || role === 'partner';
  const user = await org.member(role ?? 'Member', {}, isPortal ? { kind: role } : {});
  if (project) {
    await sql`insert into projects (organization_id, slug, name) values (${org.id}, ${project}, ${project}) on conflict do nothing`;
  }
  const [place] = await sql`select id from projects where organization_id = ${org.id} and slug = ${project ?? null}`;
  /** What has organization scope applies organization-wide, whichever project the page opens in. */
  const where = (/** @type {string} */ scope) => ({ project_id: scope === 'project' ? (place?.id ?? null) : null });

  if (role && !isPortal) {
    const [found] = await sql`select scope from roles where id = ${await org.roleId(role)}`;
    await org.assign(user, role, where(found?.scope));
  }
  for (const [key, effect] of Object.entries(overrides)) {
    const [permission] = await sql`select scope from permissions where key = ${key}`;
    if (!permission) throw new Error(`There is no permission with the key ${key}.`);
    await org.override(user, effect, key, where(permission.scope));
  }

  const [profile] = await sql`select email from profiles where id = ${user}`;
  return { email: profile?.email, home: isPortal ? `/portal/${org.slug}` : org.url + (project ? `/p/${project}` : '') };
}
