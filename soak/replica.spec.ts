import { dataOf, expect, test } from './support/fixtures';
import { withReplica } from './support/replica';

test('checks and gated reads run on a streaming replica, as of what it has replayed', async ({
  machines,
  org,
  sql,
  clientOf,
}) => {
  await withReplica(machines, async (replica) => {
    const caughtUp = async () => {
      const [{ lsn }] = await sql`select pg_current_wal_flush_lsn() as lsn`;
      const isThere = async () =>
        (await replica.sql`select pg_last_wal_replay_lsn() >= ${lsn}::pg_lsn as done`)[0].done;
      await expect.poll(isThere).toBe(true);
    };
    const owner = await clientOf(org.owner);
    const p_organization_id = org.id;
    const budgets = async (client) =>
      (await replica.ask(client, `budgets?project_id=eq.${org.alpha}&order=name`)).map(({ name }) => name);
    const suspend = (p_user_id) =>
      owner.rpc('set_member_status', { p_organization_id, p_user_id, p_status: 'suspended' });

    await org.role('reader', ['budgets.view'], { scope: 'project' });
    const [miaId, noraId] = [
      await org.member('Mia', { reader: org.alpha }),
      await org.member('Nora', { reader: org.alpha }),
    ];
    const [mia, nora] = [await clientOf(miaId), await clientOf(noraId)];
    await org.add('budgets', { project_id: org.alpha, name: 'Open' });
    const p_record_id = await org.add('budgets', { project_id: org.alpha, name: 'Secret' });
    await dataOf(owner.rpc('set_record_access', { p_record_type: 'budget', p_record_id, p_hidden: true }));
    await caughtUp();

    await test.step('it gives the primary’s answers, and takes no write', async () => {
      expect([await budgets(owner), await budgets(mia)]).toEqual([['Open', 'Secret'], ['Open']]);
      const [p_permission, p_project_id] = ['budgets.view', org.alpha];
      const questions = {
        has_permission: { p_organization_id, p_permission },
        has_project_permission: { p_project_id, p_permission },
        projects_with: { p_permission },
        get_permission_snapshot: { p_organization_id, p_project_id },
        get_workspace: { p_organization_slug: org.slug, p_project_slug: 'alpha' },
        get_user_project_menu: { p_project_id },
        explain_access: { p_organization_id, p_user_id: miaId, p_permission, p_project_id },
        access_at: { p_organization_id, p_user_id: miaId, p_at: new Date().toISOString(), p_project_id },
        get_user_clearance: { p_scope: 'project', p_scope_id: p_project_id },
        row_is_visible_to_caller: { p_record_type: 'budget', p_record_id },
      };
      for (const client of [owner, mia]) {
        for (const [name, given] of Object.entries(questions))
          expect(await replica.ask(client, `rpc/${name}`, given), name).toEqual(await dataOf(client.rpc(name, given)));
        const log = await dataOf(client.from('audit_log').select().eq('organization_id', org.id).order('id'));
        expect(await replica.ask(client, `audit_log?organization_id=eq.${org.id}&order=id`)).toEqual(log);
      }
      const write = await replica.ask(owner, 'projects', { organization_id: org.id, slug: 'gamma', name: 'Gamma' });
      expect(write.code).toBe('0A000');
    });

    await test.step('while it lags, a revoked member still reads there, but a window closes on time', async () => {
      const tempId = await org.member('Temp');
      const temp = await clientOf(tempId);
      await org.assign(tempId, 'reader', { project_id: org.alpha, expires_at: new Date(Date.now() + 5000) });
      await caughtUp();
      await replica.sql`select pg_wal_replay_pause()`;
      await expect
        .poll(async () => (await replica.sql`select pg_get_wal_replay_pause_state() as state`)[0].state)
        .toBe('paused');
      expect(await budgets(temp)).toEqual(['Open']);

      await dataOf(suspend(miaId));
      expect(await dataOf(mia.from('budgets').select())).toEqual([]);
      await expect.poll(() => budgets(temp)).toEqual([]);
      expect(await budgets(mia)).toEqual(['Open']);
      await replica.sql`select pg_wal_replay_resume()`;
      await caughtUp();
      expect(await budgets(mia)).toEqual([]);
    });

    await test.step('with remote_apply, a revocation is not acknowledged until the replica enforces it', async () => {
      try {
        await sql`alter system set synchronous_commit = remote_apply`;
        await sql`alter system set synchronous_standby_names = '*'`;
        await sql`select pg_reload_conf()`;
        await expect.poll(() => sql`select from pg_stat_replication where sync_state = 'sync'`).toHaveLength(1);
        await replica.sql`select pg_wal_replay_pause()`;
        const revocation = dataOf(suspend(noraId));
        await expect
          .poll(() => sql`select from pg_stat_activity where wait_event = 'SyncRep' and usename = 'authenticator'`)
          .toHaveLength(1);
        expect(await budgets(nora)).toEqual(['Open']);
        await replica.sql`select pg_wal_replay_resume()`;
        await revocation;
        expect(await budgets(nora)).toEqual([]);
      } finally {
        await sql`alter system reset all`;
        await sql`select pg_reload_conf()`;
      }
    });
  });
});
