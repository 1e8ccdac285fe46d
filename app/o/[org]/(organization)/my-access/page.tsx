import { notFound } from 'next/navigation';
import { protectedPage } from '@/components/access/protected-route';
import { Eligibilities } from '@/components/eligibility/eligibilities';
import { GroupLinks } from '@/components/members/member-cells';
import { Assignments, Overrides } from '@/components/members/member-grants';
import { ResultingPermissions } from '@/components/members/resulting-permissions';
import { PageHeader, Section } from '@/components/shell/page-header';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { askPath, explainPath } from '@/lib/access/paths';
import { listEligibilities } from '@/lib/eligibility/queries';
import { getMember } from '@/lib/members/queries';
import { getCatalog } from '@/lib/roles/queries';

export const metadata = { title: 'My access' };

export default protectedPage([], async (context, searchParams) => {
  const { scope, workspace } = context;
  const [me, catalog, eligibilities] = await Promise.all([
    getMember(context, workspace.user.id),
    getCatalog(context),
    listEligibilities(context, workspace.user.id),
  ]);
  if (!me) notFound();
  return (
    <>
      <PageHeader
        title="My access"
        description={`What you may do in ${workspace.organization.name}, and why.`}
        actions={
          <>
            <Button asChild variant="outline">
              <Link href={explainPath(scope, { member: 'me' })}>Explain a permission</Link>
            </Button>
            <Button asChild>
              <Link href={askPath(scope, {})}>Ask for access</Link>
            </Button>
          </>
        }
      />
      <Section
        title="Roles"
        description={<GroupLinks scope={scope} groups={me.groups} plain={!context.can('members.view')} />}
      >
        <Assignments scope={scope} holder="You" assignments={me.assignments} readOnly />
      </Section>
      {eligibilities.length > 0 && (
        <Section title="Roles that you can switch on">
          <Eligibilities scope={scope} rows={eligibilities} isOwn />
        </Section>
      )}
      {me.overrides.length > 0 && (
        <Section title="Overrides">
          <Overrides scope={scope} holder="You" overrides={me.overrides} readOnly />
        </Section>
      )}
      <ResultingPermissions scope={scope} member={me} catalog={catalog} searchParams={searchParams} />
    </>
  );
});
