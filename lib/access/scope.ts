/** Where a request acts, as the slugs in its URL. A route's `params` fit. */
export interface Scope {
  org: string;
  project?: string;
}

export function scopePath({ org, project }: Scope, below = ''): string {
  return `/o/${encodeURIComponent(org)}${project ? `/p/${encodeURIComponent(project)}` : ''}${below}`;
}

export function portalPath(org: string): string {
  return `/portal/${encodeURIComponent(org)}`;
}

export function scopeFromPath(path: string): Scope | undefined {
  const [, org, project] = /^\/(?:o|portal)\/([^/?]+)(?:\/p\/([^/?]+))?/.exec(path) ?? [];
  return org ? { org, project } : undefined;
}
