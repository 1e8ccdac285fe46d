import { randomInt, randomUUID } from 'node:crypto';

const KEYS = ['budgets.view', 'budgets.edit', 'crew.view', 'scripts.edit', 'payments.create', 'transactions.approve'];

export const pick = (items) => items[randomInt(items.length)];
const some = (items) => [...new Set([pick(items), pick(items), pick(items)])];
const soon = () => new Date(Date.now() + randomInt(2000, 600_000)).toISOString();

/**
 * Each makes one random change to `place` through the Data API, as an admin or a member, and resolves to the reply.
 * It resolves to nothing where there is no row to change.
 */
export function changesTo(place, { admin, member }) {
  const organization_id = place.id;
  const call = (name, given, client = admin) => client.rpc(name, { p_organization_id: place.id, ...given });
  const rows = (table, filter = {}) =>
    admin
      .from(table)
      .select()
      .match({ organization_id, ...filter })
      .limit(20);
  const withRow = async (query, change) => {
    const reply = await query;
    return reply.error ? reply : reply.data.length > 0 ? change(pick(reply.data)) : undefined;
  };
  const deleteOne = (table, query) => withRow(query, ({ id }) => admin.from(table).delete().eq('id', id));
  const user = () => pick(place.members);
  const project = () => pick([place.alpha, place.beta]);
  const assignment = () => ({ p_role_id: pick(place.roles), p_project_ids: [project()], p_expires_at: soon() });
  const withRoleEdit = (send) =>
    withRow(rows('roles', { id: pick(place.roles) }), ({ id, version, name, rank }) =>
      send({ p_role_id: id, p_version: version, p_name: name, p_rank: rank, p_permissions: some(KEYS) }),
    );

  return {
    assign: () => call('assign_role', { ...assignment(), p_user_ids: some(place.members) }),
    unassign: () => deleteOne('user_role_assignments', rows('user_role_assignments', { user_id: user() })),
    'edit a role': () => withRoleEdit((edit) => call('update_role', edit)),
    override: () =>
      call('set_override', {
        p_user_id: user(),
        p_permission: pick(KEYS),
        p_effect: pick(['allow', 'deny']),
        p_project_ids: pick([null, [project()]]),
        p_expires_at: soon(),
      }),
    'lift an override': () =>
      deleteOne('user_permission_overrides', rows('user_permission_overrides', { user_id: user() })),
    'suspend or restore': () =>
      call('set_member_status', { p_user_id: user(), p_status: pick(['active', 'active', 'active', 'suspended']) }),
    'join a group': () =>
      call('add_group_members', { p_group_id: pick(place.groups), p_user_ids: some(place.members) }),
    'leave a group': () =>
      admin
        .from('group_members')
        .delete()
        .match({ group_id: pick(place.groups), user_id: user() }),
    'assign to a group': () => call('assign_role', { ...assignment(), p_group_ids: [pick(place.groups)] }),
    'unassign a group': () =>
      deleteOne('group_role_assignments', rows('group_role_assignments', { group_id: pick(place.groups) })),
    request: () =>
      member
        .from('access_requests')
        .insert({ organization_id, role_id: pick(place.roles), project_id: project(), minutes: 5, reason: 'Cover' }),
    approve: () =>
      withRow(rows('access_requests', { status: 'pending' }), ({ id }) =>
        call('approve_request', { p_request_id: id }),
      ),
    'add a duty pair': () =>
      admin
        .from('duty_conflicts')
        .insert({ organization_id, permission_key: pick(KEYS.slice(0, 4)), conflicting_key: pick(KEYS.slice(4)) }),
    'drop a duty pair': () => deleteOne('duty_conflicts', rows('duty_conflicts')),
    preview: () => withRoleEdit((edit) => call('preview_change', { p_function: 'update_role', p_arguments: edit })),
    'add a project': () => admin.from('projects').insert({ organization_id, slug: `p-${randomUUID()}`, name: 'Extra' }),
    'delete a project': () => deleteOne('projects', rows('projects', { name: 'Extra' })),
    'add a budget': () => admin.from('budgets').insert({ organization_id, project_id: place.beta, name: randomUUID() }),
  };
}
