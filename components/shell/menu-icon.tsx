import {
  BadgeCheck,
  Banknote,
  Boxes,
  Building2,
  CircleHelp,
  Handshake,
  History,
  Settings,
  CalendarDays,
  Circle,
  // #region example
  Clapperboard,
  // #endregion
  ClipboardCheck,
  Clock,
  Contact,
  Eye,
  Hand,
  Split,
  FileText,
  Folder,
  Inbox,
  ListChecks,
  Receipt,
  Grid3x3,
  House,
  KeyRound,
  Landmark,
  LayoutDashboard,
  Shield,
  Users,
  Wallet,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';

// The icons that access.config.ts can name. Only those listed here are sent to the browser.
const ICONS: Record<string, LucideIcon> = {
  badge: BadgeCheck,
  banknote: Banknote,
  boxes: Boxes,
  building: Building2,
  calendar: CalendarDays,
  // #region example
  clapperboard: Clapperboard,
  // #endregion
  clipboard: ClipboardCheck,
  clock: Clock,
  contact: Contact,
  dashboard: LayoutDashboard,
  file: FileText,
  inbox: Inbox,
  receipt: Receipt,
  steps: ListChecks,
  folder: Folder,
  grid: Grid3x3,
  eye: Eye,
  hand: Hand,
  handshake: Handshake,
  history: History,
  home: House,
  key: KeyRound,
  landmark: Landmark,
  question: CircleHelp,
  settings: Settings,
  shield: Shield,
  split: Split,
  users: Users,
  wallet: Wallet,
};

export function MenuIcon({ name }: { name: string | null }): ReactNode {
  const Icon = ICONS[name ?? ''] ?? Circle;
  return <Icon className="size-4 shrink-0 text-muted-foreground" />;
}
