import { projectChoices } from '@/lib/audit/choices';
import { optionsRoute } from '../../options-route';

export const GET = optionsRoute(projectChoices, (choice) => choice);
