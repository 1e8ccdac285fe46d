import { redirect } from 'next/navigation';
import { homeOf } from '@/lib/access/workspace';
import { listMyOrganizations } from '@/lib/organizations/queries';
import { userOrSignIn } from '@/lib/server/session';

export default async function StartPage(): Promise<never> {
  await userOrSignIn();
  const organizations = await listMyOrganizations();
  const first = organizations.find(({ kind }) => kind === 'staff') ?? organizations[0];
  redirect(first ? homeOf(first) : '/new');
}
