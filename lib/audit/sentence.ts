import { capitalize } from '@/lib/ui/text';
import { hasChanged, rowOf, splitAction, valueLabel, type Entry } from './entry';
import { inWords, named, say, type Part, type Phrase } from './phrase';

const CHANNELS: Record<string, [alone: string, forUser: string]> = {
  service_role: ['The service', 'through the service'],
  supabase_auth_admin: ['Supabase Auth', 'through Supabase Auth'],
};

export function actorName({ actor_role, labels }: Entry): string {
  if (actor_role === 'authenticated' || actor_role === 'anon') return labels.actor ?? 'Someone';
  const [alone, forUser] = CHANNELS[actor_role] ?? ['An SQL statement', 'through SQL'];
  return labels.actor ? `${labels.actor} (${forUser})` : alone;
}

const MEMBER_KINDS: Record<string, string> = { staff: 'staff', customer: 'a customer', partner: 'a partner' };

/** The pieces that sentences share. */
function termsOf(entry: Entry) {
  const { labels, actor_id, member_id, other_member_id, project_id } = entry;
  const row = rowOf(entry);
  const project = named(labels.project, 'a deleted project');
  const edge = (word: string, time: unknown, edge: 'start' | 'end'): Phrase =>
    typeof time === 'string' ? say` ${word} ${{ time, edge }}` : [];
  const period = [...edge('from', row.starts_at, 'start'), ...edge('until', row.expires_at, 'end')];
  return {
    entry,
    row,
    before: entry.before ?? {},
    changed: (column: string): boolean => hasChanged(entry, column),
    isOwn: actor_id !== null && actor_id === member_id,
    isOthersOwn: actor_id !== null && actor_id === other_member_id,
    member: named(labels.member, 'a former member'),
    other: named(labels.other_member, 'a former member'),
    role: named(labels.role, 'that was deleted'),
    group: named(labels.group, 'that was deleted'),
    project,
    permission: `“${labels.permission ?? String(row.permission_key)}”`,
    name: named(row.name, 'with no name'),
    oldName: named(entry.before?.name, 'with no name'),
    email: named(row.email, 'someone'),
    memberKind: MEMBER_KINDS[String(row.kind)] ?? 'a member',
    effect: row.effect === 'deny' ? 'deny' : 'allow',
    record: say`the ${labels.noun ?? 'record'} ${named(labels.record, 'that was deleted')}`,
    where: project_id ? say` in ${project}` : say` organization-wide`,
    inProject: project_id ? say` in ${project}` : [],
    period: period.length > 0 ? say`,${period}` : [],
  };
}

type Terms = ReturnType<typeof termsOf>;

function organizationChange({ entry, row, changed, member, other, isOthersOwn, name, oldName }: Terms): Phrase {
  if (changed('owner_id')) {
    if (!row.owner_id) return say`left the organization with no primary owner`;
    return isOthersOwn || !entry.other_member_id
      ? say`transferred ownership to ${member}`
      : say`transferred ownership from ${other} to ${member}`;
  }
  if (changed('suspended_at'))
    return row.suspended_at ? say`suspended the organization` : say`restored the organization`;
  if (changed('name')) return say`renamed the organization from ${oldName} to ${name}`;
  if (changed('time_zone')) return say`set the time zone to ${named(row.time_zone, 'none')}`;
  return changed('slug') ? say`changed the URL name to ${named(row.slug, 'none')}` : say`changed the organization`;
}

function projectChange({ row, changed, project, oldName }: Terms): Phrase {
  if (changed('archived_at')) return say`${row.archived_at ? 'archived' : 'restored'} the project ${project}`;
  if (changed('name')) return say`renamed the project ${oldName} to ${project}`;
  return say`changed the ${changed('slug') ? 'URL name of the ' : ''}project ${project}`;
}

function roleChange({ entry, row, changed, role, oldName }: Terms): Phrase {
  if (changed('name')) return say`renamed the role ${oldName} to ${role}`;
  if (changed('base_role_id')) {
    if (!row.base_role_id) return say`took the base role away from the role ${role}`;
    return say`based the role ${role} on ${named(valueLabel(entry, row.base_role_id), 'another role')}`;
  }
  return changed('rank') ? say`set the rank of the role ${role} to ${String(row.rank)}` : say`changed the role ${role}`;
}

function assignmentChange({ entry, before, changed, role, other, where }: Terms, holder: Part | Phrase): Phrase {
  if (changed('user_id')) return say`moved the role ${role}${where} from ${other} to ${holder}`;
  if (changed('role_id')) {
    const oldRole = named(valueLabel(entry, before.role_id), 'that was deleted');
    return say`replaced the role ${oldRole} with ${role} for ${holder}${where}`;
  }
  const what = changed('starts_at') || changed('expires_at') ? 'period' : 'assignment';
  return say`changed the ${what} of the role ${role} for ${holder}${where}`;
}

function invitationChange({ changed, email }: Terms): Phrase {
  if (changed('accepted_at')) return say`accepted the invitation for ${email}`;
  return changed('sent_at') ? say`sent the invitation to ${email} again` : say`changed the invitation for ${email}`;
}

function menuChange({ entry, row, before }: Terms): Phrase {
  const after = entry.after ?? {};
  const original = valueLabel(entry, row.item_key) ?? capitalize(inWords(String(row.item_key)));
  const oldItem = { name: String(before.label ?? original) };
  const item = { name: String(after.label ?? original) };
  if (after.is_hidden && !before.is_hidden) return say`hid the menu item ${oldItem}`;
  if (before.is_hidden && !after.is_hidden) return say`showed the menu item ${item} again`;
  if (hasChanged(entry, 'label')) return say`renamed the menu item ${oldItem} to ${item}`;
  return typeof after.sort_order === 'number'
    ? say`put the menu item ${item} in place ${String(after.sort_order)}`
    : say`put the menu item ${item} back in its usual place`;
}

function ruleChange({ entry, changed, record, inProject }: Terms): Phrase {
  const hides = (rule: Entry['after']): boolean => [rule?.required_permissions ?? []].flat().length > 0;
  const fields = (rule: Entry['after']): number => Object.keys(rule?.field_required_permissions ?? {}).length;
  const { before, after } = entry;
  if (hides(after) && !hides(before)) return say`marked ${record}${inProject} as sensitive`;
  if (!after) return say`removed the restrictions on ${record}${inProject}`;
  if (hides(before) && !hides(after)) return say`unmarked ${record}${inProject} as sensitive`;
  if (fields(before) === 0 && fields(after) > 0) return say`restricted fields of ${record}${inProject}`;
  return before && !changed('required_permissions')
    ? say`changed the restricted fields of ${record}${inProject}`
    : say`changed who can see ${record}${inProject}`;
}

function delegationOf({ permission, other, member, where }: Terms): Phrase {
  return say`the delegation of ${permission} from ${other} to ${member}${where}`;
}

const requested = ({ row, role, permission, where }: Terms): Phrase =>
  say`${row.role_id ? say`the role ${role}` : permission}${where}`;

const pairOf = ({ entry, row, permission }: Terms): string =>
  `${permission} and “${valueLabel(entry, row.conflicting_key) ?? String(row.conflicting_key)}”`;

const exceptionOf = ({ member, where }: Terms): Phrase =>
  say`an exception to the separation of duties for ${member}${where}`;

const PREDICATES: Record<string, (terms: Terms) => Phrase> = {
  'organization.created': (t) => say`created the organization ${t.name}`,
  'organization.updated': organizationChange,
  'organization.deleted': (t) => say`deleted the organization ${t.name}`,

  'operator.created': (t) => say`made ${t.member} an operator of this installation`,
  'operator.deleted': (t) => say`removed ${t.member} as an operator`,

  'project.created': (t) => say`created the project ${t.project}`,
  'project.updated': projectChange,
  'project.deleted': (t) => say`deleted the project ${t.project}`,

  'member.created': (t) => (t.isOwn ? say`joined as ${t.memberKind}` : say`added ${t.member} as ${t.memberKind}`),
  'member.updated': (t) =>
    t.changed('status')
      ? say`${t.row.status === 'active' ? 'restored' : 'suspended'} ${t.member}`
      : say`changed the membership of ${t.member}${t.changed('kind') ? ` to ${t.memberKind}` : ''}`,
  'member.deleted': (t) => (t.isOwn ? say`left the organization` : say`removed ${t.member} from the organization`),

  'role.created': (t) => say`created the role ${t.role}`,
  'role.updated': roleChange,
  'role.deleted': (t) => say`deleted the role ${t.role}`,
  'role_permission.created': (t) => say`added ${t.permission} to the role ${t.role}`,
  'role_permission.updated': (t) => say`changed a permission of the role ${t.role} to ${t.permission}`,
  'role_permission.deleted': (t) => say`removed ${t.permission} from the role ${t.role}`,

  // Nobody assigns to themselves: such a role comes with founding something, or with an invitation.
  'assignment.created': (t) =>
    say`${t.isOwn ? (t.row.eligibility_id ? 'switched on' : 'received') : say`gave ${t.member}`} the role ${t.role}${t.where}${t.period}`,
  'assignment.updated': (t) => assignmentChange(t, t.member),
  'assignment.deleted': (t) =>
    t.isOwn ? say`gave up the role ${t.role}${t.where}` : say`took the role ${t.role} from ${t.member}${t.where}`,

  'group.created': (t) => say`created the group ${t.group}`,
  'group.updated': (t) =>
    t.changed('name') ? say`renamed the group ${t.oldName} to ${t.group}` : say`changed the group ${t.group}`,
  'group.deleted': (t) => say`deleted the group ${t.group}`,
  'group_member.created': (t) => say`added ${t.member} to the group ${t.group}`,
  'group_member.updated': (t) => say`changed the place of ${t.member} in the group ${t.group}`,
  'group_member.deleted': (t) =>
    t.isOwn ? say`left the group ${t.group}` : say`removed ${t.member} from the group ${t.group}`,
  'group_assignment.created': (t) => say`gave the group ${t.group} the role ${t.role}${t.where}${t.period}`,
  'group_assignment.updated': (t) => assignmentChange(t, say`the group ${t.group}`),
  'group_assignment.deleted': (t) => say`took the role ${t.role} from the group ${t.group}${t.where}`,

  'override.created': (t) =>
    say`${t.effect === 'deny' ? 'denied' : 'allowed'} ${t.member} ${t.permission}${t.where}${t.period}`,
  'override.updated': (t) => say`changed the override of ${t.permission} for ${t.member}${t.where}`,
  'override.deleted': (t) => say`lifted the ${t.effect} of ${t.permission} for ${t.member}${t.where}`,

  'delegation.created': (t) =>
    say`lent ${t.permission}${t.isOthersOwn ? '' : say` from ${t.other}`} to ${t.member}${t.where}${t.period}`,
  'delegation.updated': (t) => say`changed ${delegationOf(t)}`,
  'delegation.deleted': (t) => say`ended ${delegationOf(t)}`,

  'invitation.created': (t) => say`invited ${t.email} as ${t.memberKind}`,
  'invitation.updated': invitationChange,
  'invitation.deleted': (t) =>
    Date.parse(String(t.row.expires_at)) <= Date.parse(t.entry.occurred_at)
      ? say`cleared the expired invitation for ${t.email}`
      : say`revoked the invitation for ${t.email}`,
  'invitation_role.created': (t) => say`offered ${t.email} the role ${t.role}${t.where}${t.period}`,
  'invitation_role.updated': (t) => say`changed the offer to ${t.email} of the role ${t.role}${t.where}`,
  'invitation_role.deleted': (t) => say`withdrew the offer to ${t.email} of the role ${t.role}${t.where}`,

  'eligibility.created': (t) => say`made ${t.member} eligible for the role ${t.role}${t.where}${t.period}`,
  'eligibility.updated': (t) => say`changed the eligibility of ${t.member} for the role ${t.role}${t.where}`,
  'eligibility.deleted': (t) => say`ended the eligibility of ${t.member} for the role ${t.role}${t.where}`,

  'request.created': (t) => say`asked${t.isOwn ? '' : say`, as ${t.member},`} for ${requested(t)}`,
  'request.updated': (t) =>
    t.row.status === 'withdrawn'
      ? say`withdrew their request for ${requested(t)}`
      : say`${t.changed('status') ? String(t.row.status) : 'changed'} the request of ${t.member} for ${requested(t)}`,
  'request.deleted': (t) => say`removed the request of ${t.member} for ${requested(t)}`,

  'review.created': (t) => say`started the review ${t.name}`,
  'review.updated': (t) => say`${t.changed('closed_at') ? 'closed' : 'changed'} the review ${t.name}`,
  'review.overruled': (t) =>
    say`overruled ${named(t.before.decider, 'another reviewer')} in the review ${t.name}, to ${String(t.row.decision)} “${String(t.row.grant)}” for ${t.member}`,

  'duty_conflict.created': (t) => say`declared that nobody may hold both ${pairOf(t)}`,
  'duty_conflict.updated': (t) => say`changed the pair ${pairOf(t)}`,
  'duty_conflict.deleted': (t) => say`removed the pair ${pairOf(t)}`,
  'duty_exception.created': (t) => say`${t.row.approved_at ? 'made' : 'proposed'} ${exceptionOf(t)}${t.period}`,
  'duty_exception.updated': (t) =>
    say`${t.changed('approved_at') ? 'approved' : 'changed'} ${exceptionOf(t)}${t.period}`,
  'duty_exception.deleted': (t) => say`removed ${exceptionOf(t)}`,

  'menu_override.created': menuChange,
  'menu_override.updated': menuChange,
  'menu_override.deleted': menuChange,

  'sensitive_rule.created': ruleChange,
  'sensitive_rule.updated': ruleChange,
  'sensitive_rule.deleted': ruleChange,
};

/** For a product's own actions, of which only the name is known. */
function generalPredicate({ entry, row, inProject }: Terms): Phrase {
  const [subject, verb] = splitAction(entry);
  const title = entry.labels.record ?? row.name ?? row.title;
  const noun = entry.labels.noun ?? inWords(subject);
  const thing = say`the ${noun}${typeof title === 'string' ? say` ${{ name: title }}` : ''}${inProject}`;
  if (verb === 'updated') return say`changed ${thing}`;
  if (/^[a-z]+ed$/.test(verb)) return say`${verb} ${thing}`;
  return say`triggered “${capitalize(inWords(verb || subject))}” on ${thing}`;
}

export function sentenceOf(entry: Entry): Phrase {
  const predicate = (Object.hasOwn(PREDICATES, entry.action) && PREDICATES[entry.action]) || generalPredicate;
  return say`${{ name: actorName(entry) }} ${predicate(termsOf(entry))}.`;
}
