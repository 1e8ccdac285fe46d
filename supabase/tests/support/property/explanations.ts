/** Compares what `explain_access` and `list_holders` say with the model. */
import type { ISql } from 'postgres';
import {
  holds,
  implies,
  isActiveStaff,
  isBacked,
  isDenied,
  roleGrants,
  rowsOf,
  type Scope,
  scopesOf,
  type State,
  type Window,
} from '../model';
import { type Comparison, describeScope, differ } from './comparison';
import { NOW } from './timeline';

type Link = { kind: string; id: string };
export type Reason = {
  kind: string;
  state: string;
  chain: Link[];
  id?: string;
  project_id?: string | null;
  starts_at?: string | null;
  expires_at?: string | null;
};
type Question = Scope & { user_id: string; key: string };
type Explanation = Question & { allowed: boolean; reasons: Reason[] };
type Holders = Scope & { key: string; total: number; rows: { user_id: string; reasons: Reason[] }[] };

/** A grant or deny that bears on a key. Its chain must begin with `head`, and goes on from `named` if that is a key. */
type Source = Scope & Window & { kind: string; id: string; head: Link[]; named?: string; isBacked?: boolean };

const GRANTS = ['role', 'allow', 'delegation'];

function sourcesOf(state: State, question: Question): Source[] {
  const { user_id, key, organization_id } = question;
  const { assignments, allows, denies, loans } = rowsOf(state, user_id);
  const ofKey = (kind: string, row: Scope & Window & { id: string; permission_key: string }) => ({
    ...row,
    kind,
    head: [{ kind, id: row.id }],
    named: row.permission_key,
  });
  return [
    ...assignments
      .filter((row) => roleGrants(state, row.role_id, key))
      .map((row) => ({
        ...row,
        kind: 'role',
        head: [...('group_id' in row ? [{ kind: 'group', id: row.group_id }] : []), { kind: 'role', id: row.role_id }],
      })),
    ...allows.filter((row) => implies(state, row.permission_key, key)).map((row) => ofKey('allow', row)),
    ...denies.filter((row) => implies(state, key, row.permission_key)).map((row) => ofKey('deny', row)),
    ...loans
      .filter((row) => implies(state, row.permission_key, key))
      .map((row) => ({
        ...ofKey('delegation', row),
        isBacked: isBacked(state, row, row.project_id ? row : question, NOW),
      })),
  ].filter((source) => source.organization_id === organization_id);
}

const isBlocked = (state: State, question: Question) =>
  !isActiveStaff(state, question.user_id, question.organization_id) ||
  isDenied(state, question.user_id, question, question.key, NOW);

/** Nothing for a source in another project that does nothing there either: it has no place among the reasons. */
function stateOf(state: State, question: Question, source: Source) {
  const idle =
    ((source.expires_at ?? Infinity) <= NOW && 'ended') ||
    ((source.starts_at ?? 0) > NOW && 'not_started') ||
    (source.isBacked === false && 'unbacked');
  if (![null, question.project_id].includes(source.project_id)) return idle ? undefined : 'elsewhere';
  return idle || (source.kind !== 'deny' && isBlocked(state, question) ? 'overruled' : 'in_force');
}

function standingOf(state: State, { user_id, organization_id }: Question) {
  const member = rowsOf(state, user_id).memberships.find((row) => row.organization_id === organization_id);
  if (!member) return ['not_member'];
  if (member.status === 'suspended') return ['suspended'];
  return member.kind === 'staff' ? [] : ['portal'];
}

/** Whether one row leads from a link to the next. A deny climbs the implications, and a grant descends them. */
function leadsTo(state: State, source: Source, from: Link, to: Link) {
  if (from.kind === 'permission') {
    const [key, implied] = source.kind === 'deny' ? [to.id, from.id] : [from.id, to.id];
    return (
      to.kind === 'permission' &&
      state.permission_implications.some((row) => row.permission_key === key && row.implied_key === implied)
    );
  }
  if (source.named) return to.kind === 'permission' && to.id === source.named;
  if (to.kind === 'base_role') return state.roles.some((role) => role.id === from.id && role.base_role_id === to.id);
  return (
    to.kind === 'permission' &&
    state.role_permissions.some((row) => row.role_id === from.id && row.permission_key === to.id)
  );
}

const isTrueChain = (state: State, key: string, source: Source, chain: Link[]) =>
  chain.at(-1)?.id === key &&
  chain.every((link, index) => {
    const [expected, previous] = [source.head[index], chain[index - 1]];
    if (expected) return link.kind === expected.kind && link.id === expected.id;
    return previous !== undefined && leadsTo(state, source, previous, link);
  });

const describeSource = ({ kind, id, project_id, starts_at, expires_at }: Reason | Source, state?: string) =>
  [kind, id, state, project_id, ...[starts_at, expires_at].map((at) => at && new Date(at).getTime())].join(' ').trim();

/** `shown` picks the states of the reasons that the reply must have. It may also name sources in other projects. */
function compareReasons(state: State, question: Question, reasons: Reason[], shown: (state: string) => boolean) {
  const where = `${question.key} for ${question.user_id} in ${describeScope(question)}`;
  const sources = sourcesOf(state, question).map((source) => ({ source, is: stateOf(state, question, source) }));
  const isNamed = ({ id }: Source) => reasons.some((reason) => reason.id === id);
  const hasNoGrant = !isBlocked(state, question) && !holds(state, question.user_id, question, question.key, NOW);

  const expected = [
    ...[...standingOf(state, question), ...(hasNoGrant ? ['no_grant'] : [])].map((kind) =>
      describeSource({ kind, state: 'in_force', chain: [] }, 'in_force'),
    ),
    ...sources
      .filter(({ source, is }) => is && shown(is) && (is !== 'elsewhere' || isNamed(source)))
      .map(({ source, is }) => describeSource(source, is)),
  ];
  const falseChains = reasons.filter(({ id, chain }) =>
    sources.some(({ source }) => source.id === id && !isTrueChain(state, question.key, source, chain)),
  );
  return [
    ...differ(
      `the reasons of ${where}`,
      reasons.map((reason) => describeSource(reason, reason.state)),
      expected,
    ),
    ...falseChains.map(({ chain }) => `a chain of ${where} is not true: ${JSON.stringify(chain)}`),
  ];
}

const asRows = (rows: object[]) => JSON.stringify(rows);

const scopedKeys = (state: State) =>
  scopesOf(state).flatMap((scope) => state.permissions.map(({ key }) => ({ ...scope, key })));

/** What `explain_access` says about these users, in every scope and for every key. */
export async function explain(sql: ISql, state: State, users: string[]): Promise<Explanation[]> {
  const questions = users.flatMap((user_id) => scopedKeys(state).map((row) => ({ ...row, user_id })));
  return sql<Explanation[]>`
    select question.*, reply.*
    from jsonb_to_recordset(${asRows(questions)}::text::jsonb) question (organization_id uuid, project_id uuid, user_id uuid, key text),
      jsonb_to_record(explain_access(organization_id, user_id, key, project_id)) reply (allowed boolean, reasons jsonb)`;
}

export function compareExplanations(state: State, explanations: Explanation[], asker?: string): Comparison {
  const differences = explanations.flatMap(({ allowed, reasons, ...question }) => {
    const { user_id, organization_id, key } = question;
    const where = `${key} for ${user_id} in ${describeScope(question)}`;
    const isJustified = reasons.some((reason) => GRANTS.includes(reason.kind) && reason.state === 'in_force');
    // Whoever is not active staff learns only that about themselves.
    const seesSources = asker !== user_id || isActiveStaff(state, user_id, organization_id);
    return [
      ...differ(`the verdict on ${where}`, [`${allowed}`], [`${holds(state, user_id, question, key, NOW)}`]),
      ...(allowed === isJustified ? [] : [`the reasons do not justify the verdict on ${where}`]),
      ...compareReasons(state, question, reasons, () => seesSources),
    ];
  });
  return { comparisons: explanations.length, differences };
}

/** Where `list_holders` differs from the model, in every scope and for every key. */
export async function compareHolders(sql: ISql, state: State): Promise<Comparison> {
  const lists = await sql<Holders[]>`
    select question.*, reply.*
    from jsonb_to_recordset(${asRows(scopedKeys(state))}::text::jsonb) question (organization_id uuid, project_id uuid, key text),
      jsonb_to_record(list_holders(organization_id, key, project_id, p_limit => 1000)) reply (total integer, rows jsonb)`;

  const differences = lists.flatMap(({ total, rows, ...asked }) => {
    const where = `holders of ${asked.key} in ${describeScope(asked)}`;
    const holders = state.users.map(({ id }) => id).filter((id) => holds(state, id, asked, asked.key, NOW));
    return [
      ...differ(
        `the ${where}`,
        rows.map(({ user_id }) => user_id),
        holders,
      ),
      ...differ(`the number of ${where}`, [`${total}`], [`${holders.length}`]),
      ...rows.flatMap(({ user_id, reasons }) =>
        compareReasons(state, { ...asked, user_id }, reasons, (is) => is === 'in_force'),
      ),
    ];
  });
  return { comparisons: lists.length, differences };
}
