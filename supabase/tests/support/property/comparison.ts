import type { ISql } from 'postgres';
import { type Instant, isActiveStaff, keysHeld, type Scope, scopesOf, type State } from '../model';
import { FROM_NOW_ON, INSTANTS, NOW } from './timeline';

export type Answer = Scope & { user_id: string; at: Instant; keys: string[] };

/** How many answers were compared, and a sentence for each that differed. */
export type Comparison = { comparisons: number; differences: string[] };

export const sumUp = (parts: Comparison[]): Comparison => ({
  comparisons: parts.reduce((sum, { comparisons }) => sum + comparisons, 0),
  differences: parts.flatMap(({ differences }) => differences),
});

const isSameSet = (one: string[], other: string[]) =>
  one.length === other.length && other.every((item) => one.includes(item));

const listed = (items: string[] | null) => (items === null ? 'null' : `[${items.toSorted().join(', ')}]`);

export const differ = (question: string, engine: string[] | null, model: string[] | null) =>
  listed(engine) === listed(model)
    ? []
    : [`${question}: the engine says ${listed(engine)}, the model ${listed(model)}`];

export const describeScope = (scope: Scope) =>
  scope.project_id ? `project ${scope.project_id}` : `organization ${scope.organization_id}`;

export const describeAnswer = (answer: Omit<Answer, 'keys'>) =>
  `${answer.user_id} in ${describeScope(answer)} at ${(answer.at - NOW) / 3_600_000} h`;

/** What the stored facts give each user in each scope at each instant. */
export async function storedAnswers(sql: ISql, instants = INSTANTS, user: string | null = null): Promise<Answer[]> {
  return sql<Answer[]>`
    select scope.*, users.id as user_id, at,
      private.permissions_at(organization_id, users.id, project_id, 'epoch'::timestamptz + (at || ' ms')::interval) as keys
    from (select id as organization_id, null::uuid as project_id from organizations
        union all select organization_id, id from projects) scope,
      auth.users, unnest(${instants}::float8[]) at
    where coalesce(users.id = ${user}::uuid, true)
    order by organization_id, project_id, user_id, at`;
}

export const compareAnswers = (state: State, answers: Answer[]): Comparison => ({
  comparisons: answers.length * state.permissions.length,
  differences: answers.flatMap((answer) => {
    const held = keysHeld(state, answer.user_id, answer, answer.at);
    return isSameSet(answer.keys, held) ? [] : differ(describeAnswer(answer), answer.keys, held);
  }),
});

/** Where the stored facts differ from the engine's own recomputation. */
export async function compareRecomputation(sql: ISql): Promise<Comparison> {
  const drift = await sql`
    select fact::text from organizations, private.fact_differences(id, array(select id from auth.users))`;
  return { comparisons: 0, differences: drift.map(({ fact }) => `a recomputation disagrees about ${fact}`) };
}

export const compareFacts = async (sql: ISql, state: State, instants = INSTANTS) =>
  sumUp([compareAnswers(state, await storedAnswers(sql, instants)), await compareRecomputation(sql)]);

type Snapshot = { permissions: string[]; valid_until: string | null };
export type Replies = {
  member_organizations: string[];
  scopes: (Scope & { checked: string[]; looked_up: string[]; snapshot: Snapshot | null })[];
};

/** What the public functions say, by the real clock, to whoever `sql` is running as. */
export async function askHelpers(sql: ISql, state: State): Promise<Replies | undefined> {
  const [replies] = await sql<Replies[]>`
    with keys as materialized (
      select key, organizations_with(key) as organizations, projects_with(key) as projects
      from unnest(${state.permissions.map(({ key }) => key)}::text[]) key
    )
    select member_organizations()::text[], (
      select coalesce(json_agg(reply), '[]') from (
        select organization_id, project_id,
          array(select key from keys where case when project_id is null
            then has_permission(organization_id, key) else has_project_permission(project_id, key) end) as checked,
          array(select key from keys where case when project_id is null
            then organization_id = any (organizations) else project_id = any (projects) end) as looked_up,
          get_permission_snapshot(organization_id, project_id) as snapshot
        from jsonb_to_recordset(${JSON.stringify(scopesOf(state))}::text::jsonb) scope (organization_id uuid, project_id uuid)
      ) reply
    ) as scopes`;
  return replies;
}

export function compareHelpers(state: State, user: string, replies: Replies | undefined): Comparison {
  const { member_organizations, scopes = [] } = replies ?? {};
  const staffOf = state.organizations.map(({ id }) => id).filter((id) => isActiveStaff(state, user, id));

  const differences = scopes.flatMap(({ checked, looked_up, snapshot, ...scope }) => {
    const where = `${user} in ${describeScope(scope)}`;
    const held = keysHeld(state, user, scope, NOW);
    const isInside = state.organization_members.some(
      (member) =>
        member.organization_id === scope.organization_id && member.user_id === user && member.status === 'active',
    );
    const validUntil = snapshot?.valid_until ? Date.parse(snapshot.valid_until) : Infinity;
    return [
      ...differ(`checks for ${where}`, checked, held),
      ...differ(`look-ups for ${where}`, looked_up, held),
      ...differ(`the snapshot for ${where}`, snapshot?.permissions ?? null, isInside ? held : null),
      ...FROM_NOW_ON.filter((at) => at > NOW && at < validUntil).flatMap((at) =>
        differ(`the snapshot for ${where}, before valid_until`, held, keysHeld(state, user, scope, at)),
      ),
    ];
  });
  return {
    comparisons: scopes.length * state.permissions.length * 3,
    differences: [...differences, ...differ(`member_organizations for ${user}`, member_organizations ?? null, staffOf)],
  };
}
