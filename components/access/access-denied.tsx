import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { describePermission, describeRole } from '@/lib/access/describe';
import { askPath, explainPath } from '@/lib/access/paths';
import type { Permission, RoleKey } from '@/lib/access/keys';
import { scopePath } from '@/lib/access/scope';
import { getAccessContacts } from '@/lib/server/contacts';
import type { Context } from '@/lib/server/workspace';
import { personName } from '@/lib/ui/text';

interface AccessDeniedProps {
  context: Context;
  missing: Permission[];
  /** Set when the caller has none of these roles. */
  roles?: readonly RoleKey[];
}

export async function AccessDenied({ context, missing, roles }: AccessDeniedProps): Promise<ReactNode> {
  const contacts = await getAccessContacts(context, missing);
  const place = (context.workspace.project ?? context.workspace.organization).name;
  return (
    <Notice icon={<Lock />} title="Access denied">
      <p className="-mt-2 text-muted-foreground">You do not have permission to open this page.</p>
      <Card className="w-full divide-y text-left">
        <section className="p-4">
          <h2 className="mb-1.5 text-xs text-muted-foreground">What you need in {place}</h2>
          <ul className="space-y-1">
            {missing.map((key) => (
              <li key={key} className="flex flex-wrap items-baseline justify-between gap-x-4">
                <span className="font-medium">{describePermission(key)}</span>
                <span className="flex gap-3">
                  <code className="text-xs leading-5 text-muted-foreground">{key}</code>
                  <Link
                    href={explainPath(context.scope, { member: 'me', permission: key, project: context.projectId })}
                    className="text-primary hover:underline"
                  >
                    Why not?
                  </Link>
                </span>
              </li>
            ))}
            {roles && <li className="font-medium">The role {roles.map(describeRole).join(' or ')}</li>}
          </ul>
        </section>
        <section className="p-4">
          <h2 className="mb-1.5 text-xs text-muted-foreground">Whom to ask</h2>
          <ul className="space-y-1">
            {contacts.map((contact) => (
              <li key={contact.email} className="flex flex-wrap items-baseline justify-between gap-x-4">
                <span className="font-medium">{personName(contact)}</span>
                {contact.email && (
                  <a
                    href={`mailto:${encodeURIComponent(contact.email).replace('%40', '@')}`}
                    className="text-primary hover:underline"
                  >
                    {contact.email}
                  </a>
                )}
              </li>
            ))}
            {contacts.length === 0 && <li>An owner of {context.workspace.organization.name}</li>}
          </ul>
        </section>
      </Card>
      <div className="flex flex-wrap justify-center gap-2">
        <Button asChild variant="outline">
          <Link href={scopePath(context.scope)}>Back to {place}</Link>
        </Button>
        <Button asChild>
          <Link href={askPath(context.scope, { permission: missing[0], project: context.projectId })}>
            Ask for access
          </Link>
        </Button>
      </div>
    </Notice>
  );
}
