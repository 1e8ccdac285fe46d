'use client';

import { CloudOff, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';

export function NotFound(): ReactNode {
  return (
    <Notice icon={<SearchX />} title="Page not found">
      <p className="text-muted-foreground">
        It does not exist, or it belongs to an organization or project that you are not part of.
      </p>
      <Button asChild variant="outline">
        <Link href="/">Go to your home page</Link>
      </Button>
    </Notice>
  );
}

export function LoadFailed({ retry }: { retry: () => void }): ReactNode {
  return (
    <Notice icon={<CloudOff />} title="This page could not be loaded">
      <p className="text-muted-foreground">
        The service may be unreachable for a moment. You have not been signed out.
      </p>
      <Button variant="outline" onClick={() => retry()}>
        Try again
      </Button>
    </Notice>
  );
}
