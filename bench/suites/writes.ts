// Changes by the largest organization's owner, through every guard, the compiler and the audit log. Each is rolled back.
import type { TransactionSql } from 'postgres';
import { rolledBack, writing } from '../callers';
import type { DataSet } from '../data/data-set';
import { idOf, LARGEST, PEOPLE, person, projectId } from '../data/sizes';
import { atMost, type Result, type Suite } from '../suite';
import { interleave, type Side } from '../timing';

type Write = (tx: TransactionSql) => PromiseLike<unknown>;

const CREW = idOf('role', 'org-1-crew');
const READER = idOf('role', 'org-1-reader');

const asOwner = ({ sql }: DataSet, write: Write): Side => writing(sql, PEOPLE.owner, write);

/** Clears away the rows that were rolled back, which would slow whatever comes next. */
async function vacuum({ sql }: DataSet): Promise<void> {
  await sql`vacuum (analyze) public.user_effective_permissions, public.user_role_assignments, public.invitations,
    public.invitation_roles, public.audit_log, private.audit_links, private.past_facts, private.previewed_facts,
    private.invitation_tokens`;
}

const SMALL_WRITES: Record<string, Write> = {
  'Assigning one role': (tx) =>
    tx`select public.assign_role(${LARGEST.id}, ${READER}, ${[PEOPLE.bystander.id]}::uuid[], p_project_ids => ${[projectId(7)]}::uuid[])`,
  'Creating a project': (tx) =>
    tx`insert into public.projects (organization_id, slug, name) values (${LARGEST.id}, 'new', 'New') returning id`,
};

export const smallWrites: Suite = {
  name: 'writes',
  async run({ usual, large }) {
    const results: Result[] = [];
    for (const [label, write] of Object.entries(SMALL_WRITES)) {
      const times = await interleave(
        { usual: asOwner(usual, write), large: asOwner(large, write) },
        { rounds: 60, warmUp: 10 },
      );
      results.push(atMost(2, `${label}: against the usual size`, times.large, times.usual));
    }
    return results;
  },
};

/** The role that every member holds, as the console saves it. */
async function crewEdit({ sql }: DataSet, permissions: string[]): Promise<{ edit: Write; preview: Write }> {
  const [role] = await sql<{ version: number }[]>`select version from public.roles where id = ${CREW}`;
  if (!role) throw new Error('The data has no crew role.');
  const change = { p_role_id: CREW, p_version: role.version, p_name: 'Crew', p_rank: 750, p_permissions: permissions };
  return {
    edit: (tx) =>
      tx`select public.update_role(${LARGEST.id}, ${CREW}, ${role.version}, 'Crew', 750, ${permissions}::text[])`,
    preview: (tx) => tx`select public.preview_change(${LARGEST.id}, 'update_role', ${tx.json(change)})`,
  };
}

/** Inserts the facts that the edit adds, from a table that already holds them, with nothing else happening. */
async function bareInsert({ sql }: DataSet, edit: Write): Promise<Side> {
  const [added] = await rolledBack(sql, PEOPLE.owner, async (tx) => {
    await edit(tx);
    await tx`reset role`;
    return tx<{ facts: string }[]>`
      select array_agg(fact)::text as facts from public.user_effective_permissions fact where compiled_at >= now()`;
  });
  await sql`drop table if exists bench.added_facts`;
  await sql`create table bench.added_facts (like public.user_effective_permissions)`;
  await sql`insert into bench.added_facts select * from unnest(${added?.facts ?? '{}'}::text::public.user_effective_permissions[])`;
  return writing(
    sql,
    { ...PEOPLE.owner, role: 'none' },
    (tx) => tx`insert into public.user_effective_permissions table bench.added_facts`,
  );
}

export const roleEdits: Suite = {
  name: 'role-edit',
  async run({ usual, large }) {
    const wider = ['projects.view', 'scripts.view', 'scripts.edit'];
    const adding = await crewEdit(large, wider);
    const cleanly =
      (data: DataSet, side: Side): Side =>
      async (timed) => {
        await data.sql`vacuum public.user_effective_permissions, private.past_facts, private.previewed_facts`;
        return side(timed);
      };
    const times = await interleave(
      {
        bare: cleanly(large, await bareInsert(large, adding.edit)),
        adding: cleanly(large, asOwner(large, adding.edit)),
        removing: cleanly(large, asOwner(large, (await crewEdit(large, ['projects.view'])).edit)),
        preview: cleanly(large, asOwner(large, adding.preview)),
        usual: cleanly(usual, asOwner(usual, (await crewEdit(usual, wider)).edit)),
      },
      { rounds: 9, warmUp: 2 },
    );
    await Promise.all([usual, large].map(vacuum));
    return [
      atMost(3, 'Adding a key to a role of 10,000: against a bare insert', times.adding, times.bare),
      atMost(3, 'Taking a key from it: against the same insert', times.removing, times.bare),
      atMost(12, 'Adding the key: against the usual size', times.adding, times.usual),
      atMost(1.5, 'Preview of adding it: against the edit', times.preview, times.adding),
    ];
  },
};

/** Every other row gives a member a role, and the rest invite a new address with one. */
function importOf(data: DataSet, rows: number): Side {
  const entries = Array.from({ length: rows }, (_, index) => ({
    email: person(index % 2 === 0 ? `org-1-${index + 3}` : `newcomer-${index}`).email,
    role_id: idOf('role', 'org-1-lead'),
    project_id: projectId((index % data.size.projects) + 1),
  }));
  const side = asOwner(data, async (tx) => {
    const [reply] = await tx<{ applied: boolean }[]>`
      select public.import_members(${LARGEST.id}, ${tx.json(entries)}) -> 'is_applied' as applied`;
    if (!reply?.applied) throw new Error('The import was refused.');
  });
  return async (timed) => {
    await side(timed);
    await vacuum(data);
  };
}

export const imports: Suite = {
  name: 'import',
  async run({ large }) {
    const times = await interleave(
      { few: importOf(large, 1_000), many: importOf(large, 10_000) },
      { rounds: 3, warmUp: 0 },
    );
    // Linear, with the allowance that the role edit has for ten times the rows.
    return [atMost(12, 'Import of 10,000 rows: against 1,000', times.many, times.few)];
  },
};
