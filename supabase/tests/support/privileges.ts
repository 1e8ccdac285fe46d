/**
 * All that anyone but the owner may do in public and private. `relations` maps a table, view or sequence to
 * each role's privileges, and `routines` maps a list of roles to the functions that exactly they may run.
 */
export async function readPrivileges(sql) {
  const grants = await sql`
    with objects (kind, schema, name, column_name, owner, acl) as (
      select 'relation', relnamespace, relname, null::name, relowner, relacl from pg_class
      union all
      select 'relation', relnamespace, relname, attname, relowner, attacl
      from pg_attribute join pg_class c on c.oid = attrelid where not attisdropped
      union all
      select 'routine', pronamespace, proname, null, proowner, coalesce(proacl, acldefault('f', proowner)) from pg_proc
    )
    select kind, case nspname when 'public' then name else nspname || '.' || name end as object,
      case grantee when 0 then 'PUBLIC' else grantee::regrole::text end as role,
      lower(privilege_type) || coalesce(' (' || string_agg(column_name, ' ' order by column_name) || ')', '')
        || case when bool_or(is_grantable) then ' with grant option' else '' end as privilege
    from objects join pg_namespace n on n.oid = schema, aclexplode(acl)
    where nspname in ('public', 'private') and grantee <> owner
    group by kind, object, role, privilege_type, column_name is null
    order by object, role, array_position('{SELECT,INSERT,UPDATE,DELETE}', privilege_type), privilege`;

  const relations = {};
  const callers = {};
  for (const { kind, object, role, privilege } of grants) {
    if (kind === 'routine') (callers[object] ??= []).push(role);
    else (relations[object] ??= {})[role] = [relations[object][role], privilege].filter(Boolean).join(', ');
  }
  const routines = {};
  for (const name of Object.keys(callers).sort()) (routines[callers[name].join(', ')] ??= []).push(name);
  return { relations, routines };
}

const names = (text) => text.trim().split(/\s+/).sort();
const table = (authenticated, service_role = 'select, insert, update, delete') => ({ authenticated, service_role });
const readOnly = (text) => Object.fromEntries(names(text).map((name) => [name, table('select', 'select')]));

/** An example table: users set the `fixed` columns once, and the `editable` ones at any time. */
function business(fixed, editable, { deletable = true } = {}) {
  const columns = (text) => names(`${text} custom_fields`).join(' ');
  const writes = [
    `insert (${columns(`organization_id ${fixed} ${editable}`)})`,
    editable && `update (${columns(editable)})`,
  ];
  return table(['select', ...writes, deletable && 'delete'].filter(Boolean).join(', '));
}

const entities = business('', 'kind name email phone iban account_number swift bank_name partner_id');
const engagements = business('project_id entity_id', 'position department day_rate');

/** Whatever is not named here is the owner's alone. */
export const EXPECTED_PRIVILEGES = {
  relations: {
    audit_log: table('select', 'select'),
    user_effective_permissions: table('select', 'select'),
    permissions: table('select'),
    permission_implications: table('select'),
    menu_items: table('select'),
    profiles: table('select, update (full_name)'),
    organizations: table('select, insert (id name owner_id slug), update (name owner_id slug time_zone), delete'),
    projects: table('select, insert (id name organization_id slug), update (archived_at name slug), delete'),
    organization_members: table('select, insert (kind organization_id status user_id), update (kind status), delete'),
    roles: table(
      'select, insert (base_role_id description id key name organization_id rank scope), ' +
        'update (base_role_id description key name rank scope), delete',
    ),
    role_permissions: table('select, insert (permission_key role_id), update (permission_key role_id), delete'),
    user_role_assignments: table(
      'select, insert (expires_at id organization_id project_id reason role_id starts_at user_id), ' +
        'update (expires_at project_id reason role_id starts_at user_id), delete',
    ),
    user_permission_overrides: table(
      'select, insert (effect expires_at id organization_id permission_key project_id reason starts_at user_id), ' +
        'update (effect expires_at permission_key project_id reason starts_at user_id), delete',
    ),
    delegations: table(
      'select, insert (delegate_id delegator_id expires_at id organization_id permission_key project_id reason ' +
        'starts_at), update (expires_at reason starts_at), delete',
    ),
    groups: table('select, insert (description id name organization_id), update (description name), delete'),
    group_members: table('select, insert (group_id organization_id user_id), delete'),
    group_role_assignments: table(
      'select, insert (expires_at group_id id organization_id project_id reason role_id starts_at), ' +
        'update (expires_at reason starts_at), delete',
    ),
    role_eligibilities: table(
      'select, insert (expires_at id max_hours organization_id project_id reason role_id user_id), delete',
    ),
    access_requests: table('select, insert (id minutes organization_id permission_key project_id reason role_id)'),
    duty_conflicts: table('select, insert (conflicting_key id organization_id permission_key reason), delete'),
    duty_exceptions: table('select'),
    ...readOnly('private.open_requests private.request_digest'),
    menu_overrides: table('select, insert, update (is_hidden label sort_order), delete'),
    ...readOnly('invitations invitation_roles private.member_assignments'),
    sensitive_rules: table('select, insert, update, delete'),
    ...readOnly('private.record_types private.record_parents private.record_fields'),

    // The example
    'private.entities': entities,
    v_entities: entities,
    'private.engagements': engagements,
    v_engagements: engagements,
    contacts: business('', 'name company email phone is_public'),
    scripts: business('project_id', 'name revision body'),
    schedule_days: business('project_id', 'day call_time location scenes'),
    budgets: business('project_id currency', 'name status notes'),
    budget_lines: business('project_id', 'budget_id name amount assignee_id is_dropped'),
    transactions: business('project_id', 'budget_line_id engagement_id name amount', { deletable: false }),
    attachments: business('project_id transaction_id name content', ''),
    customer_invoices: business('project_id', 'name amount currency due_on status customer_id'),
    approval_tiers: business('project_id', 'name position approver_ids'),
    approval_settings: table('select, insert, update'),
    approvals: table('select'),
    payments: table('select'),
    ...readOnly(`
      v_scripts v_budgets v_budget_lines v_transactions v_attachments v_approvals v_payments
      budget_list budget_line_list transaction_list transaction_totals approval_inbox private.approval_digest`),
  },
  routines: {
    anon: names('begin_sign_in private.count_sign_in'),
    authenticated: names(`
      finish_sign_in private.caller_signed_in

      create_organization private.begin_change private.caller_reads_catalog private.caller_groups private.caller_teams

      get_invitation accept_invitation private.caller_reads_invitation private.caller_accepts

      approve_request refuse_request withdraw_request private.caller_settles_request
      activate_role deactivate_role private.caller_switches_role

      propose_duty_exception approve_duty_exception remove_duty_exception
      private.caller_proposes_exception private.caller_approves_exception private.caller_removes_exception

      get_record_access set_record_access
      private.link_to private.lock_rule private.markable_head private.marker_insight private.rule_of private.switched_rule

      submit_transaction reroute_transaction cancel_transaction release_transaction pay_transaction reverse_transaction
      approve_step reject_step private.take_step`),
    service_role: names(`
      compile_org_permissions compile_user_permissions get_user_clearance_for_user row_is_visible_to_user
      private.begin_trusted_change private.clearance_of private.compile_member private.compile_organization`),
    'authenticated, service_role': names(`
      member_organizations organizations_with projects_with
      is_org_member is_org_owner has_role has_permission has_project_permission can_manage_member
      get_permission_snapshot get_access_version get_user_project_menu get_workspace get_my_organizations
      get_access_contacts get_my_authority get_catalog
      list_members get_member set_member_status remove_member remove_assignment lift_override
      list_roles create_role update_role delete_role
      list_audit_entries list_departed get_menu_layout save_menu list_time_zones

      private.caller_access_contacts private.caller_access_version private.caller_authority private.caller_holds
      private.caller_manages_member private.caller_memberships private.caller_organizations
      private.caller_organizations_with private.caller_project_menu private.caller_projects_with
      private.caller_projects_without private.caller_roles private.caller_sees_permissions private.caller_snapshot
      private.each_project_with

      private.assignments_of private.begin_request private.is_reserved_role_key private.is_valid_name
      private.is_valid_slug private.new_role_key private.refuse private.reject private.require_changed
      private.require_free_role_name private.state_reason private.time_window

      assign_role set_override get_member_view get_access_overview
      private.caller_views_as private.grant_summary private.invited_roles_of

      list_groups get_group add_group_members remove_group_member delete_group private.group_summary

      invite_members resend_invitation revoke_invitation
      private.add_invitations private.caller_resends private.caller_revokes private.count_mailing
      private.check_invitation_form private.is_valid_email

      get_lendable_permissions list_delegations end_delegation private.caller_can_lend private.caller_counterpart

      explain_access list_holders preview_change
      private.call_by_name private.caller_explanation private.caller_insight private.caller_sees_holders
      private.previewed_changes

      import_members get_import_progress get_directory get_invitation_links
      list_member_ids export_members export_permissions
      private.caller_links private.import_label private.plan_import private.take_import_steps private.try_import_steps
      private.analyze_assignments private.unless_never

      get_user_clearance row_is_visible_to_caller get_workspace_version
      private.caller_clearance private.caller_member_organizations private.caller_rule_changes private.caller_scopes_with
      private.caller_cited_holdings private.ids_with_field_rules
      private.derived_from private.head_of private.hidden_entries private.hidden_ids private.hidden_records
      private.ids_at_or_below private.masked_ids private.parents_in private.record_type private.refuse_unknown_record
      private.flagged_ids private.restricted_ids private.sensitivity_key private.types_above private.workspace_version

      list_requests list_eligibilities remove_eligibility private.caller_waiting_requests private.caller_request_summary

      start_review decide_review_items close_review list_reviews list_review_items
      private.caller_starts_review private.caller_decides_items private.caller_lists_reviews private.caller_lists_items
      private.caller_waiting_reviews private.caller_begins_closing private.caller_freezes_report

      get_duties list_duty_violations private.caller_sees_violations private.defer_duty_check private.finish_duty_check

      access_at get_access_timeline list_past_holders
      private.caller_sees_past private.caller_sees_past_holders private.windows_of

      is_platform_admin list_organizations set_organization_suspended get_my_suspended_organizations
      private.caller_is_operator private.operator_lists_organizations private.operator_suspends
      private.caller_suspended_organizations

      add_attachment get_attachment private.is_amount`),
  },
};
