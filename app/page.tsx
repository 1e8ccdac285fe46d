import { redirect } from 'next/navigation';
import { homeOf } from '@/lib/access/workspace';
import { listMyOrganizations } from '@/lib/organizations/queries';
import { isOperator } from '@/lib/platform/queries';
import { userOrSignIn } from '@/lib/server/session';
import { listSuspendedOrganizations } from '@/lib/server/suspension';

export default async function StartPage(): Promise<never> {
  await userOrSignIn();
  const organizations = await listMyOrganizations();
  const first = organizations.find(({ kind }) => kind === 'staff') ?? organizations[0];
  if (first) redirect(homeOf(first));
  if (await isOperator()) redirect('/platform');
  redirect((await listSuspendedOrganizations()).length > 0 ? '/suspended' : '/new');
}
