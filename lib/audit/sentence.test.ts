import { describe, expect, test } from 'vitest';
import { changesOf } from './changes';
import { csvRowIn } from './csv';
import { entry } from './entry';
import { phraseText } from './phrase';
import { sentenceOf } from './sentence';

const [ADA, BO, CY] = ['a', 'b', 'c'].map((digit) => `${digit.repeat(8)}-0000-4000-8000-000000000000`);
const LABELS = {
  actor: 'Ada',
  member: 'Bo',
  other_member: 'Cy',
  role: 'Editor',
  group: 'Desk',
  project: 'Alpha',
  permission: 'Edit pages',
};

const make = (action, before, after, { labels, ...columns } = {}) =>
  entry.parse({
    id: 1,
    occurred_at: '2030-10-27T00:30:00.123456+00:00',
    actor_id: ADA,
    actor_role: 'authenticated',
    kind: 'other',
    project_id: null,
    member_id: BO,
    other_member_id: CY,
    reason: null,
    labels: { ...LABELS, ...labels },
    ...{ action, before, after },
    ...columns,
  });
const read = (...args) => phraseText(sentenceOf(make(...args)), 'Europe/Paris');

const inAlpha = { project_id: CY };
const own = { member_id: ADA };
const june = { starts_at: '2031-05-31T22:00:00+00:00', expires_at: '2031-06-30T22:00:00+00:00' };
const email = 'x@example.test';
const menu = { labels: { values: { team: 'Team' } } };
const item = (columns) => ({ item_key: 'team', label: null, sort_order: null, is_hidden: false, ...columns });
const record = { labels: { record: 'Plan', noun: 'site map' } };
const rule = (keys, fields = {}) => ({ required_permissions: keys, field_required_permissions: fields });

// prettier-ignore
test.each([
  ['renamed the organization from Old to New', 'organization.updated', { name: 'Old' }, { name: 'New' }],
  ['set the time zone to Asia/Tokyo', 'organization.updated', { time_zone: 'UTC' }, { time_zone: 'Asia/Tokyo' }],
  ['transferred ownership from Cy to Bo', 'organization.updated', { owner_id: CY }, { owner_id: BO }],
  ['left the organization with no primary owner', 'organization.updated', { owner_id: CY }, { owner_id: null }],
  ['archived the project Alpha', 'project.updated', { archived_at: null }, { archived_at: june.starts_at }],
  ['restored the project Alpha', 'project.updated', { archived_at: june.starts_at }, { archived_at: null }],
  ['added Bo as a customer', 'member.created', null, { kind: 'customer' }],
  ['suspended Bo', 'member.updated', { status: 'active' }, { status: 'suspended' }],
  ['restored Bo', 'member.updated', { status: 'suspended' }, { status: 'active' }],
  ['changed the membership of Bo to staff', 'member.updated', { kind: 'partner' }, { kind: 'staff' }],
  ['left the organization', 'member.deleted', {}, null, own],
  ['set the rank of the role Editor to 40', 'role.updated', { rank: 50 }, { rank: 40 }],
  ['based the role Editor on Reader', 'role.updated', {}, { base_role_id: CY }, { labels: { values: { [CY]: 'Reader' } } }],
  ['added “Edit pages” to the role Editor', 'role_permission.created', null, {}],
  ['gave Bo the role Editor in Alpha, from 1 Jun 2031 until 30 Jun 2031', 'assignment.created', null, june, inAlpha],
  ['changed the period of the role Editor for Bo organization-wide', 'assignment.updated', {}, june],
  ['moved the role Editor in Alpha from Cy to Bo', 'assignment.updated', { user_id: CY }, { user_id: BO }, inAlpha],
  ['added Bo to the group Desk', 'group_member.created', null, {}],
  ['gave the group Desk the role Editor organization-wide', 'group_assignment.created', null, {}],
  ['took the role Editor from the group Desk in Alpha', 'group_assignment.deleted', {}, null, inAlpha],
  ['denied Bo “Edit pages” in Alpha', 'override.created', null, { effect: 'deny' }, inAlpha],
  ['lifted the allow of “Edit pages” for Bo organization-wide', 'override.deleted', { effect: 'allow' }, null],
  ['ended the delegation of “Edit pages” from Cy to Bo in Alpha', 'delegation.deleted', {}, null, inAlpha],
  [`cleared the expired invitation for ${email}`, 'invitation.deleted', { email, expires_at: '2030-01-01T00:00:00Z' }, null],
  [`withdrew the offer to ${email} of the role Editor in Alpha`, 'invitation_role.deleted', { email }, null, inAlpha],
  ['hid the menu item Team', 'menu_override.created', null, item({ is_hidden: true }), menu],
  ['showed the menu item Team again', 'menu_override.deleted', item({ is_hidden: true }), null, menu],
  ['renamed the menu item Cast to Team', 'menu_override.deleted', item({ label: 'Cast' }), null, menu],
  ['put the menu item Team in place 2', 'menu_override.updated', item({ sort_order: 1 }), item({ sort_order: 2 }), menu],
  ['marked the site map Plan as sensitive', 'sensitive_rule.created', null, rule(['k']), record],
  ['restricted fields of the site map Plan', 'sensitive_rule.created', null, rule([], { iban: 'k' }), record],
  ['unmarked the site map Plan as sensitive', 'sensitive_rule.updated', rule(['k']), rule([], { iban: 'k' }), record],
  ['removed the restrictions on the site map Plan', 'sensitive_rule.deleted', rule(['k']), null, record],
  ['changed the price list Winter in Alpha', 'price_list.updated', {}, { name: 'Winter' }, inAlpha],
  ['published the site map Plan', 'map.published', null, null, record],
  ['triggered “Sent back” on the site map Plan', 'map.sent_back', null, null, record],
  ['triggered “Constructor” on the constructor', 'constructor', [], 'odd'],
])('Ada %s.', (sentence, ...args) => {
  expect(read(...args)).toBe(`Ada ${sentence}.`);
});

test('A change by the service or SQL says so, with the user where one was named', () => {
  const by = (actor_role, actor) => read('group.created', null, {}, { actor_role, labels: { actor } });
  expect(by('service_role')).toBe('The service created the group Desk.');
  expect(by('postgres')).toBe('An SQL statement created the group Desk.');
  expect(by('postgres', 'Ada')).toBe('Ada (through SQL) created the group Desk.');
});

describe('before and after', () => {
  test('An edit shows only what differs, by name', () => {
    const before = { id: ADA, owner_id: CY, name: 'Same', expires_at: null };
    expect(
      changesOf(make('organization.updated', before, { ...before, owner_id: BO, expires_at: june.expires_at })),
    ).toEqual([
      { label: 'Primary owner', before: 'Cy', after: 'Bo' },
      { label: 'Until', before: 'No end', after: { time: june.expires_at, edge: 'end' } },
    ]);
  });

  test('A product’s own columns become words, and their ids names', () => {
    const row = { id: ADA, reviewer_ids: [BO, CY], is_public: false, limits: { per_day: 3 }, notes: '' };
    expect(changesOf(make('desk.created', null, row, { labels: { values: { [BO]: 'Bo' } } }))).toEqual([
      { label: 'Reviewers', after: 'Bo and (unnamed)' },
      { label: 'Public', after: 'No' },
      { label: 'Limits', after: 'per day: 3' },
    ]);
  });
});

test('An export tells apart the two hours of the night when the clocks go back', () => {
  const timeOf = (occurred_at, zone) => csvRowIn(zone)(make('group.created', null, {}, { occurred_at }))[0];
  expect(timeOf('2030-10-27T00:30:00+00:00', 'Europe/Paris')).toBe('2030-10-27 02:30:00+02:00');
  expect(timeOf('2030-10-27T01:30:00+00:00', 'Europe/Paris')).toBe('2030-10-27 02:30:00+01:00');
  expect(timeOf('2030-10-27T01:30:00+00:00', 'UTC')).toBe('2030-10-27 01:30:00+00:00');
});
