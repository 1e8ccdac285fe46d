import { randomUUID } from 'node:crypto';
import { inHours } from './organization';
import { createProduction, fillEveryTable } from './production';

/** An organization with a row in every table, and `label` in its texts. `ids` are the function arguments that name them. */
export async function createTenant(sql, by, label) {
  const key = label.toLowerCase();
  const org = await createProduction(sql, `${label} Pictures`);
  const manager = await org.member(`${label} Manager`, { manager: null });
  const crew = await org.member(`${label} Crew`, { project_member: org.alpha });
  const role = await org.role(`${key}_role`, ['budgets.view']);
  const { pending, approval, attachment } = await fillEveryTable(sql, org, manager, label);
  const group = await org.add('groups', { name: `${label} group` });
  await org.add('group_members', { group_id: group, user_id: crew });
  await org.add('group_role_assignments', { group_id: group, role_id: role, project_id: org.alpha });
  await org.add('menu_overrides', { item_key: 'members', label: `${label} people` });
  const offer = sql.json([{ role_id: await org.roleId('project_viewer'), project_id: org.alpha }]);
  const { links } = await by(manager).call('invite_members', org.id, [`${key}@example.test`], offer);
  const conflict = await org.add('duty_conflicts', { permission_key: 'audit.view', conflicting_key: 'roles.manage' });
  const forCrew = { user_id: crew, reason: `${label} reason` };
  const ids = {
    p_conflict_id: conflict,
    p_exception_id: await org.add('duty_exceptions', { ...forCrew, conflict_id: conflict, expires_at: inHours(9) }),
    p_request_id: await org.add('access_requests', { ...forCrew, role_id: role, minutes: 60 }),
    p_eligibility_id: await org.add('role_eligibilities', { ...forCrew, role_id: role }),
    p_review_id: await by(manager).call('start_review', org.id, `${label} review`, [org.owner], inHours(9)),
    p_reviewer_ids: [manager],
    p_group_id: group,
    p_invitation_id: links[0].id,
    p_delegation_id: await org.delegate(manager, crew, 'projects.view'),
    p_delegator_id: manager,
    p_delegate_id: crew,
    p_organization_id: org.id,
    p_organization_slug: org.slug,
    p_project_id: org.alpha,
    p_project_slug: 'alpha',
    p_user_id: crew,
    p_member_id: crew,
    p_actor_id: manager,
    p_role_id: role,
    p_base_role_id: await org.role(`${key}_base`),
    p_replacement_id: await org.role(`${key}_replacement`),
    p_assignment_id: await org.assign(crew, `${key}_role`, { project_id: org.alpha }),
    p_override_id: await org.override(crew, 'deny', 'budgets.edit'),
    p_scope_id: org.alpha,
    p_user_ids: [crew],
    p_group_ids: [group],
    p_project_ids: [org.beta],
    p_record_id: org.line,
    p_transaction_id: pending,
    p_approval_id: approval,
    p_attachment_id: attachment,
  };
  await org.delegate(manager, crew, 'budgets.create');
  const shredded = await org.put('scripts', { name: `${label} draft` });
  await org.hide('script', shredded);
  await sql`delete from scripts where id = ${shredded}`;
  return { org, manager, crew, role, ids };
}

/** A value for each argument of a public function that names nothing of a tenant's. */
export const OTHER_ARGUMENTS = {
  p_with_invited: false,
  p_count_holders: true,
  p_in_any_project: true,
  p_minutes: 30,
  p_hours: 1,
  p_note: 'A note',
  p_show: 'all',
  p_positions: [1],
  p_decision: 'keep',
  p_due_at: inHours(9),
  p_at: inHours(1),
  p_suspended: true,
  p_permission: 'budgets.view',
  p_permissions: ['budgets.view'],
  p_role: 'owner',
  p_name: 'Fresh name',
  p_slug: 'fresh-slug',
  p_description: '',
  p_scope: 'project',
  p_rank: 950,
  p_version: 2,
  p_status: 'active',
  p_kind: 'staff',
  p_reason: 'A reason',
  p_search: '',
  p_sort: 'name',
  p_descending: false,
  p_limit: 25,
  p_offset: 0,
  p_entries: [{ email: 'imported@example.test' }],
  p_dry_run: false,
  p_import_id: randomUUID(),
  p_tokens: ['no-such-token'],
  p_record_type: 'budget_line',
  p_hidden: true,
  p_fields: [],
  p_rule_version: null,
  p_base64: 'UQ==',
  p_reference: 'TRF-1',
  p_idempotency_key: 'a-key',
  p_without_actor: false,
  p_from: null,
  p_until: null,
  p_cursor_at: null,
  p_cursor_id: null,
  p_oldest_first: false,
  p_items: [],
  p_effect: 'deny',
  p_starts_at: null,
  p_expires_at: inHours(9),
  p_ended: false,
  p_emails: ['newcomer@example.test'],
  p_roles: [],
  p_email: 'newcomer@example.test',
  p_client: '192.0.2.1',
  p_browser: 'a-browser',
  p_token: 'no-such-token',
  p_function: 'invite_members',
  p_arguments: { p_emails: ['newcomer@example.test'] },
};
