import type { Named } from './workspace';

/** Members who gain, or lose, the same permissions in the same places and times. */
export interface PreviewLine {
  effect: 'gain' | 'loss';
  member_count: number;
  /** The first few. */
  members: { id: string; name: string | null }[];
  permissions: { key: string; description: string }[];
  /** Null for organization-wide, which leaves out the projects in `except`. */
  projects: Named[] | null;
  except: Named[];
  /** A null start is now. */
  windows: { starts_at: string | null; expires_at: string | null }[];
}

/** What preview_change returns. */
export interface Preview {
  gaining: number;
  losing: number;
  /** False when there are scopes in which the caller may not see members' access. Those are left out. */
  sees_all: boolean;
  /** How many lines there are, of which `changes` has the first. */
  total: number;
  changes: PreviewLine[];
}
