'use client';

import { CloudOff, SearchX } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { scopeFromPath } from '@/lib/access/scope';
import { fetchJson } from '@/lib/ui/fetch-json';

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

const RETURN_CHECK_MS = 4000;

/** A tab that was shut out, as by a suspension, has no shell left to check its version. So it asks for itself. */
export function ReloadWhenLetIn(): ReactNode {
  useEffect(() => {
    const scope = scopeFromPath(location.pathname);
    if (!scope) return;
    let wasShutOut = false;
    const check = async (): Promise<void> => {
      if (document.hidden) return;
      const workspace = await fetchJson('/api/access/snapshot', { ...scope }).catch(() => undefined);
      if (workspace && wasShutOut) location.reload();
      else if (workspace) clearInterval(timer);
      wasShutOut ||= workspace === null;
    };
    const timer = setInterval(check, RETURN_CHECK_MS);
    void check();
    return () => clearInterval(timer);
  }, []);
  return null;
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
