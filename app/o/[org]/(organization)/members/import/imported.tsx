'use client';

import { CircleCheck, Copy, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { copy } from '@/components/form/handout';
import { Section } from '@/components/shell/page-header';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Input } from '@/components/ui/input';
import { Link } from '@/components/ui/link';
import { scopePath, type Scope } from '@/lib/access/scope';
import type { NewLink, ReportView } from '@/lib/import/mutations';
import { summarize } from '@/lib/import/outcomes';
import { csvFile } from '@/lib/spreadsheet/write';
import { countOf } from '@/lib/ui/text';
import { ProgressBar } from './import-progress';
import { PagedRows } from './paged-rows';
import { useMailing } from './use-mailing';

function save(name: string, links: NewLink[]): void {
  const content = csvFile(
    ['email', 'link'],
    links.map(({ email, link }) => [email, link]),
  );
  const href = URL.createObjectURL(new Blob([content], { type: 'text/csv' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function UnsentLinks({ scope, links, problem }: { scope: Scope; links: NewLink[]; problem?: string }): ReactNode {
  return (
    <Section
      title="Links to pass on"
      actions={
        <Button onClick={() => save(`${scope.org}-invitations.csv`, links)}>
          <Download />
          Download the links
        </Button>
      }
    >
      <Alert role="alert">
        {`${countOf(links.length, 'invitation')} could not be mailed. ${problem} `}
        Give each person their link. The links are shown only this once.
      </Alert>
      <PagedRows
        noun="links"
        rows={links}
        columns={[
          { header: 'Email', cell: ({ email }) => <span className="wrap-anywhere">{email}</span> },
          {
            header: 'Link',
            kind: 'wide',
            cell: ({ email, link }) => (
              <Input readOnly aria-label={`Link for ${email}`} value={link} onFocus={({ target }) => target.select()} />
            ),
          },
          {
            header: 'Copy',
            kind: 'actions',
            cell: ({ email, link }) => (
              <Button variant="ghost" size="icon" aria-label={`Copy the link for ${email}`} onClick={() => copy(link)}>
                <Copy />
              </Button>
            ),
          },
        ]}
      />
    </Section>
  );
}

export function Imported({
  scope,
  report,
  onRestart,
}: {
  scope: Scope;
  report: ReportView;
  onRestart: () => void;
}): ReactNode {
  const { isRunning, done, sent, unsent, problem } = useMailing(scope, report.links);
  return (
    <>
      <Card className="flex gap-3 p-4">
        <CircleCheck className="mt-0.5 size-5 shrink-0 text-primary" />
        <div className="grid min-w-0 flex-1 grid-cols-1 gap-3">
          <div role="status">
            <h2 className="text-base font-semibold">Imported</h2>
            <p className="text-muted-foreground">
              {`${summarize(report)}.`}
              {!isRunning && sent > 0 && ` ${countOf(sent, 'invitation')} mailed.`}
            </p>
          </div>
          {isRunning ? (
            <ProgressBar
              label="Keep this page open. Mailing invitations"
              progress={{ done, total: report.links.length }}
            />
          ) : (
            <div className="flex flex-wrap gap-2">
              <Button asChild variant="outline">
                <Link href={scopePath(scope, '/members')}>See the members</Link>
              </Button>
              <Button variant="outline" onClick={onRestart}>
                Import another file
              </Button>
            </div>
          )}
        </div>
      </Card>
      {!isRunning && unsent.length > 0 && <UnsentLinks scope={scope} links={unsent} problem={problem} />}
    </>
  );
}
