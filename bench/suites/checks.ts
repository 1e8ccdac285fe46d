// One check and the snapshot, against an RPC that does nothing; and one check against casbin.
import { loadCasbin } from '../baselines/casbin';
import { requesting, rolledBack } from '../callers';
import type { DataSet } from '../data/data-set';
import { LARGEST, PEOPLE, person, projectId } from '../data/sizes';
import { atMost, forComparison, type Result, type Suite } from '../suite';
import { interleave, type Side } from '../timing';

const KEY = 'transactions.view';

async function throughDataApi(data: DataSet): Promise<Result[]> {
  const { owner, projectReader } = PEOPLE;
  const project = { p_project_id: projectId(7) };
  const scope = { p_organization_id: LARGEST.id, ...project };
  const times = await interleave(
    {
      nothing: await requesting(data, projectReader, 'rpc/bench_nothing', {}),
      check: await requesting(data, projectReader, 'rpc/has_project_permission', { ...project, p_permission: KEY }),
      owner: await requesting(data, owner, 'rpc/get_permission_snapshot', scope),
      reader: await requesting(data, projectReader, 'rpc/get_permission_snapshot', scope),
    },
    { rounds: 300, warmUp: 30 },
  );
  return [
    atMost(1.3, 'One check: against an empty RPC', times.check, times.nothing),
    atMost(2, 'Snapshot, owner: against an empty RPC', times.owner, times.nothing),
    atMost(2, 'Snapshot, member of 100 projects: against an empty RPC', times.reader, times.nothing),
  ];
}

/** Four kinds of member are each asked about 250 projects, in one statement, so that neither side waits for a network. */
async function againstCasbin({ sql }: DataSet): Promise<Result> {
  const enforcer = await loadCasbin(sql);
  const people = [PEOPLE.owner, PEOPLE.projectReader, PEOPLE.bystander, person('org-1-100')];
  const projects = Array.from({ length: 250 }, (_, index) => projectId(index + 1));
  const gatehouse: Side = async (timed) => {
    const answers: boolean[] = [];
    for (const caller of people) {
      const rows = await rolledBack(sql, caller, (tx) =>
        timed(
          () =>
            tx<{ held: boolean }[]>`select public.has_project_permission(unnest(${projects}::uuid[]), ${KEY}) as held`,
        ),
      );
      answers.push(...rows.map(({ held }) => held));
    }
    return answers;
  };
  const casbin: Side = async () =>
    people.flatMap(({ id }) => projects.map((project) => enforcer.enforceSync(id, LARGEST.id, project, KEY)));

  const times = await interleave({ gatehouse, casbin }, { rounds: 10, warmUp: 2, sameAnswer: true });
  return forComparison('1,000 checks in Postgres: against casbin in memory', times.gatehouse, times.casbin);
}

export const checks: Suite = {
  name: 'checks',
  run: async ({ large }) => [...(await throughDataApi(large)), await againstCasbin(large)],
};
