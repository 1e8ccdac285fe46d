-- Stops before any change if the database has something by one of Gatehouse's names. It comes first and lists them
-- all, because `supabase db push` commits each migration by itself.

do $$
declare
  v_names text[] := array[
    -- #region example
    'private.approval_digest', 'private.engagements', 'private.entities', 'private.idempotency_keys',
    'public.add_attachment', 'public.approval_inbox', 'public.approval_settings', 'public.approval_tiers',
    'public.approvals', 'public.approve_step', 'public.attachments', 'public.budget_line_list', 'public.budget_lines',
    'public.budget_list', 'public.budgets', 'public.cancel_transaction', 'public.contacts', 'public.customer_invoices',
    'public.get_attachment', 'public.pay_transaction', 'public.payments', 'public.reject_step',
    'public.release_transaction', 'public.reroute_transaction', 'public.reverse_transaction', 'public.schedule_days',
    'public.scripts', 'public.submit_transaction', 'public.transaction_list', 'public.transaction_totals',
    'public.transactions', 'public.v_approvals', 'public.v_attachments', 'public.v_budget_lines', 'public.v_budgets',
    'public.v_engagements', 'public.v_entities', 'public.v_payments', 'public.v_scripts', 'public.v_transactions',
    -- #endregion
    'private.active_members', 'private.active_staff', 'private.all_facts', 'private.audit_links',
    'private.catalog_state', 'private.current_assignments', 'private.definitions', 'private.digest_sections',
    'private.final_requirements', 'private.former_keys', 'private.invitation_mailings', 'private.invitation_tokens',
    'private.known_browsers', 'private.member_assignments', 'private.open_requests', 'private.organization_state',
    'private.past_facts', 'private.permanent_owners', 'private.permission_closure', 'private.platform_operators',
    'private.previewed_facts', 'private.record_fields', 'private.record_parents', 'private.record_types',
    'private.request_digest', 'private.review_items', 'private.reviewable_grants', 'private.reviewers',
    'private.reviews', 'private.rule_changes', 'private.sign_in_counters', 'public.accept_invitation',
    'public.access_at', 'public.access_requests', 'public.activate_role', 'public.add_group_members',
    'public.approve_duty_exception', 'public.approve_request', 'public.assign_role', 'public.audit_log',
    'public.begin_sign_in', 'public.can_manage_member', 'public.close_review', 'public.compile_org_permissions',
    'public.compile_user_permissions', 'public.create_organization', 'public.create_role', 'public.deactivate_role',
    'public.decide_review_items', 'public.delegations', 'public.delete_group', 'public.delete_role',
    'public.duty_conflicts', 'public.duty_exceptions', 'public.end_delegation', 'public.explain_access',
    'public.export_members', 'public.export_permissions', 'public.finish_sign_in', 'public.get_access_contacts',
    'public.get_access_overview', 'public.get_access_timeline', 'public.get_access_version', 'public.get_catalog',
    'public.get_directory', 'public.get_duties', 'public.get_group', 'public.get_import_progress',
    'public.get_invitation', 'public.get_invitation_links', 'public.get_lendable_permissions', 'public.get_member',
    'public.get_member_view', 'public.get_menu_layout', 'public.get_my_authority', 'public.get_my_organizations',
    'public.get_my_suspended_organizations', 'public.get_permission_snapshot', 'public.get_record_access',
    'public.get_user_clearance', 'public.get_user_clearance_for_user', 'public.get_user_project_menu',
    'public.get_workspace', 'public.get_workspace_version', 'public.group_members', 'public.group_role_assignments',
    'public.groups', 'public.has_permission', 'public.has_project_permission', 'public.has_role',
    'public.import_members', 'public.invitation_roles', 'public.invitations', 'public.invite_members',
    'public.is_org_member', 'public.is_org_owner', 'public.is_platform_admin', 'public.lift_override',
    'public.list_audit_entries', 'public.list_delegations', 'public.list_departed', 'public.list_duty_violations',
    'public.list_eligibilities', 'public.list_groups', 'public.list_holders', 'public.list_member_ids',
    'public.list_members', 'public.list_organizations', 'public.list_past_holders', 'public.list_requests',
    'public.list_review_items', 'public.list_reviews', 'public.list_roles', 'public.list_time_zones',
    'public.member_organizations', 'public.menu_items', 'public.menu_overrides', 'public.organization_members',
    'public.organizations', 'public.organizations_with', 'public.permission_implications', 'public.permissions',
    'public.preview_change', 'public.profiles', 'public.projects', 'public.projects_with',
    'public.propose_duty_exception', 'public.refuse_request', 'public.remove_assignment',
    'public.remove_duty_exception', 'public.remove_eligibility', 'public.remove_group_member', 'public.remove_member',
    'public.resend_invitation', 'public.revoke_invitation', 'public.role_eligibilities', 'public.role_permissions',
    'public.roles', 'public.row_is_visible_to_caller', 'public.row_is_visible_to_user', 'public.save_menu',
    'public.sensitive_rules', 'public.set_member_status', 'public.set_organization_suspended', 'public.set_override',
    'public.set_record_access', 'public.start_review', 'public.update_role', 'public.user_effective_permissions',
    'public.user_permission_overrides', 'public.user_role_assignments', 'public.withdraw_request'
  ];
  v_taken text := (
    select string_agg(name, ', ' order by name) from (
      select relnamespace::regnamespace || '.' || relname from pg_catalog.pg_class
      union
      select pronamespace::regnamespace || '.' || proname from pg_catalog.pg_proc
    ) existing (name) where name = any (v_names));
begin
  if v_taken is not null then
    raise exception 'Gatehouse needs names that this database already has: %. Rename those first, as docs/existing-project.md shows.', v_taken
      using errcode = '42P07';
  end if;
end $$;
