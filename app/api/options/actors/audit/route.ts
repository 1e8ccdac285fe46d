import { actorChoices } from '@/lib/audit/choices';
import { optionsRoute } from '../../options-route';

export const GET = optionsRoute(actorChoices, (choice) => choice);
