import type { ReactNode } from 'react';
import { PageHeader } from '@/components/shell/page-header';
import { Tabs } from '@/components/shell/tabs';
import { Alert } from '@/components/ui/alert';
import { describeNeed } from '@/lib/access/describe';
import { scopePath } from '@/lib/access/scope';
import type { Context } from '@/lib/server/workspace';

export function SettingsHeader({ context: { scope, can }, title }: { context: Context; title: string }): ReactNode {
  return (
    <>
      <PageHeader title={title} />
      <Tabs
        tabs={[
          { label: 'General', href: scopePath(scope, '/settings') },
          { label: 'Menu', href: scopePath(scope, '/settings/menu') },
        ]}
      />
      {!can('settings.manage') && (
        <Alert className="max-w-3xl">
          You can read these settings, but not change them. {describeNeed(['settings.manage'])}
        </Alert>
      )}
    </>
  );
}
