/** @import { Sql } from 'postgres' */
/** @import { Columns, Organization } from './types' */
import { randomUUID } from 'node:crypto';

export const PASSWORD = 'correct-horse-battery';

const unique = () => randomUUID().slice(0, 8);

/**
 * A confirmed account that can sign in with PASSWORD.
 * @param {Sql} sql
 * @returns {Promise<string>}
 */
export async function createUser(sql, name = 'Someone') {
  const id = randomUUID();
  const email = `${name.toLowerCase().replace(/\W+/g, '-')}-${unique()}@example.test`;
  await sql`
    insert into auth.users (id, aud, role, email, email_confirmed_at, encrypted_password, raw_user_meta_data)
    values (${id}, 'authenticated', 'authenticated', ${email}, now(), extensions.crypt(${PASSWORD}, extensions.gen_salt('bf', 4)), ${sql.json({ full_name: name })})`;
  return id;
}

/**
 * @param {Sql} sql
 * @returns {Promise<Organization>}
 */
export async function createOrganization(sql, name = 'Acme') {
  const owner = await createUser(sql, 'Olive Owner');
  const slug = `org-${unique()}`;
  /** @type {(table: string, row: Columns) => Promise<string>} */
  const insert = async (table, row) =>
    (await sql`insert into ${sql(table)} ${sql(/** @type {object} */ (row))} returning *`)[0]?.id;
  const id = await insert('organizations', { slug, name, owner_id: owner });
  /** @type {Organization['add']} */
  const add = (table, row) => insert(table, { organization_id: id, ...row });

  /** @type {Organization} */
  const org = {
    id,
    slug,
    url: `/o/${slug}`,
    owner,
    add,
    alpha: await add('projects', { slug: 'alpha', name: 'Alpha' }),
    beta: await add('projects', { slug: 'beta', name: 'Beta' }),

    async roleId(key) {
      const [role] =
        await sql`select id from roles where key = ${key} and (organization_id is null or organization_id = ${id})`;
      if (!role) throw new Error(`There is no role with the key ${key}.`);
      return role.id;
    },

    async member(memberName, roles = {}, columns = {}) {
      const user = await createUser(sql, memberName);
      await add('organization_members', { user_id: user, ...columns });
      for (const [key, project] of Object.entries(roles)) await org.assign(user, key, { project_id: project });
      return user;
    },

    async role(key, permissions = [], columns = {}) {
      const role = await add('roles', { key, name: key, ...columns });
      await sql`insert into role_permissions (role_id, permission_key) select ${role}::uuid, unnest(${permissions}::text[])`;
      return role;
    },

    assign: async (user, key, columns = {}) =>
      add('user_role_assignments', { user_id: user, role_id: await org.roleId(key), ...columns }),

    async group(groupName, users = [], roles = {}) {
      const group = await add('groups', { name: groupName });
      for (const user of users) await add('group_members', { group_id: group, user_id: user });
      for (const [key, project] of Object.entries(roles)) {
        await add('group_role_assignments', { group_id: group, role_id: await org.roleId(key), project_id: project });
      }
      return group;
    },

    override: (user, effect, key, columns = {}) =>
      add('user_permission_overrides', { user_id: user, effect, permission_key: key, ...columns }),

    delegate: (from, to, key, columns = {}) =>
      add('delegations', {
        delegator_id: from,
        delegate_id: to,
        permission_key: key,
        expires_at: new Date(Date.now() + 86_400_000),
        ...columns,
      }),
  };
  return org;
}
