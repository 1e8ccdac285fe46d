export { MemberHistoryPage as default } from '@/components/audit/member-history-page';

export const metadata = { title: 'Member history' };
