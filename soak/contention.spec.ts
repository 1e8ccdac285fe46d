import { setTimeout as sleep } from 'node:timers/promises';
import { createOrganization, createUser } from '@/playwright/organization.js';
import { changesTo, pick } from './support/changes';
import { expect, report, test } from './support/fixtures';
import { expectIntegrity } from './support/integrity';

const SECONDS = Number(process.env.SOAK_SECONDS || 45);
if (!(SECONDS > 0)) throw new Error(`SOAK_SECONDS must be a number of seconds, not ${process.env.SOAK_SECONDS}.`);

const [WRITERS, REVOKERS, READERS] = [12, 4, 16];
/** A rule's refusal. Any other error, such as a deadlock or a timeout, is a fault. */
const REFUSALS = ['42501', '22023', '23505', 'PT409'];

const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));

/** The same admins and members in each organization, so that their direct writes lock both. */
async function furnish(sql, admins, members) {
  const org = await createOrganization(sql);
  for (const user_id of [...admins, ...members]) await org.add('organization_members', { user_id });
  for (const admin of admins) await org.assign(admin, 'owner');
  const role = (n) => org.role(`role_${n}`, ['budgets.view'], { scope: 'project', rank: 500 });
  await org.add('budgets', { project_id: org.alpha, name: 'Watched' });
  await org.role('watcher', ['budgets.view'], { scope: 'project', rank: 500 });
  return { ...org, members, roles: await times(4, role), groups: await times(3, (n) => org.group(`Group ${n}`)) };
}

/** Four ways to lose access, each for a member whom no other writer touches. Each starts with access. */
async function revocations(org, admin) {
  const call = (name, given) => admin.rpc(name, { p_organization_id: org.id, ...given });
  const [assigned, denied, suspended] = await times(3, () => org.member('Reader', { watcher: org.alpha }));
  const grouped = await org.member('Reader');
  const p_group_id = await org.group('Watchers', [grouped], { watcher: org.alpha });
  const p_role_id = await org.roleId('watcher');
  return [
    {
      user: assigned,
      revoke: () => admin.from('user_role_assignments').delete().eq('user_id', assigned),
      grant: () => call('assign_role', { p_role_id, p_user_ids: [assigned], p_project_ids: [org.alpha] }),
    },
    {
      user: denied,
      revoke: () => call('set_override', { p_user_id: denied, p_permission: 'budgets.view', p_effect: 'deny' }),
      grant: () => admin.from('user_permission_overrides').delete().eq('user_id', denied),
    },
    {
      user: suspended,
      revoke: () => call('set_member_status', { p_user_id: suspended, p_status: 'suspended' }),
      grant: () => call('set_member_status', { p_user_id: suspended, p_status: 'active' }),
    },
    {
      user: grouped,
      revoke: () => call('remove_group_member', { p_group_id, p_user_id: grouped }),
      grant: () => call('add_group_members', { p_group_id, p_user_ids: [grouped] }),
    },
  ];
}

test('sixteen writers and sixteen readers meet no deadlock, no stale read and no drift', async ({ sql, clientOf }) => {
  test.setTimeout((SECONDS + 300) * 1000);
  const [admins, members] = [await times(4, () => createUser(sql)), await times(12, () => createUser(sql))];
  const places = [await furnish(sql, admins, members), await furnish(sql, admins, members)];
  const [org] = places;
  const [adminClients, memberClients] = await Promise.all(
    [admins, members].map((ids) => Promise.all(ids.map(clientOf))),
  );
  const watched = await revocations(org, await clientOf(org.owner));
  for (const each of watched) Object.assign(each, { client: await clientOf(each.user), settled: undefined });

  const saved = Object.fromEntries(Object.keys(changesTo(org, {})).map((name) => [name, 0]));
  const [faults, reads] = [[], { granted: 0, revoked: 0, racing: 0 }];
  let refused = 0;
  const deadline = Date.now() + SECONDS * 1000;
  // A short or slow run goes on until it has tried everything.
  const isThorough = () => reads.granted > 0 && reads.revoked > 0 && !Object.values(saved).includes(0);
  const goesOn = () => faults.length === 0 && Date.now() < deadline + (isThorough() ? 0 : 120_000);

  async function write() {
    while (goesOn()) {
      const actors = { admin: pick(adminClients), member: pick(memberClients) };
      const [name, change] = pick(Object.entries(changesTo(pick(places), actors)));
      const reply = await change();
      if (!reply) continue;
      if (!reply.error) saved[name]++;
      else if (REFUSALS.includes(reply.error.code)) refused++;
      else faults.push({ name, ...reply.error });
    }
  }

  // A state is settled from the reply to one change until the next is sent.
  async function revokeAndGrant(index) {
    const subject = watched[index];
    for (let allowed = false; goesOn(); allowed = !allowed) {
      subject.settled = undefined;
      const { error } = await (allowed ? subject.grant() : subject.revoke());
      if (error) return faults.push(error);
      subject.settled = { allowed, reads: 0 };
      while (goesOn() && subject.settled.reads < 4) await sleep(10);
    }
  }

  async function read(index) {
    const subject = watched[index % REVOKERS];
    const { client } = subject;
    const ways = [
      () => [client.from('budgets').select('id').eq('project_id', org.alpha), (rows) => rows.length > 0],
      () => [client.rpc('has_project_permission', { p_project_id: org.alpha, p_permission: 'budgets.view' }), Boolean],
      () => [
        client.rpc('get_permission_snapshot', { p_organization_id: org.id, p_project_id: org.alpha }),
        (snapshot) => snapshot?.permissions.includes('budgets.view') ?? false,
      ],
    ];
    while (goesOn()) {
      const { settled } = subject;
      const [request, allows] = pick(ways)();
      const { data, error } = await request;
      if (error) faults.push(error);
      else if (!settled || settled !== subject.settled) reads.racing++;
      else if (allows(data) !== settled.allowed) faults.push({ stale: data, allowed: settled.allowed, index });
      else {
        settled.reads++;
        reads[settled.allowed ? 'granted' : 'revoked']++;
      }
    }
  }

  await Promise.all([times(WRITERS, write), times(REVOKERS, revokeAndGrant), times(READERS, read)]);
  const total = Object.values(saved).reduce((sum, count) => sum + count);
  report(`${total} changes made, ${refused} refused by a rule; reads: ${JSON.stringify(reads)}`);
  expect(faults).toEqual([]);
  expect(isThorough(), JSON.stringify(saved)).toBe(true);
  await expectIntegrity(sql);
  expect([...(await sql`table private.previewed_facts`)]).toEqual([]);
});
